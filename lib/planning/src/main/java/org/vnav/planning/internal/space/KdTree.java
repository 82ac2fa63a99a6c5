package org.vnav.planning.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Numbered points, for Euclidean searches while they come and go. It is rebuilt whenever as many
 * have come as it held, which keeps it balanced though a search tree grows along its edge. Not
 * thread-safe.
 */
public final class KdTree {
  public static final int NONE = -1;
  public static final IntPredicate ALL = id -> true;

  private static final int BUCKET = 24;

  /** Points that lie closer than this along every axis are never parted. */
  private static final double SAME = 1e-9;

  private final class Cell {
    final double[] low = new double[dimensions];
    final double[] high = new double[dimensions];
    int count;
    int axis;
    double split;
    @Nullable Cell below;
    @Nullable Cell above;
    int[] ids = new int[BUCKET + 1];
    double[] points = new double[(BUCKET + 1) * dimensions];

    void cover(double[] source, int at) {
      for (int k = 0; k < dimensions; k++) {
        double value = source[at + k];
        if (count == 0 || value < low[k]) {
          low[k] = value;
        }
        if (count == 0 || value > high[k]) {
          high[k] = value;
        }
      }
      count++;
    }

    void append(int id, double[] source, int at) {
      if (count == ids.length) {
        ids = Arrays.copyOf(ids, 2 * count);
        points = Arrays.copyOf(points, 2 * count * dimensions);
      }
      ids[count] = id;
      System.arraycopy(source, at, points, count * dimensions, dimensions);
      cover(source, at);
    }

    void divide() {
      if (count <= BUCKET) {
        return;
      }
      for (int k = 0; k < dimensions; k++) {
        axis = high[k] - low[k] > high[axis] - low[axis] ? k : axis;
      }
      split = (low[axis] + high[axis]) / 2;
      if (high[axis] - low[axis] < SAME * Math.max(1, Math.abs(split))) {
        return;
      }
      Cell first = new Cell();
      Cell second = new Cell();
      for (int k = 0; k < count; k++) {
        (points[k * dimensions + axis] < split ? first : second)
            .append(ids[k], points, k * dimensions);
      }
      ids = new int[0];
      points = new double[0];
      below = first;
      above = second;
      first.divide();
      second.divide();
    }

    void emptyInto(Cell all) {
      if (below != null && above != null) {
        below.emptyInto(all);
        above.emptyInto(all);
      } else {
        for (int k = 0; k < count; k++) {
          all.append(ids[k], points, k * dimensions);
        }
      }
    }

    boolean isBeyond(double[] query, double squared) {
      double sum = 0;
      for (int k = 0; k < dimensions; k++) {
        // max(a, 0) = (a + |a|) / 2, with no branch to mispredict.
        double under = low[k] - query[k];
        double over = query[k] - high[k];
        double gap = under + Math.abs(under) + over + Math.abs(over);
        sum += gap * gap;
      }
      return sum >= 4 * squared;
    }
  }

  private final int dimensions;
  private Cell root;
  private int untilRebuild = 4 * BUCKET;
  private int best;
  private double bestSquared;

  public KdTree(int dimensions) {
    this.dimensions = dimensions;
    root = new Cell();
  }

  /** A tree of those of some points that are accepted, numbered by their place in the list. */
  public static KdTree of(int dimensions, List<double[]> points, IntPredicate accept) {
    KdTree tree = new KdTree(dimensions);
    for (int id = 0; id < points.size(); id++) {
      if (accept.test(id)) {
        tree.root.append(id, points.get(id), 0);
      }
    }
    tree.root.divide();
    return tree;
  }

  public int size() {
    return root.count;
  }

  public void add(int id, double[] point) {
    Cell cell = root;
    while (cell.below != null && cell.above != null) {
      cell.cover(point, 0);
      cell = point[cell.axis] < cell.split ? cell.below : cell.above;
    }
    cell.append(id, point, 0);
    cell.divide();
    if (--untilRebuild == 0) {
      Cell all = new Cell();
      root.emptyInto(all);
      all.divide();
      root = all;
      untilRebuild = 16 * BUCKET + 3 * size();
    }
  }

  /** Removes a point that was added with these arguments. */
  public void remove(int id, double[] point) {
    Cell cell = root;
    while (cell.below != null && cell.above != null) {
      cell.count--;
      cell = point[cell.axis] < cell.split ? cell.below : cell.above;
    }
    int slot = 0;
    while (cell.ids[slot] != id) {
      slot++;
    }
    int last = --cell.count;
    cell.ids[slot] = cell.ids[last];
    System.arraycopy(cell.points, last * dimensions, cell.points, slot * dimensions, dimensions);
  }

  /** The nearest accepted point, or {@link #NONE}. */
  public int nearest(double[] query, IntPredicate accept) {
    return nearest(query, Double.POSITIVE_INFINITY, accept);
  }

  /** The nearest accepted point that is nearer than {@code limit}, or {@link #NONE}. */
  public int nearest(double[] query, double limit, IntPredicate accept) {
    best = NONE;
    bestSquared = limit * limit;
    search(root, query, accept);
    return best;
  }

  /** How far off the last point found was. */
  public double distance() {
    return Math.sqrt(bestSquared);
  }

  private void search(Cell cell, double[] query, IntPredicate accept) {
    if (cell.count == 0) {
      return;
    }
    if (cell.below != null && cell.above != null) {
      double offset = query[cell.axis] - cell.split;
      search(offset < 0 ? cell.below : cell.above, query, accept);
      Cell far = offset < 0 ? cell.above : cell.below;
      if (offset * offset < bestSquared && !far.isBeyond(query, bestSquared)) {
        search(far, query, accept);
      }
      return;
    }
    double[] points = cell.points;
    for (int k = 0, at = 0; k < cell.count; k++) {
      double sum = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        double gap = points[at++] - query[axis];
        sum += gap * gap;
      }
      if (sum < bestSquared && accept.test(cell.ids[k])) {
        bestSquared = sum;
        best = cell.ids[k];
      }
    }
  }
}
