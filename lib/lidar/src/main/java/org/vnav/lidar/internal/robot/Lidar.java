package org.vnav.lidar.internal.robot;

import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.model.LidarSpec;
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
  public static final Lidar PAPER = of(LidarSpec.USUAL);

  /** Scans that may be lost in a row, and the seconds that any scan may take to arrive. */
  private static final int LOST_SCANS = 2;

  private static final double TRANSPORT = 0.1;

  public static Lidar of(LidarSpec spec) {
    Pose place = spec.mount();
    Mount mount = new Mount(place.x(), place.y(), place.angle(), false);
    return new Lidar(
        spec.beams(), spec.fieldOfView(), spec.noise(), spec.rate(), spec.range(), mount);
  }

  /** Metres by which a range may be wrong. */
  public double rangeError() {
    return 3 * noise;
  }

  /** Seconds after which a scan is stale. */
  public double timeout() {
    return (LOST_SCANS + 1) / rate + TRANSPORT;
  }
}
