package org.vnav.core.internal.bitmap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The painted points of a {@link RowPainter}, in eighths of a cell. Shapes overlap a great deal, so
 * the spans of each fine row are merged first, and only their union is written into the planes of
 * that row's offsets. Not thread-safe.
 */
final class FineRows {
  private static final int FINE = RowPainter.FINE;

  /** Fine rows in a row of tiles. */
  private static final int BAND = FINE * Tiles.ROWS;

  private final Grid grid;
  private final long offsets;
  private final long[][][] planes = new long[FINE * FINE][][];

  /**
   * Indexed {@code [band][fine row in it]}: the count of entries in use, this one included, and
   * then the first and last point of each span, from left to right.
   */
  private final int[] @Nullable [] @Nullable [] pending;

  FineRows(Grid grid, long offsets) {
    this.grid = grid;
    this.offsets = offsets;
    pending = new int[grid.tilesHigh][][];
  }

  /** The offsets along x that a fine row has, as eight bits. */
  int offsetsIn(int fineRow) {
    return (int) (offsets >>> ((fineRow & 7) * FINE)) & 0xff;
  }

  /** Paints the points of a fine row from {@code first} to {@code last}, all inside the grid. */
  void add(int fineRow, int first, int last) {
    int columns = offsetsIn(fineRow);
    if ((columns & (columns - 1)) == 0) {
      write(fineRow, first, last);
      return;
    }
    int[][] band = pending[fineRow / BAND];
    if (band == null) {
      band = new int[BAND][];
      pending[fineRow / BAND] = band;
    }
    int[] spans = band[fineRow % BAND];
    if (spans == null) {
      band[fineRow % BAND] = new int[] {3, first, last, 0, 0, 0, 0, 0, 0, 0, 0};
      return;
    }
    int at = firstReaching(spans, first - 1);
    int end = at;
    int from = first;
    int to = last;
    for (; end < spans[0] && spans[end] <= last + 1; end += 2) {
      from = Math.min(from, spans[end]);
      to = Math.max(to, spans[end + 1]);
    }
    if (end != at + 2) {
      if (spans[0] == spans.length) {
        spans = Arrays.copyOf(spans, 2 * spans.length + 1);
        band[fineRow % BAND] = spans;
      }
      System.arraycopy(spans, end, spans, at + 2, spans[0] - end);
      spans[0] += at + 2 - end;
    }
    spans[at] = from;
    spans[at + 1] = to;
  }

  /** The index of the first span that ends at or after a point. */
  private static int firstReaching(int[] spans, int point) {
    int low = 0;
    for (int count = spans[0] >> 1; count > 0; ) {
      int half = count >> 1;
      if (spans[2 * (low + half) + 2] < point) {
        low += half + 1;
        count -= half + 1;
      } else {
        count = half;
      }
    }
    return 2 * low + 1;
  }

  /** The planes by offset, with all that has been painted. Their tiles are still written to. */
  long[][][] planes() {
    for (int band = 0; band < pending.length; band++) {
      int[][] rows = pending[band];
      pending[band] = null;
      for (int row = 0; rows != null && row < BAND; row++) {
        int[] spans = rows[row];
        for (int at = 1; spans != null && at < spans[0]; at += 2) {
          write(band * BAND + row, spans[at], spans[at + 1]);
        }
      }
    }
    for (long rest = offsets; rest != 0; rest &= rest - 1) {
      plane(Long.numberOfTrailingZeros(rest));
    }
    return planes;
  }

  /** One plane, without the spans that are still being merged. */
  long[][] plane(int offset) {
    if (planes[offset] == null) {
      planes[offset] = grid.emptyPlane();
    }
    return planes[offset];
  }

  private void write(int fineRow, int first, int last) {
    for (int rest = offsetsIn(fineRow); rest != 0; rest &= rest - 1) {
      int ox = Integer.numberOfTrailingZeros(rest);
      fill(plane((fineRow & 7) * FINE + ox), fineRow >> 3, (first - ox + 7) >> 3, (last - ox) >> 3);
    }
  }

  private void fill(long[][] plane, int row, int from, int to) {
    for (int column = from; column <= to; column = (column | 63) + 1) {
      int at = (row >> 5) * grid.tilesWide + (column >> 6);
      if (plane[at] == Tiles.FULL) {
        continue;
      }
      if (plane[at] == Tiles.EMPTY) {
        plane[at] = new long[Tiles.ROWS];
      }
      plane[at][row & 31] |= -1L << column & -1L >>> (63 - (Math.min(to, column | 63) & 63));
    }
  }
}
