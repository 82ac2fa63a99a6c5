package org.vnav.racing.internal.kernel;

import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Workers;
import org.vnav.racing.internal.car.Trims;

/**
 * The kernel for avoiding one box in the open plane, in the box's own frame (section 6). It is
 * computed once, and serves wherever such a box turns up. Beyond a window all counts as safe.
 */
public final class ObstacleKernel {
  /** The window reaches this many of the longest segments beyond the box. */
  private static final double SEGMENTS = 4;

  private final TrimKernel relative;

  /**
   * Solves for a box.
   *
   * @param clearance metres that the car's centre keeps from it
   * @param cell metres
   */
  public ObstacleKernel(Box box, double clearance, double cell, Trims trims, Workers workers) {
    double size = Math.max(box.width(), box.height());
    Cells cells = Cells.over(box.grown(clearance + size + SEGMENTS * trims.longest()), cell);
    // Whole tiles, so that the window ends where the bitmaps do.
    var grid = cells.grid();
    long[][] everywhere = grid.rectangle(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);
    Arena arena = Arena.around(box, clearance);
    relative =
        new TrimKernel(
            cells,
            trims,
            TrimSolver.solve(arena, cells, trims, true, k -> everywhere, workers, done -> {}));
  }

  /** The controls that are safe from a box at a pose: V_safe^oa(R(φ)(s - s_ob)) of equation 22. */
  public Moves at(Pose obstacle) {
    double cos = Math.cos(obstacle.angle());
    double sin = Math.sin(obstacle.angle());
    Cells cells = relative.cells();
    return (x, y, heading, cell, trims, count) -> {
      double along = cos * (x - obstacle.x()) + sin * (y - obstacle.y());
      double across = cos * (y - obstacle.y()) - sin * (x - obstacle.x());
      if (!cells.has(cells.column(along), cells.row(across))) {
        return count;
      }
      double turned = heading - obstacle.angle();
      return relative.keep(along, across, turned, relative.trims().cellOf(turned), trims, count);
    };
  }
}
