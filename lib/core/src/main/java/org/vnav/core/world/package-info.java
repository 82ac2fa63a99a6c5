/**
 * The world model: a robot, obstacles on schedules, rules and a mission. All values are immutable,
 * in SI units and in the frame {@code map}. Constructors refuse bad values with an {@link
 * org.vnav.core.InputException}, to which a file reader adds the place.
 */
@NullMarked
package org.vnav.core.world;

import org.jspecify.annotations.NullMarked;
