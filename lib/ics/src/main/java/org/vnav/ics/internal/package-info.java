/** The methods for obstacles that keep no schedule, as commands and nodes find them. */
@NullMarked
package org.vnav.ics.internal;

import org.jspecify.annotations.NullMarked;
