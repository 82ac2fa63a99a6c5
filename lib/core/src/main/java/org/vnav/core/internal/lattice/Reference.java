package org.vnav.core.internal.lattice;

import java.util.Arrays;
import java.util.function.Predicate;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Lattice;

/** The latest arcs of the path that the robot is to follow, in a ring. Not thread-safe. */
final class Reference {
  /** In m/s: what is smaller is zero but for rounding. */
  private static final double STILL = 1e-9;

  /** The least and the most metres along an axis within some time, and the most m/s. */
  record Span(double least, double most, double speed) {
    boolean isStill() {
      return speed <= STILL;
    }
  }

  private final Arc[] ring;
  private int newest;
  private int size;

  Reference(int capacity) {
    ring = new Arc[capacity];
    Arrays.setAll(ring, k -> new Arc());
  }

  /** One that keeps all that a loop looks at, though each step may be cut in two. */
  static Reference keeping(Lattice lattice, Loop loop) {
    double kept = loop.window() + loop.lead() + 2 * loop.stale();
    return new Reference(2 * (int) Math.ceil(kept / lattice.step()) + 9);
  }

  /** Becomes a copy of another. */
  void set(Reference other) {
    clear();
    for (int count = other.size - 1; count >= 0; count--) {
      add(other.back(count), other.back(count).reason);
    }
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a copy of an arc that begins on this path, in place of all that came after that. */
  void add(Arc arc, Reason why) {
    while (size > 0 && ring[newest].start >= arc.start) {
      newest = (newest + ring.length - 1) % ring.length;
      size--;
    }
    if (size > 0) {
      ring[newest].end = Math.min(ring[newest].end, arc.start);
    }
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

  /** What an axis, 0 or 1, does between two times. The newest arc goes on for ever. */
  Span span(int axis, double from, double to) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double speed = 0;
    double end = to;
    for (int count = 0; count < size && end >= from; count++) {
      Arc arc = back(count);
      double start = count == size - 1 ? from : Math.max(from, arc.start);
      double a = axis == 0 ? arc.ax : arc.ay;
      double turns = a == 0 ? start : arc.start - (axis == 0 ? arc.vx : arc.vy) / a;
      for (int k = 0; k < 3 && start <= end; k++) {
        double time = k == 0 ? start : k == 1 ? end : Math.max(start, Math.min(turns, end));
        double place = axis == 0 ? arc.xAt(time) : arc.yAt(time);
        least = Math.min(least, place);
        most = Math.max(most, place);
        speed = Math.max(speed, Math.abs(axis == 0 ? arc.vxAt(time) : arc.vyAt(time)));
      }
      end = Math.min(end, arc.start);
    }
    return new Span(least, most, speed);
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
