package org.vnav.core.internal.search;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.LongHeap;

/**
 * The weighted length of the way from each cell to a goal, by the fast marching method (Sethian
 * 1996). It is worked out in portions, so that no decision is late. Not thread-safe.
 */
final class Wavefront {
  /** Metres by which the front goes on past the robot. */
  private static final double BEYOND = 12;

  /** The metres that are left, and the direction in which they fall. */
  record Slope(double metres, Vec2 downhill) {}

  private final Clearances grid;
  private final IntToDoubleFunction weight;
  private final Vec2 goal;
  private final float[] lengths;
  private final boolean[] settled;

  /** The bits of a length, and then a cell. */
  private final LongHeap front = new LongHeap();

  private final double seeded;
  private double enough = Double.POSITIVE_INFINITY;

  /**
   * {@code weight} gives a cell's cost for each metre: 1 or more, and infinite if it is blocked.
   */
  Wavefront(Clearances grid, IntToDoubleFunction weight, Vec2 goal, double reach) {
    this.grid = grid;
    this.weight = weight;
    this.goal = goal;
    lengths = new float[grid.columns * grid.rows];
    settled = new boolean[lengths.length];
    Arrays.fill(lengths, Float.POSITIVE_INFINITY);
    seeded = reach + grid.cell / Math.sqrt(2);
    for (int row = grid.row(goal.y() - seeded); row <= grid.row(goal.y() + seeded); row++) {
      for (int at = grid.column(goal.x() - seeded); at <= grid.column(goal.x() + seeded); at++) {
        double length = goal.distance(new Vec2(grid.x(at), grid.y(row)));
        if (length <= seeded && Double.isFinite(weight.applyAsDouble(row * grid.columns + at))) {
          offer(row * grid.columns + at, length);
        }
      }
    }
  }

  /** Settles so many more cells, and says whether it is done for a robot at a place. */
  boolean advance(int cells, Vec2 robot) {
    int wanted = grid.index(robot.x(), robot.y());
    for (int k = 0; k < cells; k++) {
      if (front.isEmpty() || lengths[(int) front.least()] > enough) {
        return true;
      }
      int at = (int) front.remove();
      if (!settled[at]) {
        settled[at] = true;
        enough = at == wanted ? Math.min(enough, lengths[at] + BEYOND) : enough;
        update(at - 1);
        update(at + 1);
        update(at - grid.columns);
        update(at + grid.columns);
      }
    }
    return false;
  }

  private void update(int at) {
    // The rim lies beyond the bounds.
    if (settled[at] || grid.at(at) < -grid.cell / 4 || isOnRim(at)) {
      return;
    }
    double step = grid.cell * weight.applyAsDouble(at);
    double a = Math.min(known(at - 1), known(at + 1));
    double b = Math.min(known(at - grid.columns), known(at + grid.columns));
    double gap = Math.abs(a - b);
    offer(
        at,
        gap < step ? (a + b + Math.sqrt(2 * step * step - gap * gap)) / 2 : Math.min(a, b) + step);
  }

  private boolean isOnRim(int at) {
    int column = at % grid.columns;
    return column == 0
        || column == grid.columns - 1
        || at < grid.columns
        || at >= lengths.length - grid.columns;
  }

  private double known(int at) {
    return settled[at] ? lengths[at] : Double.POSITIVE_INFINITY;
  }

  private void offer(int at, double length) {
    if ((float) length < lengths[at]) {
      lengths[at] = (float) length;
      front.add(((long) Float.floatToIntBits(lengths[at]) << 32) | at);
    }
  }

  /** Whether it has covered all from which a way leads to the goal, and not a place. */
  boolean cutsOff(Vec2 place) {
    return front.isEmpty() && at(place) == null;
  }

  /** What a metre costs at a place, beyond its length. */
  double penalty(Vec2 place) {
    double cost = weight.applyAsDouble(grid.index(place.x(), place.y()));
    return Double.isFinite(cost) ? cost - 1 : 0;
  }

  /** The slope at a place; null where no way is known. */
  @Nullable Slope at(Vec2 place) {
    Vec2 toGoal = goal.minus(place);
    double near = toGoal.length();
    if (near <= seeded) {
      return new Slope(near, near > 0 ? toGoal.times(1 / near) : new Vec2(1, 0));
    }
    int column = grid.column(place.x());
    int row = grid.row(place.y());
    int at = row * grid.columns + column;
    if (!settled[at]) {
      return null;
    }
    Vec2 fall = new Vec2(fall(at, 1), fall(at, grid.columns));
    double past = fall.dot(place.minus(new Vec2(grid.x(column), grid.y(row)))) / grid.cell;
    double steepness = fall.length();
    return new Slope(
        lengths[at] - past, steepness > 0 ? fall.times(1 / steepness) : toGoal.times(1 / near));
  }

  /** By how much the length falls from a cell to the next along an axis, on the steeper side. */
  private double fall(int at, int stride) {
    double ahead = lengths[at] - known(at + stride);
    double behind = lengths[at] - known(at - stride);
    return Math.max(ahead, behind) <= 0 ? 0 : ahead >= behind ? ahead : -behind;
  }
}
