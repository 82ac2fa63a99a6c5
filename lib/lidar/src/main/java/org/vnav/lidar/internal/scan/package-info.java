/** From the readings of a 2D lidar to clean beams in the frame of the robot, and on to lines. */
@NullMarked
package org.vnav.lidar.internal.scan;

import org.jspecify.annotations.NullMarked;
