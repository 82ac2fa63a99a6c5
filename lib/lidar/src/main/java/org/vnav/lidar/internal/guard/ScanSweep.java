package org.vnav.lidar.internal.guard;

import org.vnav.lidar.internal.scan.Scan;

/**
 * A scan, with how the robot may have moved while its beams were taken.
 *
 * @param slack how far any beam's pose is from the one at the middle of the scan
 * @param rate the most that the robot moved per second
 */
public record ScanSweep(Scan scan, Slack slack, Slack rate) {
  /** Takes a polygon's vertices in the robot's frame, each with the metres that it may be off. */
  public interface Vertices {
    void add(double x, double y, double error);
  }

  /** Draws the polygon, out to some metres, in which the beams leave no room for an obstacle. */
  public void outline(Caution caution, double reach, Vertices fan) {
    int size = scan.size();
    while (size > 1 && scan.angle(0, size - 1) > 2 * Math.PI - 1e-4) {
      size--;
    }
    if (size < 2) {
      return;
    }
    double secondsPerRadian = scan.duration() / (scan.step() * (scan.beams() - 1));
    double seam =
        Math.min(
            reach,
            freeBetween(
                size - 1, 0, 2 * Math.PI - scan.angle(0, size - 1), scan.duration(), caution));
    double before = seam;
    for (int k = 0; k < size; k++) {
      double after = seam;
      if (k < size - 1) {
        double angle = scan.angle(k, k + 1);
        after = Math.min(reach, freeBetween(k, k + 1, angle, angle * secondsPerRadian, caution));
      }
      if (Math.min(before, after) < 0.8 * Math.max(before, after)) {
        vertex(k, before, fan);
        vertex(k, after, fan);
      } else {
        vertex(k, Math.min(before, after), fan);
      }
      before = after;
    }
  }

  private void vertex(int beam, double along, Vertices fan) {
    fan.add(scan.x(beam, along), scan.y(beam, along), slack.at(along + scan.mount().offset()));
  }

  /**
   * Metres out to which no obstacle can be between two beams, taken so many seconds apart.
   *
   * <p>Each point of an obstacle lies in an equilateral triangle inside it, of any side up to d =
   * (√3/2) thinnest. If both beams are clear for L, the wedge between them is at most W = L Δ +
   * shift wide, so a triangle of side s = 2 W / √3 does not fit into it. If s ≤ d, that is W ≤ ¾
   * thinnest, there is then no point of an obstacle nearer than L - s.
   */
  private double freeBetween(int first, int second, double angle, double seconds, Caution caution) {
    // Turning spreads the beams, and driving shifts them by its part across them.
    double spread = angle + rate.radians() * seconds;
    double across = Math.max(scan.across(first), scan.across(second)) + 2 * slack.radians();
    double shift = seconds * (rate.metres() * across + rate.radians() * scan.mount().offset());
    double clear = Math.min(scan.clearFor(first), scan.clearFor(second)) - caution.rangeError();
    double length = Math.min(clear, (0.75 * caution.thinnest() - shift) / spread);
    return length > 0 ? Math.max(0, length - 2 / Math.sqrt(3) * (length * spread + shift)) : 0;
  }
}
