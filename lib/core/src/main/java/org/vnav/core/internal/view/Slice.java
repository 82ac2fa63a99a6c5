package org.vnav.core.internal.view;

import java.util.BitSet;
import org.vnav.core.geometry.Vec2;

/**
 * A grid of positions, each good or bad, for one value of the rest of the state.
 *
 * @param corner the lower left corner of the first cell
 * @param cell metres
 * @param good bit {@code row * columns + column}, row 0 at the lowest y
 */
public record Slice(Vec2 corner, double cell, int columns, int rows, BitSet good) {
  public boolean good(int column, int row) {
    return good.get(row * columns + column);
  }

  public Vec2 center(int column, int row) {
    return new Vec2(corner.x() + (column + 0.5) * cell, corner.y() + (row + 0.5) * cell);
  }

  /** Makes good each cell that holds the centre of one of another's good cells. */
  public void include(Slice other) {
    for (int k = other.good.nextSetBit(0); k >= 0; k = other.good.nextSetBit(k + 1)) {
      Vec2 at = other.center(k % other.columns, k / other.columns).minus(corner).times(1 / cell);
      if (at.x() >= 0 && at.x() < columns && at.y() >= 0 && at.y() < rows) {
        good.set(((int) at.y()) * columns + (int) at.x());
      }
    }
  }
}
