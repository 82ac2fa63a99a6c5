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
}
