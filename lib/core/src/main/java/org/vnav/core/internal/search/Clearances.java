package org.vnav.core.internal.search;

import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.plane.Planar;

/**
 * For each cell of a grid, the metres from its middle to the nearest obstacle, up to some limit.
 * Not thread-safe.
 */
final class Clearances {
  /** Metres of the finest cell, and the most cells. */
  private static final double FINEST = 0.05;

  private static final double MOST_CELLS = 250_000;

  final double cell;
  final int columns;
  final int rows;
  private final Box bounds;
  private final double limit;
  private final float[] metres;

  /** Those from the bounds alone. */
  Clearances(Box bounds, double limit) {
    this.bounds = bounds;
    this.limit = limit;
    cell = Math.max(FINEST, Math.sqrt(bounds.width() * bounds.height() / MOST_CELLS));
    columns = (int) Math.ceil(bounds.width() / cell) + 2;
    rows = (int) Math.ceil(bounds.height() / cell) + 2;
    metres = new float[columns * rows];
    for (int at = 0; at < metres.length; at++) {
      double x = x(at % columns);
      double y = y(at / columns);
      double across = Math.min(x - bounds.min().x(), bounds.max().x() - x);
      double up = Math.min(y - bounds.min().y(), bounds.max().y() - y);
      metres[at] = (float) Math.min(limit, Math.min(across, up));
    }
  }

  Clearances(Clearances other) {
    bounds = other.bounds;
    limit = other.limit;
    cell = other.cell;
    columns = other.columns;
    rows = other.rows;
    metres = other.metres.clone();
  }

  double x(int column) {
    return bounds.min().x() + (column - 0.5) * cell;
  }

  double y(int row) {
    return bounds.min().y() + (row - 0.5) * cell;
  }

  /** The nearest column that is not on the grid's rim, so that it has neighbours. */
  int column(double x) {
    return (int) Math.max(1, Math.min(columns - 2, (x - bounds.min().x()) / cell + 1));
  }

  int row(double y) {
    return (int) Math.max(1, Math.min(rows - 2, (y - bounds.min().y()) / cell + 1));
  }

  int index(double x, double y) {
    return row(y) * columns + column(x);
  }

  double at(int index) {
    return metres[index];
  }

  /** Adds an obstacle that is taken to be so many metres farther off. Returns the cells visited. */
  int add(Shape shape, double allowance) {
    double[] ring = Planar.ring(Planar.corners(shape), corner -> corner);
    double less = Planar.rounding(shape) - allowance;
    Box near = shape.extent().grown(limit);
    int left = column(near.min().x());
    int right = column(near.max().x());
    int bottom = row(near.min().y());
    int top = row(near.max().y());
    for (int row = bottom; row <= top; row++) {
      for (int column = left; column <= right; column++) {
        double distance =
            ring.length == 2
                ? Planar.length(x(column) - ring[0], y(row) - ring[1])
                : Planar.distance(ring, x(column), y(row));
        int at = row * columns + column;
        metres[at] = Math.min(metres[at], (float) (distance - less));
      }
    }
    return (right - left + 1) * (top - bottom + 1) * ring.length / 2;
  }
}
