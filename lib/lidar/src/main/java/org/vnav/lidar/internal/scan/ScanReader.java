package org.vnav.lidar.internal.scan;

import java.util.Locale;
import java.util.Map;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Input;

/**
 * How a lidar's message becomes a scan in the robot's frame.
 *
 * @param stated the lidar's place, for a message that brings none
 * @param ignoreWithin metres from the axle's middle within which a return is from the robot
 */
public record ScanReader(Mount stated, OpenReadings open, double ignoreWithin) {
  public static final Option<String> OPEN_READINGS =
      Option.choice(
          "open_readings",
          "which readings without an echo count as free space",
          "infinite",
          "beyond",
          "all",
          "none");
  public static final Option<Double> IGNORE_WITHIN =
      Option.number(
          "ignore_within",
          0,
          0,
          10,
          "metres from the axle's middle within which returns are the robot's own body");

  /** The reader that some settings ask for, on a robot of so many metres of radius. */
  public static ScanReader of(Map<String, String> settings, Mount stated, double radius) {
    double ignoreWithin = IGNORE_WITHIN.read(settings);
    if (ignoreWithin > radius) {
      throw new InputException(
          "ignore_within reaches outside the robot", "keep it at or below the radius");
    }
    return new ScanReader(
        stated,
        OpenReadings.valueOf(OPEN_READINGS.read(settings).toUpperCase(Locale.ROOT)),
        ignoreWithin);
  }

  /**
   * Cleans a message's readings.
   *
   * @throws InputException if they cannot be used
   */
  public Scan read(Input.Ranges in) {
    Readings readings =
        new Readings(
                in.angleMin(),
                in.angleIncrement(),
                in.rangeMin(),
                in.rangeMax(),
                in.duration(),
                in.ranges())
            .endingAt(in.angleMax());
    Pose at = in.mount();
    Mount mount = at == null ? stated : new Mount(at.x(), at.y(), at.angle(), in.upsideDown());
    return new Scan(in.time(), readings, mount, open, ignoreWithin);
  }

  /** The fault of a scan whose stamp does not fit the clock. */
  public static InputException mistimed(boolean early) {
    return new InputException(
        early ? "scans are stamped in the future" : "scans arrive too late",
        "synchronise the clocks, and check use_sim_time and scan_timeout");
  }
}
