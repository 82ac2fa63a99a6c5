/** Obstacles with no schedule: how they truly move, and what a tracker says about them. */
@NullMarked
package org.vnav.ics.internal.traffic;

import org.jspecify.annotations.NullMarked;
