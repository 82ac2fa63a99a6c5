package org.vnav.core.internal.bitmap;

import java.util.Arrays;
import org.vnav.core.internal.plane.Planar;

/**
 * Paints closed shapes, grown by a radius, row by row. Coordinates are in cells. It fills several
 * planes at once: the one at <em>offset</em> {@code 8 oy + ox} has the bit (i, j) set if the point
 * (i + ox/8, j + oy/8) is covered. Not thread-safe.
 */
public final class RowPainter {
  /** Offsets to a cell, along each axis. */
  public static final int FINE = 8;

  private final Grid grid;
  private final long offsets;
  private final FineRows rows;

  /** Fine rows from one that may be painted to the next: a whole cell if no offset leaves a row. */
  private final int rowStride;

  /** Scratch for {@link #convex}: the left and the right end of each row. */
  private double[] flanks = new double[0];

  /** Makes a painter for a set of offsets; 1 is the plain bitmap. */
  public RowPainter(Grid grid, long offsets) {
    this.grid = grid;
    this.offsets = offsets;
    rowStride = offsets >>> FINE == 0 ? FINE : 1;
    rows = new FineRows(grid, offsets);
  }

  /** A painter of the plain bitmap, on which the bits of a plane are painted already. */
  public static RowPainter over(Grid grid, long[][] painted) {
    RowPainter painter = new RowPainter(grid, 1);
    Arrays.setAll(painter.rows.planes()[0], tile -> Tiles.copyOf(painted[tile]));
    return painter;
  }

  /** Whether a painter of the plain bitmap has painted all its points in a box. */
  public boolean covers(double minX, double minY, double maxX, double maxY) {
    return grid.isFull(
        rows.plane(0),
        Math.max(0, (int) Math.ceil(minX)),
        Math.max(0, (int) Math.ceil(minY)),
        Math.min(grid.columns - 1, (int) Math.floor(maxX)),
        Math.min(grid.rows - 1, (int) Math.floor(maxY)));
  }

  /** Paints all that is within {@code radius} of the segment from a to b. */
  public void capsule(double ax, double ay, double bx, double by, double radius) {
    if (Math.max(ax, bx) + radius < 0 || Math.min(ax, bx) - radius > grid.columns) {
      return;
    }
    double dx = bx - ax;
    double dy = by - ay;
    // The straight sides are the segment moved by ±(nx, ny).
    double scale = dy == 0 ? 0 : radius / Math.sqrt(dx * dx + dy * dy);
    double nx = -dy * scale;
    double ny = dx * scale;
    int last = lastFineRow(Math.max(ay, by) + radius);
    for (int fine = firstFineRow(Math.min(ay, by) - radius); fine <= last; fine += rowStride) {
      if (rows.offsetsIn(fine) == 0) {
        continue;
      }
      double y = fine / (double) FINE;
      double from = Double.POSITIVE_INFINITY;
      double to = Double.NEGATIVE_INFINITY;
      for (int side = -1; side <= 1; side += 2) {
        double rise = y - (side < 0 ? ay : by);
        if (Math.abs(rise) <= radius) {
          double half = Math.sqrt(radius * radius - rise * rise);
          double x = side < 0 ? ax : bx;
          from = x - half < from ? x - half : from;
          to = x + half > to ? x + half : to;
        }
        double along = dy == 0 ? -1 : (y - ay - side * ny) / dy;
        if (along >= 0 && along <= 1) {
          double x = ax + side * nx + along * dx;
          from = x < from ? x : from;
          to = x > to ? x : to;
        }
      }
      span(fine, from, to);
    }
  }

  public void disc(double x, double y, double radius) {
    capsule(x, y, x, y, radius);
  }

  /** Paints all that is from {@code inner} to {@code outer} away from a point. */
  public void annulus(double x, double y, double inner, double outer) {
    int last = lastFineRow(y + outer);
    for (int fine = firstFineRow(y - outer); fine <= last; fine += rowStride) {
      double rise = Math.abs(fine / (double) FINE - y);
      double wide = Math.sqrt(Math.max(0, outer * outer - rise * rise));
      double hole = rise < inner ? Math.sqrt(inner * inner - rise * rise) : 0;
      span(fine, x - wide, x - hole);
      span(fine, x + hole, x + wide);
    }
  }

  /** Paints all that is within {@code radius} of a polygon given as x0, y0, x1, y1 and so on. */
  public void polygon(double[] ring, double radius) {
    double bottom = Double.POSITIVE_INFINITY;
    double top = Double.NEGATIVE_INFINITY;
    for (int b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
      capsule(ring[a], ring[a + 1], ring[b], ring[b + 1], radius);
      bottom = Math.min(bottom, ring[b + 1]);
      top = Math.max(top, ring[b + 1]);
    }
    int first = firstFineRow(bottom + radius);
    int last = lastFineRow(top - radius);
    if (first <= last) {
      interior(ring, first, last);
    }
  }

  /** Paints between the crossings of a ring with each fine row from one to another. */
  private void interior(double[] ring, int first, int last) {
    // The crossings of a row are a linked list, whose entries count from 1.
    int[] heads = new int[last - first + 1];
    int[] links = new int[2 * heads.length + 1];
    double[] xs = new double[links.length];
    int count = 0;
    for (int b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
      double high = Math.max(ring[a + 1], ring[b + 1]);
      int fine = Math.max(first, firstFineRow(Math.min(ring[a + 1], ring[b + 1])));
      for (; fine <= last && fine / (double) FINE < high; fine += rowStride) {
        if (rows.offsetsIn(fine) == 0) {
          continue;
        }
        if (++count == links.length) {
          links = Arrays.copyOf(links, 2 * count);
          xs = Arrays.copyOf(xs, 2 * count);
        }
        double along = (fine / (double) FINE - ring[a + 1]) / (ring[b + 1] - ring[a + 1]);
        xs[count] = ring[a] + along * (ring[b] - ring[a]);
        links[count] = heads[fine - first];
        heads[fine - first] = count;
      }
    }
    double[] crossings = new double[ring.length / 2];
    for (int fine = first; fine <= last; fine += rowStride) {
      int size = 0;
      for (int entry = heads[fine - first]; entry != 0; entry = links[entry]) {
        int at = size++;
        for (; at > 0 && crossings[at - 1] > xs[entry]; at--) {
          crossings[at] = crossings[at - 1];
        }
        crossings[at] = xs[entry];
      }
      for (int k = 0; k < size; k += 2) {
        span(fine, crossings[k], crossings[k + 1]);
      }
    }
  }

  /** Paints as {@link #polygon} does, far more quickly, if the ring is convex and anticlockwise. */
  public void convex(double[] ring, double radius) {
    int lowest = 0;
    double top = ring[1];
    for (int k = 2; k < ring.length; k += 2) {
      lowest = ring[k + 1] < ring[lowest + 1] ? k : lowest;
      top = ring[k + 1] > top ? ring[k + 1] : top;
    }
    int first = firstFineRow(ring[lowest + 1] - radius);
    int last = lastFineRow(top + radius);
    if (first > last) {
      return;
    }
    int count = (last - first) / rowStride + 1;
    flanks = flanks.length < 2 * count ? new double[4 * count] : flanks;
    flank(ring, radius, lowest, top, -1, first, count);
    flank(ring, radius, lowest, top, 1, first, count);
    for (int k = 0; k < count; k++) {
      span(first + k * rowStride, flanks[2 * k], flanks[2 * k + 1]);
    }
  }

  /** Follows one side of a grown convex ring upwards: an arc at each corner, then an edge. */
  private void flank(
      double[] ring, double radius, int lowest, double top, int side, int first, int count) {
    double y = first / (double) FINE;
    double rise = rowStride / (double) FINE;
    int at = side < 0 ? 0 : 1;
    for (int a = lowest, b; at < 2 * count; a = b) {
      b = a + 2 * side < 0 ? ring.length - 2 : a + 2 * side == ring.length ? 0 : a + 2 * side;
      double dx = ring[b] - ring[a];
      double dy = ring[b + 1] - ring[a + 1];
      boolean summit = ring[a + 1] == top;
      if (!summit && dy <= 0) {
        continue;
      }
      double scale = side * radius / Math.sqrt(dx * dx + dy * dy);
      double start = summit ? Double.POSITIVE_INFINITY : ring[a + 1] - dx * scale;
      for (; at < 2 * count && y < start; at += 2, y += rise) {
        double square = radius * radius - (y - ring[a + 1]) * (y - ring[a + 1]);
        flanks[at] = ring[a] + (square > 0 ? side * Math.sqrt(square) : 0);
      }
      for (double slope = dx / dy; at < 2 * count && y < start + dy; at += 2, y += rise) {
        flanks[at] = ring[a] + dy * scale + (y - start) * slope;
      }
    }
  }

  /** Swaps what is painted and what is not. */
  public void invert() {
    long[][][] planes = rows.planes();
    for (long rest = offsets; rest != 0; rest &= rest - 1) {
      long[][] plane = planes[Long.numberOfTrailingZeros(rest)];
      for (int tile = 0; tile < plane.length; tile++) {
        plane[tile] = Tiles.not(plane[tile]);
      }
    }
  }

  /** Ends the painting. The result has a plane at each offset that was asked for. */
  public long[][][] finish() {
    long[][][] planes = rows.planes();
    for (long rest = offsets; rest != 0; rest &= rest - 1) {
      long[][] plane = planes[Long.numberOfTrailingZeros(rest)];
      for (int tile = 0; tile < plane.length; tile++) {
        if (plane[tile] != Tiles.EMPTY && plane[tile] != Tiles.FULL) {
          plane[tile] = Tiles.canonical(plane[tile]);
        }
      }
    }
    return planes;
  }

  private int firstFineRow(double y) {
    return (int) Math.max(0, Math.ceil(y * FINE / rowStride) * rowStride);
  }

  private int lastFineRow(double y) {
    return (int) Math.min(grid.rows * FINE - 1, Math.floor(y * FINE));
  }

  private void span(int fineRow, double from, double to) {
    int first = Math.max(0, (int) Math.ceil(from * FINE));
    int last = Math.min(grid.columns * FINE - 1, (int) Math.floor(to * FINE));
    if (first <= last) {
      rows.add(fineRow, first, last);
    }
  }

  /** Paints what {@link #shape} does, moved by up to {@code half} along each axis. */
  public void shapeWithSquare(double[] ring, double radius, double half) {
    shape(ring, radius);
    for (int b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
      // A square that slides along an edge covers a hexagon.
      double x = Math.copySign(half, ring[b] - ring[a]);
      double y = Math.copySign(half, ring[b + 1] - ring[a + 1]);
      double ax = ring[a];
      double ay = ring[a + 1];
      double bx = ring[b];
      double by = ring[b + 1];
      polygon(
          new double[] {
            ax - x, ay + y, ax - x, ay - y, ax + x, ay - y, bx + x, by - y, bx + x, by + y, bx - x,
            by + y
          },
          radius);
    }
  }

  /** Paints all within {@code radius} of a shape's {@link Planar#corners}, given as a ring. */
  public void shape(double[] ring, double radius) {
    if (ring.length == 2) {
      disc(ring[0], ring[1], radius);
    } else {
      polygon(ring, radius);
    }
  }
}
