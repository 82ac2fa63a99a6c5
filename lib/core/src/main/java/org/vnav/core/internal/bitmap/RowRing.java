package org.vnav.core.internal.bitmap;

import java.util.Arrays;

/**
 * The latest rows of many planes, in one circular array. A word at any shift is then two reads with
 * no tile to look up, and a shift of any plane is one number, its <em>offset</em>. What lies beside
 * the planes reads as clear. Not thread-safe.
 */
public final class RowRing {
  /** Words in a row of one plane, with the clear ones that part it from the next. */
  private final int width;

  /** Words in a row of all planes. */
  private final int stride;

  private final long[] words;

  /**
   * Makes a ring that holds so many rows.
   *
   * @param across words in a row of a plane
   * @param reach the largest shift along a row, in bits
   */
  public RowRing(int planes, int rows, int across, int reach) {
    width = width(across, reach);
    stride = planes * width;
    words = new long[2 * Integer.highestOneBit(stride * (rows + 1))];
  }

  /** The most bytes that such a ring takes. */
  public static double bytes(int planes, int rows, int across, int reach) {
    return 2.0 * Long.BYTES * planes * (rows + 1) * width(across, reach);
  }

  private static int width(int across, int reach) {
    return across + reach / Long.SIZE + 1;
  }

  /** The offset that reads a plane so many columns and rows further on. Offsets add up. */
  public int offset(int plane, int dx, int dy) {
    return (dy * stride + plane * width) * Long.SIZE + dx;
  }

  /** Where a word of a row is. It may overflow, which goes round the ring too. */
  public int place(int row, int word) {
    return row * stride + word;
  }

  public long read(int place, int offset) {
    long[] ring = words;
    int at = place + (offset >> 6);
    return ring[at & (ring.length - 1)] >>> offset
        | ring[(at + 1) & (ring.length - 1)] << 1 << ~offset;
  }

  /** Sets some bits in a word of a plane. */
  public void add(int place, int plane, long bits) {
    words[(place + plane * width) & (words.length - 1)] |= bits;
  }

  /** Makes room for a row, in place of the oldest. */
  public void clear(int row) {
    int from = place(row, 0) & (words.length - 1);
    int to = Math.min(from + stride, words.length);
    Arrays.fill(words, from, to, 0);
    Arrays.fill(words, 0, from + stride - to, 0);
  }
}
