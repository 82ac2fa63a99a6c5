package org.vnav.scenario.internal.gazebo;

/** Where a robot's scans come from. */
public enum LidarSource {
  /** {@code scenario_publisher} casts the rays from the robot's pose in Gazebo. */
  CAST,
  /** Gazebo's {@code gpu_lidar}, which needs a rendering engine that works. */
  RENDERED
}
