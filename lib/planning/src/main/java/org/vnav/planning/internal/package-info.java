/** The methods plan and envelope, as the simulator and the report see them. */
@NullMarked
package org.vnav.planning.internal;

import org.jspecify.annotations.NullMarked;
