package org.vnav.core.internal.lattice;

import java.util.Arrays;
import java.util.function.Predicate;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.tracking.Loop;

/** The latest arcs of the path that the robot is to follow, in a ring. Not thread-safe. */
final class Reference {
  /** In m/s and m/s²: what is smaller is zero but for rounding. */
  private static final double STILL = 1e-9;

  private final Arc[] ring;
  private int newest;
  private int size;

  Reference(int capacity) {
    ring = new Arc[capacity];
    Arrays.setAll(ring, k -> new Arc());
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a copy of an arc that begins where the last one ends. */
  void add(Arc arc, Reason why) {
    newest = (newest + 1) % ring.length;
    size = Math.min(size + 1, ring.length);
    ring[newest].set(arc).reason = why;
  }

  /** The arc so many before the newest. */
  private Arc back(int count) {
    return ring[(newest - count + ring.length) % ring.length];
  }

  /** The arc under way at a time. The oldest reaches back for ever. */
  Arc arcAt(double time) {
    int count = 0;
    while (count < size - 1 && back(count).start > time + Loop.INSTANT) {
      count++;
    }
    return back(count);
  }

  /** Whether every arc that ends after a time passes a test. */
  boolean allAfter(double time, Predicate<Arc> test) {
    for (int count = 0; count < size; count++) {
      if (back(count).end > time && !test.test(back(count))) {
        return false;
      }
    }
    return true;
  }

  /** Whether an axis, 0 or 1, stands still all through a span of time. */
  boolean isStill(int axis, double from, double to) {
    for (int count = 0; count < size; count++) {
      Arc arc = back(count);
      double motion =
          axis == 0 ? Math.abs(arc.vx) + Math.abs(arc.ax) : Math.abs(arc.vy) + Math.abs(arc.ay);
      if (motion > STILL && arc.start <= to && (arc.end >= from || count == 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Makes {@code out} the mean state and acceleration over a window centred on {@code time}.
   *
   * @param window W, in seconds; 0 for the reference itself
   */
  void smooth(double time, double window, Arc out) {
    Arc now = arcAt(time);
    double bend = window * window / 24;
    out.at(time, now.xAt(time), now.yAt(time), now.vxAt(time), now.vyAt(time));
    out.until(time, now.ax, now.ay);
    out.x += now.ax * bend;
    out.y += now.ay * bend;
    for (int count = 0; count < size - 1; count++) {
      Arc later = back(count);
      // A switch by Δ that lies q inside the window's edge adds ±Δ q / W, Δ q² / 2W and ±Δ q³ / 6W,
      // with + if it is still to come.
      double q = window / 2 - Math.abs(later.start - time);
      if (q > 0) {
        double sign = later.start > now.start ? 1 : -1;
        double dax = (later.ax - back(count + 1).ax) * q / window;
        double day = (later.ay - back(count + 1).ay) * q / window;
        out.ax += sign * dax;
        out.ay += sign * day;
        out.vx += dax * q / 2;
        out.vy += day * q / 2;
        out.x += sign * dax * q * q / 6;
        out.y += sign * day * q * q / 6;
      }
    }
  }
}
