package org.vnav.ics.internal.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.plane.Planar;

/**
 * Paints figures on a bitmap of starts. Short sweeps that nearly form a line are painted as one.
 */
final class PaintCover implements Cover {
  /** Cells by which joining sweeps may shift or widen one. Twice this is the most that it adds. */
  private static final double JOIN = 0.25;

  private static final int MOST_JOINED = 64;

  private final RowPainter painter;
  private final Grid grid;
  private final double x0;
  private final double y0;
  private final double cell;

  // The chain of sweeps that is not painted yet, in cells.
  private final double[] chain = new double[2 * MOST_JOINED + 2];
  private int links;
  private @Nullable Hull hull;
  private double angle;
  private double leastGrow;
  private double mostGrow;
  private double deviation;

  /**
   * The bit (i, j) stands for the start {@code first} + (i, j) · cell.
   *
   * @param settled the starts that are of no interest, and count as covered
   */
  PaintCover(Grid grid, Vec2 first, double cell, long[][] settled) {
    painter = RowPainter.over(grid, settled);
    this.grid = grid;
    x0 = first.x();
    y0 = first.y();
    this.cell = cell;
  }

  @Override
  public double distance(double minX, double minY, double maxX, double maxY) {
    return Planar.length(
        Math.max(0, Math.max(minX - x0 - grid.columns * cell, x0 - maxX)),
        Math.max(0, Math.max(minY - y0 - grid.rows * cell, y0 - maxY)));
  }

  @Override
  public double farthest(double x, double y) {
    return Planar.length(
        Math.max(x - x0, x0 + grid.columns * cell - x),
        Math.max(y - y0, y0 + grid.rows * cell - y));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean sweep(
      Hull next, double turned, double ax, double ay, double bx, double by, double grow) {
    double fromX = (ax - x0) / cell;
    double fromY = (ay - y0) / cell;
    double toX = (bx - x0) / cell;
    double toY = (by - y0) / cell;
    double width = grow / cell;
    boolean follows =
        next == hull
            && links < MOST_JOINED
            && (next.isDisc() || turned == angle)
            && fromX == chain[2 * links]
            && fromY == chain[2 * links + 1]
            && Math.max(mostGrow, width) - Math.min(leastGrow, width) <= JOIN;
    double off = follows ? deviationWith(toX, toY) : Double.POSITIVE_INFINITY;
    if (off > JOIN) {
      flush();
      hull = next;
      angle = turned;
      chain[0] = fromX;
      chain[1] = fromY;
      leastGrow = width;
      mostGrow = width;
      off = 0;
    }
    links++;
    chain[2 * links] = toX;
    chain[2 * links + 1] = toY;
    leastGrow = Math.min(leastGrow, width);
    mostGrow = Math.max(mostGrow, width);
    deviation = off;
    return false;
  }

  private double deviationWith(double x, double y) {
    double most = 0;
    for (int k = 2; k <= 2 * links; k += 2) {
      most =
          Math.max(most, Planar.squaredToSegment(chain[k], chain[k + 1], chain[0], chain[1], x, y));
    }
    return Math.sqrt(most);
  }

  private void flush() {
    if (hull != null) {
      paint(hull, chain[0], chain[1], chain[2 * links], chain[2 * links + 1], mostGrow + deviation);
    }
    hull = null;
    links = 0;
  }

  private void paint(Hull solid, double ax, double ay, double bx, double by, double grow) {
    double reach = grow + solid.reach / cell;
    if (painter.covers(
        Math.min(ax, bx) - reach,
        Math.min(ay, by) - reach,
        Math.max(ax, bx) + reach,
        Math.max(ay, by) + reach)) {
      return;
    }

    if (solid.isDisc()) {
      painter.capsule(ax, ay, bx, by, grow + solid.reach / cell);
      return;
    }
    double cos = Math.cos(angle) / cell;
    double sin = Math.sin(angle) / cell;
    double[] ring = new double[solid.ring.length];
    for (int k = 0; k < ring.length; k += 2) {
      ring[k] = ax + cos * solid.ring[k] - sin * solid.ring[k + 1];
      ring[k + 1] = ay + sin * solid.ring[k] + cos * solid.ring[k + 1];
    }
    double dx = bx - ax;
    double dy = by - ay;
    if (solid.convex && (dx != 0 || dy != 0)) {
      painter.convex(swept(ring, dx, dy), grow);
      return;
    }
    painter.polygon(ring, grow);
    // The ring is anticlockwise, and only the edges that face forward sweep new ground.
    for (int k = 0, j = ring.length - 2; k < ring.length; j = k, k += 2) {
      if (facesForward(ring, j, k, dx, dy)) {
        double[] band = {
          ring[j],
          ring[j + 1],
          ring[k],
          ring[k + 1],
          ring[k] + dx,
          ring[k + 1] + dy,
          ring[j] + dx,
          ring[j + 1] + dy
        };
        painter.polygon(band, grow);
      }
    }
  }

  private static boolean facesForward(double[] ring, int from, int to, double dx, double dy) {
    return (ring[to + 1] - ring[from + 1]) * dx - (ring[to] - ring[from]) * dy > 0;
  }

  /** The outline of all that a convex ring covers as it moves by (dx, dy). */
  private static double[] swept(double[] ring, double dx, double dy) {
    double[] outline = new double[2 * ring.length];
    int size = 0;
    boolean was = facesForward(ring, ring.length - 4, ring.length - 2, dx, dy);
    for (int k = 0, j = ring.length - 2; k < ring.length; j = k, k += 2) {
      boolean is = facesForward(ring, j, k, dx, dy);
      outline[size++] = ring[j] + (was ? dx : 0);
      outline[size++] = ring[j + 1] + (was ? dy : 0);
      if (is != was) {
        outline[size++] = ring[j] + (is ? dx : 0);
        outline[size++] = ring[j + 1] + (is ? dy : 0);
      }
      was = is;
    }
    return Arrays.copyOf(outline, size);
  }

  @Override
  public boolean wedge(double x, double y, double ux, double uy, double sine, double grow) {
    // The far edges of this kite are over length · cos 45° from the apex, so beyond the bitmap.
    double length = 2 * farthest(x, y) / cell;
    double cosine = Math.sqrt(1 - sine * sine);
    double ax = (x - x0) / cell;
    double ay = (y - y0) / cell;
    if (sine == 0) {
      painter.capsule(ax, ay, ax + length * ux, ay + length * uy, grow / cell);
      return false;
    }
    double[] kite = {
      ax,
      ay,
      ax + length * (ux * cosine + uy * sine),
      ay + length * (uy * cosine - ux * sine),
      ax + length * ux,
      ay + length * uy,
      ax + length * (ux * cosine - uy * sine),
      ay + length * (uy * cosine + ux * sine)
    };
    painter.convex(kite, grow / cell);
    return false;
  }

  @Override
  public boolean annulus(double x, double y, double inner, double outer) {
    double bounded = Math.min(outer, farthest(x, y) + cell);
    painter.annulus((x - x0) / cell, (y - y0) / cell, inner / cell, bounded / cell);
    return false;
  }

  /** Ends the painting, and returns the plane of covered starts. */
  long[][] finish() {
    flush();
    return painter.finish()[0];
  }
}
