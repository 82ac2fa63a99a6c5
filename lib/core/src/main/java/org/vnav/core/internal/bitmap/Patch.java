package org.vnav.core.internal.bitmap;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A plane that is clear outside a box of tiles, and keeps that box alone. What a mover forbids at
 * one instant then costs the same in a world of any size. Immutable.
 */
public final class Patch {
  /** The tiles of the box, whose first column and row in the whole plane follow. */
  final Grid grid;

  final long[][] tiles;
  final int left;
  final int bottom;

  /** Cuts the box out of a plane, which is not changed afterwards. */
  public Patch(Grid whole, long[][] plane) {
    int first = whole.tilesWide;
    int last = -1;
    int low = whole.tilesHigh;
    int high = -1;
    for (int up = 0; up < whole.tilesHigh; up++) {
      for (int across = 0; across < whole.tilesWide; across++) {
        if (plane[up * whole.tilesWide + across] != Tiles.EMPTY) {
          first = Math.min(first, across);
          last = Math.max(last, across);
          low = Math.min(low, up);
          high = up;
        }
      }
    }
    left = first * Tiles.COLUMNS;
    bottom = low * Tiles.ROWS;
    grid =
        new Grid(
            Math.max(0, last + 1 - first) * Tiles.COLUMNS,
            Math.max(0, high + 1 - low) * Tiles.ROWS);
    tiles = grid.tiles() == plane.length ? plane : new long[grid.tiles()][];
    for (int up = 0; tiles != plane && up < grid.tilesHigh; up++) {
      System.arraycopy(plane, start(whole, up), tiles, up * grid.tilesWide, grid.tilesWide);
    }
  }

  /** The number in the whole plane of the first tile in a row of the box. */
  private int start(Grid whole, int up) {
    return (bottom / Tiles.ROWS + up) * whole.tilesWide + left / Tiles.COLUMNS;
  }

  public boolean get(int column, int row) {
    return grid.get(tiles, column - left, row - bottom);
  }

  /** The whole plane, which must not be written to. */
  public long[][] plane(Grid whole) {
    if (tiles.length == whole.tiles()) {
      return tiles;
    }
    long[][] plane = whole.emptyPlane();
    for (int up = 0; up < grid.tilesHigh; up++) {
      System.arraycopy(tiles, up * grid.tilesWide, plane, start(whole, up), grid.tilesWide);
    }
    return plane;
  }

  /** Adds its bits to a whole plane, whose tiles are replaced. */
  public void addTo(Grid whole, long[][] plane) {
    for (int tile = 0; tile < tiles.length; tile++) {
      int at = start(whole, tile / grid.tilesWide) + tile % grid.tilesWide;
      plane[at] = Tiles.or(plane[at], tiles[tile]);
    }
  }

  /** Marks the tiles of the whole plane that hold a bit. */
  public void mark(Grid whole, BitSet used) {
    for (int up = 0; up < grid.tilesHigh; up++) {
      for (int across = 0; across < grid.tilesWide; across++) {
        if (tiles[up * grid.tilesWide + across] != Tiles.EMPTY) {
          used.set(start(whole, up) + across);
        }
      }
    }
  }

  /** The patches of some planes, and null where there is none. */
  public static Patch[] of(Grid whole, long[][][] planes) {
    Patch[] patches = new Patch[planes.length];
    Arrays.setAll(patches, k -> planes[k] == null ? null : new Patch(whole, planes[k]));
    return patches;
  }
}
