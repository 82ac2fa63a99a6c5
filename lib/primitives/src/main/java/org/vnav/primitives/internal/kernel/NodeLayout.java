package org.vnav.primitives.internal.kernel;

import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.plane.Planar;

/**
 * Where and when the nodes are. They lie on whole cells from the world's origin, and time is a
 * prefix followed by a cycle.
 *
 * @param cell metres
 * @param step seconds
 * @param firstColumn cells from the world's origin to the grid's corner
 * @param grid a whole number of tiles
 * @param cycle steps after which all movers repeat, or else of the longest period
 * @param repeats whether the kernel comes round again after the cycle
 */
public record NodeLayout(
    double cell,
    double step,
    int firstColumn,
    int firstRow,
    Grid grid,
    int prefix,
    int cycle,
    boolean repeats) {
  public int phases() {
    return prefix + cycle;
  }

  /** The first step at which the kernel is as at a given one, which is not negative. */
  public long phase(long stepIndex) {
    return stepIndex < prefix || !repeats ? stepIndex : prefix + (stepIndex - prefix) % cycle;
  }

  /** Metres. */
  public double x(int column) {
    return (firstColumn + (double) column) * cell;
  }

  public double y(int row) {
    return (firstRow + (double) row) * cell;
  }

  /** The nearest column, which may be beyond the grid. */
  public int column(double x) {
    return (int) Planar.clamp(Math.rint(x / cell) - firstColumn, 1 << 26);
  }

  public int row(double y) {
    return (int) Planar.clamp(Math.rint(y / cell) - firstRow, 1 << 26);
  }

  /** A place in cells from the grid's corner. */
  public Vec2 toGrid(Vec2 point) {
    return new Vec2(point.x() / cell - firstColumn, point.y() / cell - firstRow);
  }

  /** Paints all that is within so many metres of a shape. */
  public void paint(RowPainter painter, Shape shape, double metres) {
    painter.shape(
        Planar.ring(Planar.corners(shape), this::toGrid), (Planar.rounding(shape) + metres) / cell);
  }
}
