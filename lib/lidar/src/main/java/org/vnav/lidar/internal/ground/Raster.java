package org.vnav.lidar.internal.ground;

import java.util.Arrays;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.plane.Planar;

/**
 * A grid over the map whose planes hold a bit for each cell, with a brush. The brush is a span of
 * cells in each of some rows, and holds every cell that the shapes drawn with it touch. Not
 * thread-safe.
 */
final class Raster {
  /** Metres of the finest cell, and the most cells. */
  private static final double FINEST = 0.025;

  private static final double MOST_CELLS = 1e8;

  /** Cells from a cell's middle to its corner, rounded up. */
  private static final double HALF_DIAGONAL = 0.7072;

  /** Takes the cells of one word that the brush holds, and says whether to stop. */
  interface Visitor {
    boolean stopsAt(int word, long cells);
  }

  /**
   * A visitor that is given its plane, so that the thousands of strokes of a scan allocate nothing.
   */
  private interface Stroke {
    Stroke TOUCH = (plane, word, cells) -> (plane[word] & cells) != 0;
    Stroke PAINT =
        (plane, word, cells) -> {
          plane[word] |= cells;
          return false;
        };
    Stroke ERASE =
        (plane, word, cells) -> {
          plane[word] &= ~cells;
          return false;
        };

    boolean stopsAt(long[] plane, int word, long cells);
  }

  private static final long[] NO_PLANE = {};

  final double cell;
  private final double left;
  private final double bottom;
  private final int rows;
  private final int words;
  private final double[] from;
  private final double[] to;
  private int firstRow;
  private int lastRow = -1;

  Raster(Box extent) {
    cell = Math.max(FINEST, Math.sqrt(extent.width() * extent.height() / MOST_CELLS));
    left = extent.min().x();
    bottom = extent.min().y();
    rows = (int) Math.ceil(extent.height() / cell) + 1;
    words = (int) Math.ceil(extent.width() / cell) / Long.SIZE + 1;
    from = new double[rows];
    to = new double[rows];
    Arrays.fill(from, Double.POSITIVE_INFINITY);
    Arrays.fill(to, Double.NEGATIVE_INFINITY);
  }

  long[] plane() {
    return new long[rows * words];
  }

  /** Metres by which the brush may reach beyond what was drawn. */
  double coarseness() {
    return 2 * HALF_DIAGONAL * cell;
  }

  /** Empties the brush. */
  Raster lift() {
    for (int row = firstRow; row <= lastRow; row++) {
      from[row] = Double.POSITIVE_INFINITY;
      to[row] = Double.NEGATIVE_INFINITY;
    }
    firstRow = rows;
    lastRow = -1;
    return this;
  }

  /** Makes the brush a disc. */
  Raster disc(double x, double y, double radius) {
    return lift().capsule(x, y, x, y, radius);
  }

  /** Makes the brush a polygon that is grown by some metres, with each row's gaps filled. */
  Raster polygon(double[] ring, double grown) {
    lift();
    for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      capsule(ring[a], ring[a + 1], ring[b], ring[b + 1], grown);
    }
    return this;
  }

  /** Adds all within some metres of a segment. What is beyond the grid is left out. */
  Raster capsule(double x0, double y0, double x1, double y1, double metres) {
    // In cells, whose middles are at whole numbers.
    double ax = (x0 - left) / cell;
    double ay = (y0 - bottom) / cell;
    double dx = (x1 - x0) / cell;
    double dy = (y1 - y0) / cell;
    double radius = metres / cell + HALF_DIAGONAL;
    int first = (int) Math.max(0, Math.ceil(ay + Math.min(0, dy) - radius));
    int last = (int) Math.min(rows - 1, Math.floor(ay + Math.max(0, dy) + radius));
    double length = Planar.length(dx, dy);
    for (int row = first; row <= last; row++) {
      chord(row, ax, row - ay, radius);
      if (length > 0) {
        chord(row, ax + dx, row - ay - dy, radius);
      }
      // The two straight sides lie a radius to the left and to the right of the segment.
      for (int side = -1; side <= 1 && dy != 0; side += 2) {
        double share = (row - ay - side * radius * dx / length) / dy;
        if (share >= 0 && share <= 1) {
          double x = ax - side * radius * dy / length + share * dx;
          widen(row, x, x);
        }
      }
    }
    if (first <= last) {
      firstRow = Math.min(firstRow, first);
      lastRow = Math.max(lastRow, last);
    }
    return this;
  }

  private void chord(int row, double x, double off, double radius) {
    if (Math.abs(off) <= radius) {
      double half = Math.sqrt(radius * radius - off * off);
      widen(row, x - half, x + half);
    }
  }

  private void widen(int row, double low, double high) {
    from[row] = low < from[row] ? low : from[row];
    to[row] = high > to[row] ? high : to[row];
  }

  /** Shows a visitor each word that the brush touches, and says whether it stopped. */
  boolean visit(Visitor visitor) {
    return visit(NO_PLANE, (plane, word, cells) -> visitor.stopsAt(word, cells));
  }

  private boolean visit(long[] plane, Stroke stroke) {
    for (int row = firstRow; row <= lastRow; row++) {
      int first = (int) Math.max(0, Math.ceil(from[row]));
      int last = (int) Math.min(words * Long.SIZE - 1, Math.floor(to[row]));
      for (int word = first >> 6; first <= last && word <= last >> 6; word++) {
        long cells =
            (word == first >> 6 ? -1L << first : -1L) & (word == last >> 6 ? -1L >>> ~last : -1L);
        if (stroke.stopsAt(plane, row * words + word, cells)) {
          return true;
        }
      }
    }
    return false;
  }

  boolean touches(long[] plane) {
    return visit(plane, Stroke.TOUCH);
  }

  void paint(long[] plane) {
    visit(plane, Stroke.PAINT);
  }

  void erase(long[] plane) {
    visit(plane, Stroke.ERASE);
  }

  /** Whether a plane has the cell of a point. */
  boolean has(long[] plane, double x, double y) {
    long column = Math.round((x - left) / cell);
    long row = Math.round((y - bottom) / cell);
    return column >= 0
        && column < (long) words * Long.SIZE
        && row >= 0
        && row < rows
        && (plane[(int) (row * words + (column >> 6))] >>> column & 1) != 0;
  }

  /**
   * Sets the cells of an empty plane whose middles are inside a polygon, by the even-odd rule. The
   * brush must hold the polygon.
   */
  void fill(double[] ring, int length, long[] plane) {
    for (int a = length - 2, b = 0; b < length; a = b, b += 2) {
      double ax = (ring[a] - left) / cell;
      double ay = (ring[a + 1] - bottom) / cell;
      double bx = (ring[b] - left) / cell;
      double by = (ring[b + 1] - bottom) / cell;
      int end = (int) Math.min(rows, Math.ceil(Math.max(ay, by)));
      for (int row = (int) Math.max(0, Math.ceil(Math.min(ay, by))); row < end; row++) {
        int column = (int) Math.max(0, Math.ceil(ax + (row - ay) / (by - ay) * (bx - ax)));
        if (column < words * Long.SIZE) {
          plane[row * words + (column >> 6)] ^= 1L << column;
        }
      }
    }
    // Each bit becomes the parity of those up to it in its row.
    for (int row = firstRow; row <= lastRow; row++) {
      long carry = 0;
      int last = (int) Math.min(words - 1, (to[row] + 1) / Long.SIZE);
      for (int word = (int) Math.max(0, from[row] / Long.SIZE); word <= last; word++) {
        long bits = plane[row * words + word];
        for (int shift = 1; shift < Long.SIZE; shift *= 2) {
          bits ^= bits << shift;
        }
        plane[row * words + word] = bits ^ carry;
        carry = (bits ^ carry) >> 63;
      }
    }
  }
}
