package org.vnav.core.internal.solver;

import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.kernel.Lattice;

/**
 * Where an arc is at the instants k/M of a step, in eighths of a cell from the start's cell. Kernel
 * files depend on this rounding.
 */
public final class Stencil {
  private final int levels;
  private final int intervals;
  private final int[][] eighths;
  private final double rounding;
  private final int head;
  private final int tail;

  public Stencil(int levels, int intervals) {
    this.levels = levels;
    this.intervals = intervals;
    eighths = new int[3 * (2 * levels + 1)][intervals + 1];
    long square = (long) intervals * intervals;
    long worst = 0;
    for (int n = -levels; n <= levels; n++) {
      for (int u = -1; u <= 1; u++) {
        for (int k = 0; k <= intervals; k++) {
          // 8 M² ((n mod 2)/2 + n s + u s²/2) with s = k/M, rounded to a multiple of M².
          long exact = 4L * (n & 1) * square + 8L * n * k * intervals + 4L * u * k * k;
          long nearest = Math.floorDiv(2 * exact + square, 2 * square);
          along(n, u)[k] = (int) nearest;
          worst = Math.max(worst, Math.abs(exact - nearest * square));
        }
      }
    }
    rounding = Math.sqrt(2) * worst / square / RowPainter.FINE;
    head = shared(false);
    tail = shared(true);
  }

  private int shared(boolean atEnd) {
    for (int count = 0; 2 * count <= intervals; count++) {
      int k = atEnd ? intervals - count : count;
      for (int n = -levels; n <= levels; n++) {
        for (int u = -1; u <= 1; u += 2) {
          int from = atEnd ? n - u : n;
          if (Math.abs(from) <= levels && place(from, u, k, atEnd) != place(n, 0, k, atEnd)) {
            return count;
          }
        }
      }
    }
    return intervals / 2;
  }

  private int place(int n, int u, int k, boolean fromEnd) {
    return along(n, u)[k] - (fromEnd ? RowPainter.FINE * Lattice.shift(n, u) : 0);
  }

  /** How many sample points, from the first, are the same for all arcs from one state. */
  int head() {
    return head;
  }

  /** How many, up to the last, are the same for all arcs into one state. */
  int tail() {
    return tail;
  }

  /** M. */
  public int intervals() {
    return intervals;
  }

  /** The farthest that a sample point is from the arc, in cells. */
  double rounding() {
    return rounding;
  }

  /** The M + 1 samples along one axis, for level n and sign u. */
  int[] along(int n, int u) {
    return eighths[3 * (n + levels) + u + 1];
  }

  /** The painter's offsets that sample points fall on at one instant. */
  public long offsetsAt(int k) {
    long oneAxis = 0;
    for (int[] arc : eighths) {
      oneAxis |= 1L << (arc[k] & 7);
    }
    long both = 0;
    for (int oy = 0; oy < RowPainter.FINE; oy++) {
      both |= ((oneAxis >>> oy & 1) * oneAxis) << (oy * RowPainter.FINE);
    }
    return both;
  }

  /** The offsets that they fall on at any instant. */
  public long offsets() {
    long all = 0;
    for (int k = 0; k <= intervals; k++) {
      all |= offsetsAt(k);
    }
    return all;
  }
}
