package org.vnav.lidar.internal.robot;

import org.vnav.lidar.internal.scan.Mount;

/**
 * A lidar.
 *
 * @param fieldOfView radians, centred on the lidar's angle 0
 * @param noise metres: the standard deviation of a range, whose error is at most three of them
 * @param rate scans per second, which is also the controller's rate
 * @param range metres
 */
public record Lidar(
    int beams, double fieldOfView, double noise, double rate, double range, Mount mount) {
  /** The paper's. It gives no range. */
  public static final Lidar PAPER =
      new Lidar(240, Math.toRadians(240), 0.03, 10, 5.6, Mount.CENTRE);

  /** Metres by which a range may be wrong. */
  public double rangeError() {
    return 3 * noise;
  }
}
