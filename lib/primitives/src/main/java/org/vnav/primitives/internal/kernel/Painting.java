package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.bitmap.CellBox;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * One painting: for each brush and each offset within a cell, a plane of tiles.
 *
 * @param planes indexed {@code [brush][offset][tile][row]}
 */
@SuppressWarnings("ArrayRecordComponent") // Paintings are never compared.
record Painting(long[][][][] planes) {
  /** The union with another of the same brushes. */
  Painting or(Painting other) {
    long[][][][] both = new long[planes.length][][][];
    for (int brush = 0; brush < both.length; brush++) {
      both[brush] = planes[brush].clone();
      for (int offset = 0; offset < both[brush].length; offset++) {
        long[][] one = planes[brush][offset];
        long[][] two = other.planes[brush][offset];
        if (one != null) {
          both[brush][offset] = new long[one.length][];
          Arrays.setAll(both[brush][offset], tile -> Tiles.or(one[tile], two[tile]));
        }
      }
    }
    return new Painting(both);
  }

  /** The tiles that hold paint. */
  BitSet tilesInUse() {
    BitSet used = new BitSet();
    for (long[][][] offsets : planes) {
      for (long[][] plane : offsets) {
        for (int tile = 0; plane != null && tile < plane.length; tile++) {
          if (plane[tile] != Tiles.EMPTY) {
            used.set(tile);
          }
        }
      }
    }
    return used;
  }

  /** The least box around the paint. */
  CellBox extent(Grid grid) {
    CellBox box = CellBox.NONE;
    for (long[][][] offsets : planes) {
      for (long[][] plane : offsets) {
        box = plane == null ? box : box.with(grid, plane);
      }
    }
    return box;
  }
}
