package org.vnav.core.internal.bitmap;

import java.util.Arrays;

/** Tiles of 64 columns by 32 rows: one word a row, with the lowest column in the lowest bit. */
public final class Tiles {
  public static final int COLUMNS = 64;
  public static final int ROWS = 32;

  /** Bytes of heap that a mixed tile takes. */
  public static final int BYTES = 16 + 8 * ROWS;

  // Compared by reference, and never written to.
  @SuppressWarnings("MutablePublicArray")
  public static final long[] EMPTY = new long[ROWS];

  @SuppressWarnings("MutablePublicArray")
  public static final long[] FULL = new long[ROWS];

  static {
    Arrays.fill(FULL, -1L);
  }

  private Tiles() {}

  /** The shared tile if the rows are all clear or all set, and otherwise {@code rows} itself. */
  public static long[] canonical(long[] rows) {
    long any = 0;
    long all = -1;
    for (long row : rows) {
      any |= row;
      all &= row;
    }
    return any == 0 ? EMPTY : all == -1 ? FULL : rows;
  }

  /** A tile with the content of a scratch buffer. */
  public static long[] copyOf(long[] scratch) {
    long[] tile = canonical(scratch);
    return tile == scratch ? scratch.clone() : tile;
  }

  public static long[] and(long[] a, long[] b) {
    if (a == EMPTY || b == FULL || a == b) {
      return a;
    }
    if (b == EMPTY || a == FULL) {
      return b;
    }
    long[] both = new long[ROWS];
    for (int row = 0; row < ROWS; row++) {
      both[row] = a[row] & b[row];
    }
    return canonical(both);
  }

  /** The union, which is {@code a} itself when {@code b} adds nothing. */
  public static long[] or(long[] a, long[] b) {
    if (a == FULL || b == EMPTY || a == b) {
      return a;
    }
    if (a == EMPTY || b == FULL) {
      return b;
    }
    long[] either = new long[ROWS];
    for (int row = 0; row < ROWS; row++) {
      either[row] = a[row] | b[row];
    }
    return Arrays.equals(either, a) ? a : canonical(either);
  }

  public static long[] not(long[] tile) {
    if (tile == EMPTY || tile == FULL) {
      return tile == EMPTY ? FULL : EMPTY;
    }
    long[] opposite = new long[ROWS];
    for (int row = 0; row < ROWS; row++) {
      opposite[row] = ~tile[row];
    }
    return canonical(opposite);
  }

  public static int count(long[] tile) {
    if (tile == EMPTY || tile == FULL) {
      return tile == EMPTY ? 0 : COLUMNS * ROWS;
    }
    int count = 0;
    for (long row : tile) {
      count += Long.bitCount(row);
    }
    return count;
  }
}
