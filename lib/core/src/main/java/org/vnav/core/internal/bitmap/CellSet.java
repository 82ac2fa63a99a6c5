package org.vnav.core.internal.bitmap;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A set of cells in a few tiles of a grid. Not thread-safe. */
public final class CellSet {
  /** Takes the part of a rectangle that lies in one tile. */
  private interface Part {
    /** Returns whether to stop. {@code columns} has a bit for each. */
    boolean take(int tile, int firstRow, int lastRow, long columns);
  }

  private final Grid grid;
  private final Map<Integer, long[]> byTile = new HashMap<>();

  /** The rows between which all lie. */
  private int lowest = Integer.MAX_VALUE;

  private int highest = -1;

  public CellSet(Grid grid) {
    this.grid = grid;
  }

  /** Adds the cells that hold a point of a box, whose corners count cells. */
  public void add(double minX, double minY, double maxX, double maxY) {
    forParts(
        minX,
        minY,
        maxX,
        maxY,
        (tile, firstRow, lastRow, columns) -> {
          for (int row = firstRow; row <= lastRow; row++) {
            add(tile, row, columns);
          }
          return false;
        });
  }

  /** Adds some cells of one row of a tile. */
  public void add(int tile, int row, long columns) {
    if (columns != 0) {
      byTile.computeIfAbsent(tile, unused -> new long[Tiles.ROWS])[row] |= columns;
      lowest = Math.min(lowest, grid.bottom(tile) + row);
      highest = Math.max(highest, grid.bottom(tile) + row);
    }
  }

  /** Whether one of them holds a point of a box. */
  public boolean meets(double minX, double minY, double maxX, double maxY) {
    return maxY >= lowest
        && minY < highest + 1
        && forParts(
            minX,
            minY,
            maxX,
            maxY,
            (tile, firstRow, lastRow, columns) -> {
              long[] rows = byTile.get(tile);
              return rows != null
                  && IntStream.rangeClosed(firstRow, lastRow)
                      .anyMatch(row -> (rows[row] & columns) != 0);
            });
  }

  private boolean forParts(double minX, double minY, double maxX, double maxY, Part part) {
    int left = (int) Math.max(0, minX);
    int bottom = (int) Math.max(0, minY);
    int right = (int) Math.min(grid.tilesWide * Tiles.COLUMNS - 1, Math.floor(maxX));
    int top = (int) Math.min(grid.tilesHigh * Tiles.ROWS - 1, Math.floor(maxY));
    for (int row = bottom; row <= top; row = (row | 31) + 1) {
      for (int column = left; column <= right; column = (column | 63) + 1) {
        int tile = (row >> 5) * grid.tilesWide + (column >> 6);
        long columns = -1L << column & -1L >>> (63 - (Math.min(right, column | 63) & 63));
        if (part.take(tile, row & 31, Math.min(top, row | 31) & 31, columns)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A set that holds all cells within so many of these, along each axis. */
  public CellSet grown(int reach) {
    CellSet near = new CellSet(grid);
    byTile.forEach(
        (tile, rows) -> {
          for (int row = 0; row < Tiles.ROWS; row++) {
            if (rows[row] != 0) {
              int left = grid.left(tile) + Long.numberOfTrailingZeros(rows[row]);
              int right = grid.left(tile) + Long.SIZE - 1 - Long.numberOfLeadingZeros(rows[row]);
              int at = grid.bottom(tile) + row;
              near.add(left - reach, at - reach, right + reach, at + reach);
            }
          }
        });
    return near;
  }

  /** The tiles that hold any, as a new set. */
  public BitSet tiles() {
    BitSet tiles = new BitSet();
    byTile.keySet().forEach(tiles::set);
    return tiles;
  }

  /** Those of one tile. The rows must not be written to. */
  public long[] in(int tile) {
    return Tiles.canonical(byTile.getOrDefault(tile, Tiles.EMPTY));
  }
}
