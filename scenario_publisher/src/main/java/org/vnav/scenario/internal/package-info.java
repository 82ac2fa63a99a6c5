/**
 * The node {@code scenario_publisher}: the side of a scenario that is not the navigator. A plant,
 * built in or in Gazebo, turns {@code cmd_accel} into {@code odom}, and the movers keep their
 * schedules.
 */
@NullMarked
package org.vnav.scenario.internal;

import org.jspecify.annotations.NullMarked;
