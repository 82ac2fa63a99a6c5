package org.vnav.core.internal.bitmap;

/**
 * A tile's worth of bits that is narrowed by shifted planes: the inner loop of every sweep. It
 * keeps track of the rows that still hold a bit, and works on those alone. One for each thread.
 */
public final class Sieve {
  private final Grid grid;
  private final long[] bits = new long[Tiles.ROWS];
  private int low;
  private int high;

  public Sieve(Grid grid) {
    this.grid = grid;
  }

  /** Starts from a tile's bits. */
  public void load(long[] tile) {
    System.arraycopy(tile, 0, bits, 0, Tiles.ROWS);
    low = 0;
    high = Tiles.ROWS;
    trim();
  }

  /** Keeps the bits that are set in the window of {@code plane} with this lower left corner. */
  public boolean keep(long[][] plane, int column, int row) {
    return narrow(plane, column, row, 0);
  }

  /** Drops the bits that are set in that window. Like {@link #keep}, says whether any are left. */
  public boolean drop(long[][] plane, int column, int row) {
    return narrow(plane, column, row, -1L);
  }

  /** Clears the bits that are left from {@code open}, and says whether that still has any. */
  public boolean clearFrom(long[] open) {
    long any = 0;
    for (int r = low; r < high; r++) {
      open[r] &= ~bits[r];
    }
    for (int r = 0; r < Tiles.ROWS; r++) {
      any |= open[r];
    }
    return any != 0;
  }

  private boolean narrow(long[][] plane, int column, int row, long flip) {
    int offset = row & 31;
    int seam = Tiles.ROWS - offset;
    if (low < seam) {
      narrowRows(plane, column, row >> 5, low, Math.min(high, seam), offset, flip);
    }
    if (high > seam) {
      narrowRows(plane, column, (row >> 5) + 1, Math.max(low, seam), high, -seam, flip);
    }
    return trim();
  }

  private void narrowRows(
      long[][] plane, int column, int up, int from, int to, int offset, long flip) {
    int shift = column & 63;
    long[] left = grid.tile(plane, column >> 6, up);
    long[] right = shift == 0 ? left : grid.tile(plane, (column >> 6) + 1, up);
    if (left == right && left == (flip == 0 ? Tiles.FULL : Tiles.EMPTY)) {
      return;
    }
    long[] rows = bits;
    // With no shift, Java takes "<< -0" as no shift either, and right is left.
    for (int r = from; r < to; r++) {
      rows[r] &= (left[r + offset] >>> shift | right[r + offset] << -shift) ^ flip;
    }
  }

  private boolean trim() {
    while (low < high && bits[low] == 0) {
      low++;
    }
    while (low < high && bits[high - 1] == 0) {
      high--;
    }
    return low < high;
  }
}
