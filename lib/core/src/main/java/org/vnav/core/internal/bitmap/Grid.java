package org.vnav.core.internal.bitmap;

import java.util.Arrays;
import java.util.BitSet;

/** The size and tiling of a family of planes. All that lies beyond the tiles reads as clear. */
public final class Grid {
  public final int columns;
  public final int rows;
  public final int tilesWide;
  public final int tilesHigh;

  public Grid(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    tilesWide = (columns + Tiles.COLUMNS - 1) / Tiles.COLUMNS;
    tilesHigh = (rows + Tiles.ROWS - 1) / Tiles.ROWS;
  }

  public int tiles() {
    return tilesWide * tilesHigh;
  }

  /** The first column of a tile. */
  public int left(int tile) {
    return tile % tilesWide * Tiles.COLUMNS;
  }

  /** The first row of a tile. */
  public int bottom(int tile) {
    return tile / tilesWide * Tiles.ROWS;
  }

  public long[][] emptyPlane() {
    long[][] plane = new long[tiles()][];
    Arrays.fill(plane, Tiles.EMPTY);
    return plane;
  }

  /** The tile in a column and row of tiles. */
  public long[] tile(long[][] plane, int across, int up) {
    return across < 0 || up < 0 || across >= tilesWide || up >= tilesHigh
        ? Tiles.EMPTY
        : plane[up * tilesWide + across];
  }

  public boolean get(long[][] plane, int column, int row) {
    return (tile(plane, column >> 6, row >> 5)[row & 31] >>> column & 1) != 0;
  }

  /** Sets one bit inside the grid, replacing its tile. */
  public void set(long[][] plane, int column, int row) {
    int at = (row >> 5) * tilesWide + (column >> 6);
    long[] tile = plane[at].clone();
    tile[row & 31] |= 1L << column;
    plane[at] = Tiles.canonical(tile);
  }

  /** A plane with the bits from one corner to the other, both included. */
  public long[][] rectangle(int column0, int row0, int column1, int row1) {
    long[][] plane = emptyPlane();
    long[] scratch = new long[Tiles.ROWS];
    for (int tile = 0; tile < plane.length; tile++) {
      int from = Math.max(column0 - left(tile), 0);
      int to = Math.min(column1 - left(tile), Tiles.COLUMNS - 1);
      int low = Math.max(row0 - bottom(tile), 0);
      int high = Math.min(row1 - bottom(tile), Tiles.ROWS - 1);
      if (from <= to && low <= high) {
        Arrays.fill(scratch, 0);
        Arrays.fill(scratch, low, high + 1, -1L << from & -1L >>> (63 - to));
        plane[tile] = Tiles.copyOf(scratch);
      }
    }
    return plane;
  }

  /** The tiles that hold any cell from one corner to the other, both included. */
  public BitSet tilesOver(int column0, int row0, int column1, int row1) {
    BitSet tiles = new BitSet();
    int from = Math.max(0, column0 >> 6);
    int to = Math.min(tilesWide - 1, column1 >> 6);
    for (int up = Math.max(0, row0 >> 5);
        from <= to && up <= Math.min(tilesHigh - 1, row1 >> 5);
        up++) {
      tiles.set(up * tilesWide + from, up * tilesWide + to + 1);
    }
    return tiles;
  }

  /** Whether all bits are set from one corner to the other, both included and inside the grid. */
  boolean isFull(long[][] plane, int column0, int row0, int column1, int row1) {
    for (int column = column0; column <= column1; column = (column | 63) + 1) {
      long mask = -1L << column & -1L >>> (63 - (Math.min(column1, column | 63) & 63));
      for (int row = row0; row <= row1; row = (row | 31) + 1) {
        long[] tile = plane[(row >> 5) * tilesWide + (column >> 6)];
        for (int r = row & 31, last = Math.min(row1, row | 31) & 31; r <= last; r++) {
          if ((~tile[r] & mask) != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Adds to {@code into} every tile that a tile of {@code marked} overlaps after some shift between
   * (dx0, dy0) and (dx1, dy1) cells.
   */
  public void spread(BitSet marked, int dx0, int dy0, int dx1, int dy1, BitSet into) {
    for (int tile = marked.nextSetBit(0); tile >= 0; tile = marked.nextSetBit(tile + 1)) {
      int across = tile % tilesWide;
      int up = tile / tilesWide;
      int from = Math.max(0, across + (dx0 >> 6));
      int to = Math.min(tilesWide - 1, across + ((dx1 + 63) >> 6));
      int top = Math.min(tilesHigh - 1, up + ((dy1 + 31) >> 5));
      for (int row = Math.max(0, up + (dy0 >> 5)); from <= to && row <= top; row++) {
        into.set(row * tilesWide + from, row * tilesWide + to + 1);
      }
    }
  }

  /** The grid with rows for columns. */
  public Grid transposed() {
    return new Grid(rows, columns);
  }

  /** A plane with rows for columns, on the {@link #transposed} grid. */
  public long[][] transpose(long[][] plane) {
    Grid turned = transposed();
    long[][] result = turned.emptyPlane();
    long[] square = new long[Tiles.COLUMNS];
    for (int across = 0; across < tilesWide; across++) {
      for (int up = 0; up < turned.tilesWide; up++) {
        System.arraycopy(tile(plane, across, 2 * up), 0, square, 0, Tiles.ROWS);
        System.arraycopy(tile(plane, across, 2 * up + 1), 0, square, Tiles.ROWS, Tiles.ROWS);
        mirror(square);
        for (int half = 0; half < 2 && 2 * across + half < turned.tilesHigh; half++) {
          result[(2 * across + half) * turned.tilesWide + up] =
              Tiles.canonical(
                  Arrays.copyOfRange(square, half * Tiles.ROWS, (half + 1) * Tiles.ROWS));
        }
      }
    }
    return result;
  }

  /** Transposes 64 × 64 bits, by swapping ever smaller blocks across the diagonal. */
  private static void mirror(long[] square) {
    long mask = 0xffffffffL;
    for (int size = 32; size != 0; size >>= 1, mask ^= mask << size) {
      for (int row = 0; row < Long.SIZE; row = (row + size + 1) & ~size) {
        long swapped = (square[row] >>> size ^ square[row + size]) & mask;
        square[row] ^= swapped << size;
        square[row + size] ^= swapped;
      }
    }
  }

  /** The tiles that two planes do not share. */
  public static BitSet differences(long[][] a, long[][] b) {
    BitSet different = new BitSet();
    for (int tile = 0; a != b && tile < a.length; tile++) {
      if (a[tile] != b[tile]) {
        different.set(tile);
      }
    }
    return different;
  }

  public static long count(long[][] plane) {
    long count = 0;
    for (long[] tile : plane) {
      count += Tiles.count(tile);
    }
    return count;
  }
}
