package org.vnav.lidar.internal.scan;

/**
 * Where a lidar sits, from the middle of the wheel axle: x forward and y left in metres.
 *
 * @param yaw radians from the robot's heading to the lidar's angle 0
 * @param upsideDown whether its angles run clockwise, seen from above
 */
public record Mount(double x, double y, double yaw, boolean upsideDown) {
  public static final Mount CENTRE = new Mount(0, 0, 0, false);

  /** Metres from the middle of the axle. */
  public double offset() {
    return Math.sqrt(x * x + y * y);
  }
}
