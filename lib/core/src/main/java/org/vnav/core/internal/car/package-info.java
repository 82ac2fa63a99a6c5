/** What the cars share: the bounds of their actuators, and the errors of their simulated bases. */
@NullMarked
package org.vnav.core.internal.car;

import org.jspecify.annotations.NullMarked;
