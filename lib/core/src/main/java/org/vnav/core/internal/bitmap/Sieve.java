package org.vnav.core.internal.bitmap;

import java.util.Arrays;

/**
 * A tile's worth of bits that is narrowed by shifted planes: the inner loop of every sweep. It
 * keeps track of the rows that still hold a bit, and works on those alone. One for each thread.
 */
public final class Sieve {
  private final Grid grid;

  /** Only the rows from {@link #low} up to but without {@link #high} count. */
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
    return narrow(bits, grid, plane, column, row, 0);
  }

  /** Starts from what {@link #keep} would leave of another sieve's bits. */
  public boolean keepOf(Sieve other, long[][] plane, int column, int row) {
    low = other.low;
    high = other.high;
    return narrow(other.bits, grid, plane, column, row, 0);
  }

  /** Drops the bits that are set in that window. Like {@link #keep}, says whether any are left. */
  public boolean drop(long[][] plane, int column, int row) {
    return narrow(bits, grid, plane, column, row, -1L);
  }

  public boolean drop(Patch patch, int column, int row) {
    return narrow(bits, patch.grid, patch.tiles, column - patch.left, row - patch.bottom, -1L);
  }

  /** Drops the bits that are left in another sieve. */
  public boolean drop(Sieve other) {
    for (int r = other.low; r < other.high; r++) {
      bits[r] &= ~other.bits[r];
    }
    return trim();
  }

  /** Clears the bits that are left from {@code open}, and says whether that still has any. */
  public boolean clearFrom(long[] open) {
    for (int r = low; r < high; r++) {
      open[r] &= ~bits[r];
    }
    return !Arrays.equals(open, Tiles.EMPTY);
  }

  /** Whether a bit is left from one corner to the other, which count from the tile's own. */
  public boolean hasAnyIn(int column0, int row0, int column1, int row1) {
    if (column0 > 63 || column1 < 0) {
      return false;
    }
    long mask = -1L << Math.max(0, column0) & -1L >>> (63 - Math.min(63, column1));
    for (int r = Math.max(low, row0); r <= Math.min(high - 1, row1); r++) {
      if ((bits[r] & mask) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Writes the bits that are left into a tile's rows. */
  public void copyTo(long[] rows) {
    System.arraycopy(Tiles.EMPTY, 0, rows, 0, Tiles.ROWS);
    System.arraycopy(bits, low, rows, low, high - low);
  }

  private boolean narrow(long[] own, Grid in, long[][] plane, int column, int row, long flip) {
    int offset = row & 31;
    int seam = Math.max(low, Math.min(high, Tiles.ROWS - offset));
    int end = high;
    if (low < seam && !narrowRows(own, in, plane, column, row, low, seam, flip)) {
      low = seam;
    }
    if (seam < end && !narrowRows(own, in, plane, column, row, seam, end, flip)) {
      high = seam;
    }
    return trim();
  }

  /** Narrows rows that meet one row of tiles. False if none is left, and they were not written. */
  private boolean narrowRows(
      long[] own, Grid in, long[][] plane, int column, int row, int from, int to, long flip) {
    int shift = column & 63;
    int up = (row + from) >> 5;
    long[] left = in.tile(plane, column >> 6, up);
    long[] right = shift == 0 ? left : in.tile(plane, (column >> 6) + 1, up);
    long[] rows = bits;
    if (left == right && (left == Tiles.EMPTY || left == Tiles.FULL)) {
      if (own != rows && left[0] != flip) {
        System.arraycopy(own, from, rows, from, to - from);
      }
      return left[0] != flip;
    }
    int offset = row - up * Tiles.ROWS;
    // With no shift, Java takes "<< -0" as no shift either, and right is left.
    for (int r = from; r < to; r++) {
      rows[r] = own[r] & ((left[r + offset] >>> shift | right[r + offset] << -shift) ^ flip);
    }
    return true;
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
