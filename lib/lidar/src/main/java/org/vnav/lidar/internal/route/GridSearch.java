package org.vnav.lidar.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.LongHeap;
import org.vnav.core.internal.plane.Planar;

/**
 * A* from the robot to a goal, on which unseen ground is open floor. It is done in portions, so
 * that no decision is late. Not thread-safe.
 */
final class GridSearch {
  enum Stage {
    SEARCHING,
    FOUND,
    NO_ROUTE
  }

  /** The factor on the heuristic. A route costs at most so many times the best. */
  private static final double GREED = 1.2;

  /** Metres beyond all that has been seen through which a route may lead, besides its berth. */
  private static final double BORDER = 1;

  /** Cells along a side of the search, and cells that it expands, at most. */
  private static final int WIDEST = 1 << 15;

  private static final int MOST = 2_000_000;
  private static final int[] DX = {1, 0, -1, 0, 1, -1, -1, 1};
  private static final int[] DY = {0, 1, 0, -1, 1, 1, -1, -1};

  private static final class Tile {
    final float[] cost = new float[SparseTiles.CELLS];
    final byte[] cameBy = new byte[SparseTiles.CELLS];
    final boolean[] closed = new boolean[SparseTiles.CELLS];

    Tile() {
      Arrays.fill(cost, Float.POSITIVE_INFINITY);
    }
  }

  private final ObstacleMemory memory;
  private final Berth berth;
  private final Vec2 goal;
  private final double within;
  private final SparseTiles<Tile> tiles = new SparseTiles<>(Tile::new);

  /** The bits of an estimate, then a cell's column and row from the corner of the search. */
  private final LongHeap open = new LongHeap();

  private final int left;
  private final int bottom;
  private final int right;
  private final int top;
  private final List<Vec2> route = new ArrayList<>();
  private int expanded;

  /** The route ends {@code within} so many metres of the goal, or nearer. */
  GridSearch(ObstacleMemory memory, Berth berth, Vec2 start, Vec2 goal, double within) {
    this.memory = memory;
    this.berth = berth;
    this.goal = goal;
    this.within = Math.max(within, 0.75 * memory.cell());
    List<Vec2> places = new ArrayList<>(List.of(start, goal));
    memory.extent().ifPresent(seen -> places.addAll(seen.corners()));
    double border = BORDER + berth.ample();
    int column = memory.indexOf(start.x());
    int row = memory.indexOf(start.y());
    left =
        Math.max(column - WIDEST / 2, memory.indexOf(extreme(places, Vec2::x).getMin() - border));
    right = Math.min(left + WIDEST - 1, memory.indexOf(extreme(places, Vec2::x).getMax() + border));
    bottom = Math.max(row - WIDEST / 2, memory.indexOf(extreme(places, Vec2::y).getMin() - border));
    top = Math.min(bottom + WIDEST - 1, memory.indexOf(extreme(places, Vec2::y).getMax() + border));
    reach(column, row, 0, -1);
  }

  private static DoubleSummaryStatistics extreme(List<Vec2> places, ToDoubleFunction<Vec2> axis) {
    return places.stream().mapToDouble(axis).summaryStatistics();
  }

  /** Expands so many more cells, at most. */
  Stage advance(int cells) {
    for (int end = expanded + cells; expanded < end; ) {
      if (open.isEmpty() || expanded > MOST) {
        return Stage.NO_ROUTE;
      }
      long next = open.remove();
      int column = left + (int) ((next >> 16) & 0xFFFF);
      int row = bottom + (int) (next & 0xFFFF);
      Tile tile = tiles.at(column, row);
      int index = SparseTiles.index(column, row);
      if (!tile.closed[index]) {
        tile.closed[index] = true;
        expanded++;
        if (toGoal(column, row) <= within) {
          trace(column, row);
          return Stage.FOUND;
        }
        expand(column, row, tile.cost[index]);
      }
    }
    return Stage.SEARCHING;
  }

  /** A place in each cell from the start to the goal, once they are found. */
  List<Vec2> route() {
    return route;
  }

  private void expand(int column, int row, double cost) {
    double here = memory.clearance(column, row);
    for (int way = 0; way < DX.length; way++) {
      int x = column + DX[way];
      int y = row + DY[way];
      double there = memory.clearance(x, y);
      // A robot that is too near an obstacle may leave it.
      if (x >= left
          && x <= right
          && y >= bottom
          && y <= top
          && (there >= berth.least() || there > here)) {
        reach(x, y, cost + memory.cell() * (way < 4 ? 1 : Math.sqrt(2)) * berth.cost(there), way);
      }
    }
  }

  private void reach(int column, int row, double cost, int way) {
    Tile tile = tiles.at(column, row);
    int index = SparseTiles.index(column, row);
    if (!tile.closed[index] && (float) cost < tile.cost[index]) {
      tile.cost[index] = (float) cost;
      tile.cameBy[index] = (byte) way;
      long estimate = Float.floatToIntBits((float) (cost + GREED * toGoal(column, row)));
      open.add((estimate << 32) | ((long) (column - left) << 16) | (row - bottom));
    }
  }

  private double toGoal(int column, int row) {
    return Planar.length(column * memory.cell() - goal.x(), row * memory.cell() - goal.y());
  }

  private void trace(int lastColumn, int lastRow) {
    for (int column = lastColumn, row = lastRow; ; ) {
      route.add(
          new Vec2(column, row)
              .times(memory.cell())
              .plus(new Vec2(toRidge(column, row, 1, 0), toRidge(column, row, 0, 1))));
      int way = tiles.at(column, row).cameBy[SparseTiles.index(column, row)];
      if (way < 0) {
        break;
      }
      column -= DX[way];
      row -= DY[way];
    }
    Collections.reverse(route);
  }

  /** Metres along an axis from a cell's middle to the middle of a passage that runs through it. */
  private double toRidge(int column, int row, int dx, int dy) {
    double before = memory.clearance(column - dx, row - dy);
    double after = memory.clearance(column + dx, row + dy);
    // Clearance falls to both sides of a ridge with a slope of 1.
    return memory.clearance(column, row) >= Math.max(before, after) ? (after - before) / 2 : 0;
  }
}
