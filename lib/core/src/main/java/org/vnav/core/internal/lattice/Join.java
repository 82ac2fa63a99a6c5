package org.vnav.core.internal.lattice;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.SortKey;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Finds two arcs from any state to a viable lattice state, within the lattice's acceleration and
 * passed by a {@link RuleCheck}. Short manoeuvres are tried first, and of those the gentlest. Both
 * arcs end on step boundaries. Not thread-safe.
 */
final class Join {
  /** Along one axis, the most velocity levels tried, and the most cells for each. */
  private static final int LEVELS = 13;

  private static final int CELLS = 5;

  /** For each duration, so many of the gentlest manoeuvres are checked, and so many of the rest. */
  private static final int GENTLEST = 8;

  private static final int OTHERS = 24;

  private static final double ROUNDING = 1e-9;

  /** The manoeuvre last found. */
  final Arc first = new Arc();

  final Arc second = new Arc();
  final LatticeState target = new LatticeState();

  private final Kernel kernel;
  private final Lattice lattice;
  private final RuleCheck check;
  private final Axis alongX = new Axis();
  private final Axis alongY = new Axis();
  private final long[] pairs = new long[LEVELS * CELLS * LEVELS * CELLS];
  private final int longest;
  private @Nullable String obstruction;
  private boolean unwanted;

  Join(Kernel kernel, RuleCheck check) {
    this.kernel = kernel;
    this.check = check;
    lattice = kernel.lattice();
    // Time to reverse from top speed, and half as much again.
    longest = Math.max(8, 3 * lattice.levels());
  }

  /** Looks for a manoeuvre that begins where {@code from} ends. */
  boolean plan(Arc from) {
    return plan(from, longest);
  }

  /** The same, taking the step under way and at most {@code mostSteps} more. */
  boolean plan(Arc from, int mostSteps) {
    return plan(from, mostSteps, join -> true);
  }

  /** Looks for a manoeuvre that is also {@code wanted}. */
  boolean plan(Arc from, Predicate<Join> wanted) {
    return plan(from, longest, wanted);
  }

  private boolean plan(Arc from, int mostSteps, Predicate<Join> wanted) {
    obstruction = null;
    unwanted = false;
    long next = (long) Math.floor(from.end / lattice.step() + Loop.INSTANT) + 1;
    for (int steps = 1; steps <= mostSteps; steps += Math.max(1, steps / 3)) {
      if (planBetween(from, next + steps / 2, next + steps, wanted)) {
        return true;
      }
    }
    return false;
  }

  /** Goes from rest on a step boundary straight to rest in a cell that is at most one away. */
  boolean settle(Arc from, int i, int j) {
    double step = lattice.step();
    long start = Math.round(from.end / step);
    first.after(from);
    double ax = (lattice.position(i, 0) - first.x) / (step * step);
    double ay = (lattice.position(j, 0) - first.y) / (step * step);
    first.until((start + 1) * step, ax, ay);
    second.after(first).until((start + 2) * step, -ax, -ay);
    return kernel.viable(target.set(start + 2, i, j, 0, 0))
        && check.along(first).safe()
        && check.along(second).safe();
  }

  /** What stood in the way of the gentlest manoeuvre; null if no viable state was within reach. */
  @Nullable String obstruction() {
    return obstruction;
  }

  /** Whether the last search passed over a manoeuvre that kept the rules. */
  boolean wasUnwanted() {
    return unwanted;
  }

  private boolean planBetween(Arc from, long middle, long end, Predicate<Join> wanted) {
    double switchAt = middle * lattice.step();
    double endAt = end * lattice.step();
    first.after(from);
    alongX.list(first.x, first.vx, switchAt - first.start, endAt - switchAt);
    alongY.list(first.y, first.vy, switchAt - first.start, endAt - switchAt);
    int count = 0;
    for (int p = 0; p < alongX.count; p++) {
      for (int q = 0; q < alongY.count; q++) {
        if (kernel.viable(aim(end, p, q))) {
          pairs[count++] =
              SortKey.ofCost(alongX.effort[p] + alongY.effort[q], p * alongY.count + q);
        }
      }
    }
    Arrays.sort(pairs, 0, count);
    int stride = Math.max(1, (count - GENTLEST) / OTHERS);
    for (int k = 0; k < count; k += k < GENTLEST ? 1 : stride) {
      int p = SortKey.index(pairs[k]) / alongY.count;
      int q = SortKey.index(pairs[k]) % alongY.count;
      first.until(switchAt, alongX.early[p], alongY.early[q]);
      second.after(first).until(endAt, alongX.late[p], alongY.late[q]);
      // Most manoeuvres that fail do so where the arcs meet, which is quick to see.
      ArcVerdict verdict = check.atEndOf(first);
      verdict = verdict.safe() ? check.along(first) : verdict;
      verdict = verdict.safe() ? check.along(second) : verdict;
      aim(end, p, q);
      if (verdict.safe() && wanted.test(this)) {
        return true;
      }
      unwanted |= verdict.safe();
      obstruction = obstruction != null || verdict.safe() ? obstruction : verdict.cause();
    }
    return false;
  }

  private LatticeState aim(long step, int p, int q) {
    return target.set(step, alongX.cell[p], alongY.cell[q], alongX.level[p], alongY.level[q]);
  }

  /** Lattice states that one axis can reach with two accelerations. */
  private final class Axis {
    final int[] level = new int[LEVELS * CELLS];
    final int[] cell = new int[level.length];
    final double[] early = new double[level.length];
    final double[] late = new double[level.length];
    final double[] effort = new double[level.length];
    int count;

    /** Lists them, from position x and velocity v, for arcs of t1 and t2 seconds. */
    void list(double x, double v, double t1, double t2) {
      count = 0;
      double a = lattice.acceleration();
      double top = lattice.velocity(lattice.levels());
      double unit = lattice.velocity(1);
      int lowest = (int) Math.ceil(Math.max(-top, v - a * (t1 + t2)) / unit - ROUNDING);
      int highest = (int) Math.floor(Math.min(top, v + a * (t1 + t2)) / unit + ROUNDING);
      if (lowest > highest) {
        return;
      }
      int levels = Math.min(LEVELS, highest - lowest + 1);
      for (int k = 0; k < levels; k++) {
        int n = spread(lowest, highest, k, levels);
        // Δv = a1 t1 + a2 t2, and the end is at x + v (t1 + t2) + Δv t2 / 2 + a1 t1 (t1 + t2) / 2.
        double dv = lattice.velocity(n) - v;
        double base = x + v * (t1 + t2) + dv * t2 / 2;
        double lever = t1 * (t1 + t2) / 2;
        double least = Math.max(-a, Math.max(dv - a * t2, Math.min(-top, v) - v) / t1);
        double most = Math.min(a, Math.min(dv + a * t2, Math.max(top, v) - v) / t1);
        double origin = lattice.position(0, n);
        int from = (int) Math.ceil((base + least * lever - origin) / lattice.cell() - ROUNDING);
        int to = (int) Math.floor((base + most * lever - origin) / lattice.cell() + ROUNDING);
        int cells = Math.min(CELLS, to - from + 1);
        for (int c = 0; c < cells; c++) {
          level[count] = n;
          cell[count] = spread(from, to, c, cells);
          double a1 = Planar.clamp((lattice.position(cell[count], n) - base) / lever, a);
          double a2 = Planar.clamp((dv - a1 * t1) / t2, a);
          early[count] = a1;
          late[count] = a2;
          effort[count++] = a1 * a1 * t1 + a2 * a2 * t2;
        }
      }
    }
  }

  /** The k-th of {@code count} whole numbers spread evenly over a range, ends included. */
  static int spread(int from, int to, int k, int count) {
    return count == 1 ? from : from + (int) Math.round((double) (to - from) * k / (count - 1));
  }
}
