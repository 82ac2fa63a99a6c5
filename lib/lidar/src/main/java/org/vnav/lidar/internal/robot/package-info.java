/** A differential-drive robot with a lidar, and its keys in the world file. */
@NullMarked
package org.vnav.lidar.internal.robot;

import org.jspecify.annotations.NullMarked;
