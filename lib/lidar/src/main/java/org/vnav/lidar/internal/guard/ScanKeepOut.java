package org.vnav.lidar.internal.guard;

import java.util.stream.IntStream;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.lidar.internal.scan.Scan;

/** How near the scan guard lets the robot's centre come to a scan's returns. */
final class ScanKeepOut {
  /** Metres that beams must reach past a place to show it free, and within which they are asked. */
  private static final double BEYOND = 0.1;

  private static final double WITHIN = 10;

  /** Metres for the gaps between beams, and for what the robot moves before the next scan. */
  private static final double SWAY = 0.035;

  private ScanKeepOut() {}

  static KeepOut of(Scan scan, SeenSpace space) {
    Caution caution = space.caution;
    double keep =
        Math.max(space.radius + caution.margin(), scan.mount().offset() + scan.rangeMin());
    return new KeepOut.Around(
        scan.time() + scan.duration() / 2,
        IntStream.range(0, scan.size()).filter(scan::hit).mapToObj(scan::point).toList(),
        keep + caution.rangeError() + SWAY,
        place -> scan.passes(place, BEYOND + caution.rangeError(), WITHIN));
  }
}
