/**
 * The scan guard. It keeps one invariant: the stop that goes with the last command that was passed
 * lies in space that holds no obstacle. Obstacles stand still, so that stop stays safe whatever
 * later scans show, and the guard falls back on it when it can pass nothing else.
 *
 * <p>{@code FreeSpace} is never larger than the true free space, and {@code Reach} never smaller
 * than the set of true positions. Both are seen from where the robot was at the newest scan, by
 * direction. So a robot with an obstacle or a blind sector right beside it can still move away.
 */
@NullMarked
package org.vnav.lidar.internal.guard;

import org.jspecify.annotations.NullMarked;
