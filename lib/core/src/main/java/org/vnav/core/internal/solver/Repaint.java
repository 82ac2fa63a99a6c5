package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * The part of a painting of still shapes that a change of the world bears on. A painting is the
 * union of its shapes, so a cell comes out the same from just the shapes that reach it.
 */
public final class Repaint {
  /** Takes the part of a rectangle of cells that lies in one tile. */
  private interface Part {
    /** Returns whether to stop. {@code columns} has a bit for each. */
    boolean take(int tile, int firstRow, int lastRow, long columns);
  }

  private final Grid grid;
  private final UnaryOperator<Vec2> toGrid;
  private final double margin;

  /** By tile: the cells that a shape which has come or gone may reach. */
  private final Map<Integer, long[]> dirty = new HashMap<>();

  private final List<Shape> shapes;

  /** By tile: the cells in which some point has become free, or forbidden. */
  private final Map<Integer, long[]> freed = new HashMap<>();

  private final Map<Integer, long[]> forbidden = new HashMap<>();

  /** {@code margin} is the most cells, along an axis, by which a shape is grown when painted. */
  public Repaint(
      Grid grid, UnaryOperator<Vec2> toGrid, double margin, List<Shape> before, List<Shape> after) {
    this.grid = grid;
    this.toGrid = toGrid;
    this.margin = margin + 1;
    Set<Shape> old = new HashSet<>(before);
    Set<Shape> kept = new HashSet<>(after);
    Stream.concat(
            before.stream().filter(shape -> !kept.contains(shape)),
            after.stream().filter(shape -> !old.contains(shape)))
        .forEach(shape -> forParts(shape, marking(dirty)));
    shapes = after.stream().filter(shape -> forParts(shape, this::isDirty)).toList();
  }

  private static long[] rows(Map<Integer, long[]> cells, int tile) {
    return cells.computeIfAbsent(tile, unused -> new long[Tiles.ROWS]);
  }

  private static Part marking(Map<Integer, long[]> cells) {
    return (tile, firstRow, lastRow, columns) -> {
      long[] rows = rows(cells, tile);
      for (int row = firstRow; row <= lastRow; row++) {
        rows[row] |= columns;
      }
      return false;
    };
  }

  private boolean isDirty(int tile, int firstRow, int lastRow, long columns) {
    long[] rows = dirty.get(tile);
    return rows != null
        && IntStream.rangeClosed(firstRow, lastRow).anyMatch(row -> (rows[row] & columns) != 0);
  }

  private boolean forParts(Shape shape, Part part) {
    Box extent = shape.extent();
    Vec2 min = toGrid.apply(extent.min());
    Vec2 max = toGrid.apply(extent.max());
    return forParts(min.x() - margin, min.y() - margin, max.x() + margin, max.y() + margin, part);
  }

  /** Goes through the cells that hold a point of a box, and says whether it was stopped. */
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

  /** The shapes that must be painted again. */
  public List<Shape> shapes() {
    return shapes;
  }

  /**
   * The new painting, from the old one and one of the {@link #shapes}. Each has a plane or null for
   * each offset.
   *
   * @param marksFree whether a set bit is a free point, and not a forbidden one
   */
  public synchronized long[][][] merge(long[][][] old, long[][][] fresh, boolean marksFree) {
    long[][][] merged = old.clone();
    for (Map.Entry<Integer, long[]> part : dirty.entrySet()) {
      int tile = part.getKey();
      long[] gained = rows(marksFree ? freed : forbidden, tile);
      long[] lost = rows(marksFree ? forbidden : freed, tile);
      for (int offset = 0; offset < old.length; offset++) {
        if (old[offset] == null) {
          continue;
        }
        long[] rows = old[offset][tile].clone();
        for (int row = 0; row < Tiles.ROWS; row++) {
          long flipped = (rows[row] ^ fresh[offset][tile][row]) & part.getValue()[row];
          gained[row] |= flipped & ~rows[row];
          lost[row] |= flipped & rows[row];
          rows[row] ^= flipped;
        }
        if (!Arrays.equals(rows, old[offset][tile])) {
          merged[offset] = merged[offset] == old[offset] ? old[offset].clone() : merged[offset];
          merged[offset][tile] = Tiles.canonical(rows);
        }
      }
    }
    return merged;
  }

  /** By tile: the cells within so many of a point that has become free, along each axis. */
  Map<Integer, long[]> nearFreed(int reach) {
    return near(freed, reach);
  }

  /** The same for a point that has become forbidden. */
  Map<Integer, long[]> nearForbidden(int reach) {
    return near(forbidden, reach);
  }

  private Map<Integer, long[]> near(Map<Integer, long[]> cells, int reach) {
    Map<Integer, long[]> near = new HashMap<>();
    cells.forEach(
        (tile, rows) -> {
          for (int row = 0; row < Tiles.ROWS; row++) {
            if (rows[row] != 0) {
              int left = grid.left(tile) + Long.numberOfTrailingZeros(rows[row]);
              int right = grid.left(tile) + Long.SIZE - 1 - Long.numberOfLeadingZeros(rows[row]);
              int at = grid.bottom(tile) + row;
              forParts(left - reach, at - reach, right + reach, at + reach, marking(near));
            }
          }
        });
    near.replaceAll((tile, rows) -> Tiles.canonical(rows));
    return near;
  }
}
