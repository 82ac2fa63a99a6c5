package org.vnav.primitives.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A robot's primitives. A <em>mode</em> is a heading in a <em>gear</em>: gear 0 is rest, the
 * forward gears follow from the slowest, and the reverse gear, if there is one, is last. A gear's
 * speed differs a little from heading to heading, so that cruising meets the nodes. The turn rate
 * is zero at every node. Immutable.
 */
public final class PrimitiveTable {
  private final DriveLimits limits;
  private final double[] speeds;
  private final List<MotionPrimitive> all;
  private final List<List<MotionPrimitive>> leaving = new ArrayList<>();
  private final List<List<MotionPrimitive>> arriving = new ArrayList<>();

  /**
   * Designs the table for cells of so many metres and steps of so many seconds.
   *
   * @param crawl m/s that the slowest gear should not exceed, for the sake of a rule
   */
  public PrimitiveTable(DriveLimits limits, double cell, double step, double crawl) {
    this.limits = limits;
    PrimitiveDesign design = new PrimitiveDesign(limits, cell, step, crawl);
    speeds = design.speeds();
    all = design.primitives();
    for (int mode = 0; mode < speeds.length; mode++) {
      int each = mode;
      leaving.add(all.stream().filter(p -> p.from() == each).toList());
      arriving.add(
          all.stream()
              .filter(p -> p.to() == each)
              .sorted(Comparator.comparingInt(MotionPrimitive::steps))
              .toList());
    }
  }

  /** The least m/s to which the slowest gear can be lowered. */
  public static double slowestCrawl(double cell, double step) {
    return PrimitiveDesign.slowestCrawl(cell, step);
  }

  public static int mode(int gear, int heading) {
    return gear * Headings.COUNT + heading;
  }

  public static int gear(int mode) {
    return mode / Headings.COUNT;
  }

  /** The number of a mode's heading, which is also the mode of rest with that heading. */
  public static int headingIndex(int mode) {
    return mode % Headings.COUNT;
  }

  public DriveLimits limits() {
    return limits;
  }

  public int modes() {
    return speeds.length;
  }

  /** Radians. */
  public double heading(int mode) {
    return Headings.angle(headingIndex(mode));
  }

  /** m/s, negative in reverse. */
  public double speed(int mode) {
    return speeds[mode];
  }

  /** Whether there is a reverse gear. */
  public boolean reverses() {
    return speeds[speeds.length - 1] < 0;
  }

  /** The highest speed of the slowest gear, in m/s. */
  public double crawl() {
    return Arrays.stream(speeds, Headings.COUNT, 2 * Headings.COUNT).max().orElseThrow();
  }

  public int nearestMode(double heading, double speed) {
    int best = Headings.nearest(heading);
    for (int mode = best; mode < modes(); mode += Headings.COUNT) {
      best = Math.abs(speeds[mode] - speed) < Math.abs(speeds[best] - speed) ? mode : best;
    }
    return best;
  }

  public List<MotionPrimitive> all() {
    return all;
  }

  /** The primitives from a mode. The first waits at rest, and otherwise slows down. */
  public List<MotionPrimitive> from(int mode) {
    return leaving.get(mode);
  }

  /** The primitives into a mode, the shortest first: those are the quickest to test. */
  public List<MotionPrimitive> into(int mode) {
    return arriving.get(mode);
  }

  /** The most cells along an axis between the ends of a primitive. */
  public int reach() {
    return all.stream().mapToInt(p -> Math.max(Math.abs(p.dx()), Math.abs(p.dy()))).max().orElse(0);
  }

  /** The steps of the longest primitive. */
  public int longest() {
    return all.stream().mapToInt(MotionPrimitive::steps).max().orElse(1);
  }
}
