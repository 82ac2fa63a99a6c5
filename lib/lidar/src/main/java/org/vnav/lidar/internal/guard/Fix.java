package org.vnav.lidar.internal.guard;

import org.vnav.core.geometry.Pose;

/**
 * A pose by odometry.
 *
 * @param driven metres since the guard began, forward or back
 * @param turned radians since then, left or right
 * @param slack how far the robot may have moved between this pose and the scan that it is used for
 */
record Fix(double time, Pose pose, double driven, double turned, Slack slack) {}
