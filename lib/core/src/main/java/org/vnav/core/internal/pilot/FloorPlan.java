package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.PaintedLayer;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;

/**
 * The cells in which the fixed rules let a robot rest, flooded from one of them. It knows nothing
 * of inertia or movers. Under a limit per axis, a diagonal step takes no longer than a straight
 * one.
 */
final class FloorPlan {
  /** A column and a row of the grid. */
  record Cell(int column, int row) {}

  /** A closed cell holds 0. */
  private static final byte OPEN = 1;

  /** A flooded cell holds this plus its distance modulo 3, which tells its neighbours apart. */
  private static final byte FLOODED = 2;

  /** Cells in a row, with a closed one at either end. */
  private final int width;

  private final byte[] cells;
  private final int[] neighbours;
  private long flooded;

  FloorPlan(TiledKernel kernel) {
    Space space = kernel.space();
    Grid grid = space.grid;
    long[][] open = grid.rectangle(0, 0, grid.columns - 1, grid.rows - 1);
    for (PaintedLayer layer : kernel.fixedLayers()) {
      if (Controls.contains(layer.binds(space.velocity(0, 0)), Controls.COAST)) {
        long[][] closed = layer.plane(0, 0, 0);
        Arrays.setAll(open, tile -> Tiles.and(open[tile], Tiles.not(closed[tile])));
      }
    }
    width = grid.columns + 2;
    cells = new byte[width * (grid.rows + 2)];
    neighbours = new int[] {-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1};
    for (int tile = 0; tile < open.length; tile++) {
      open(open[tile], index(new Cell(grid.left(tile), grid.bottom(tile))));
    }
  }

  private void open(long[] tile, int corner) {
    for (int row = 0; row < Tiles.ROWS; row++) {
      // Adding the lowest bit of a run clears the run, and sets the bit after it.
      for (long rest = tile[row]; rest != 0; rest &= rest + (rest & -rest)) {
        int from = corner + row * width + Long.numberOfTrailingZeros(rest);
        int to = corner + row * width + Long.numberOfTrailingZeros(rest + (rest & -rest));
        Arrays.fill(cells, from, to, OPEN);
      }
    }
  }

  private int index(Cell cell) {
    return (cell.row + 1) * width + cell.column + 1;
  }

  private Cell cell(int index) {
    return new Cell(index % width - 1, index / width - 1);
  }

  /** The cells that {@link #way} has flooded: all that are nearer than the goal. */
  long flooded() {
    return flooded;
  }

  /** A shortest way from a cell to any of a plane's; empty if there is none. Call it once. */
  List<Cell> way(Cell from, Grid grid, long[][] goal) {
    int[] front = {index(from)};
    cells[front[0]] = FLOODED;
    for (int distance = 0; front.length > 0; distance++) {
      for (int index : front) {
        if (grid.get(goal, index % width - 1, index / width - 1)) {
          return back(index, distance, from);
        }
      }
      flooded += front.length;
      front = spread(front, mark(distance + 1));
    }
    return List.of();
  }

  private static byte mark(int distance) {
    return (byte) (FLOODED + distance % 3);
  }

  private int[] spread(int[] front, byte mark) {
    int[] next = new int[front.length + neighbours.length];
    int count = 0;
    for (int index : front) {
      next = count + neighbours.length <= next.length ? next : Arrays.copyOf(next, 2 * next.length);
      for (int step : neighbours) {
        if (cells[index + step] == OPEN) {
          cells[index + step] = mark;
          next[count++] = index + step;
        }
      }
    }
    return Arrays.copyOf(next, count);
  }

  /** Of the many shortest ways, the one that keeps nearest to its start. */
  private List<Cell> back(int end, int length, Cell start) {
    List<Cell> way = new ArrayList<>(List.of(cell(end)));
    for (int at = end, distance = length - 1; distance >= 0; distance--) {
      int best = -1;
      for (int step : neighbours) {
        if (cells[at + step] == mark(distance)
            && (best < 0 || squared(cell(at + step), start) < squared(cell(best), start))) {
          best = at + step;
        }
      }
      at = best;
      way.add(cell(at));
    }
    Collections.reverse(way);
    return way;
  }

  static long squared(Cell a, Cell b) {
    long across = (long) a.column - b.column;
    long up = (long) a.row - b.row;
    return across * across + up * up;
  }
}
