package org.vnav.core.internal.bitmap;

/** The cells from one corner to the other, both included. It has none if they are swapped. */
public record CellBox(int left, int bottom, int right, int top) {
  /** Far enough from the limits of an int to be moved about. */
  public static final CellBox NONE = new CellBox(1 << 29, 1 << 29, -(1 << 29), -(1 << 29));

  /** The least box that holds this one and the bits of a plane. */
  public CellBox with(Grid grid, long[][] plane) {
    CellBox box = this;
    for (int tile = 0; tile < plane.length; tile++) {
      box =
          plane[tile] == Tiles.EMPTY
              ? box
              : box.with(plane[tile], grid.left(tile), grid.bottom(tile));
    }
    return box;
  }

  private CellBox with(long[] tile, int column, int row) {
    long columns = 0;
    int rows = 0;
    for (int r = 0; r < Tiles.ROWS; r++) {
      columns |= tile[r];
      rows |= tile[r] == 0 ? 0 : 1 << r;
    }
    return new CellBox(
        Math.min(left, column + Long.numberOfTrailingZeros(columns)),
        Math.min(bottom, row + Integer.numberOfTrailingZeros(rows)),
        Math.max(right, column + Tiles.COLUMNS - 1 - Long.numberOfLeadingZeros(columns)),
        Math.max(top, row + Tiles.ROWS - 1 - Integer.numberOfLeadingZeros(rows)));
  }
}
