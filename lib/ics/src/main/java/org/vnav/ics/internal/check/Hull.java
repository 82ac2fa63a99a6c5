package org.vnav.ics.internal.check;

import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;

/** An obstacle's outline about its centre: a disc, or a polygon. Immutable. */
public final class Hull {
  /** x0, y0, x1, y1 and so on, in metres; empty for a disc. */
  final double[] ring;

  /** Metres from the centre to the farthest point. */
  final double reach;

  final double minX;
  final double minY;
  final double maxX;
  final double maxY;

  final boolean convex;

  private Hull(double[] ring, double reach, Box extent) {
    this.ring = ring;
    this.reach = reach;
    minX = extent.min().x();
    minY = extent.min().y();
    maxX = extent.max().x();
    maxY = extent.max().y();
    boolean turnsLeft = true;
    for (int c = 0, b = ring.length - 2, a = b - 2; c < ring.length; a = b, b = c, c += 2) {
      turnsLeft &=
          Planar.side(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) > 0;
    }
    convex = turnsLeft;
  }

  public static Hull disc(double radius) {
    return new Hull(new double[0], radius, new Disc(Vec2.ZERO, radius).extent());
  }

  /** A shape about its {@link Shape#center}. */
  public static Hull of(Shape shape) {
    if (shape instanceof Disc disc) {
      return disc(disc.radius());
    }
    Vec2 center = shape.center();
    List<Vec2> corners = Planar.corners(shape).stream().map(c -> c.minus(center)).toList();
    return new Hull(Planar.ring(corners, c -> c), shape.reachFrom(center), Box.around(corners));
  }

  public double reach() {
    return reach;
  }

  boolean isDisc() {
    return ring.length == 0;
  }

  /** Metres from a segment, in the hull's frame, to the solid; 0 or less if they meet. */
  double distance(double ax, double ay, double bx, double by) {
    if (isDisc()) {
      return Math.sqrt(Planar.squaredToSegment(0, 0, ax, ay, bx, by)) - reach;
    }
    double least = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int k = 0, j = ring.length - 2; k < ring.length; j = k, k += 2) {
      double px = ring[j];
      double py = ring[j + 1];
      double qx = ring[k];
      double qy = ring[k + 1];
      double sideOfA = Planar.side(px, py, qx, qy, ax, ay);
      double sideOfB = Planar.side(px, py, qx, qy, bx, by);
      double sideOfP = Planar.side(ax, ay, bx, by, px, py);
      double sideOfQ = Planar.side(ax, ay, bx, by, qx, qy);
      if (sideOfA * sideOfB < 0 && sideOfP * sideOfQ < 0) {
        return 0;
      }
      if ((py <= ay) != (qy <= ay) && (sideOfA > 0) == (qy > py)) {
        inside = !inside;
      }
      // Segments that do not cross are nearest at an end of one of them.
      least = Math.min(least, Planar.squaredToSegment(px, py, ax, ay, bx, by));
      least = Math.min(least, Planar.squaredToSegment(ax, ay, px, py, qx, qy));
      least = Math.min(least, Planar.squaredToSegment(bx, by, px, py, qx, qy));
    }
    return inside ? 0 : Math.sqrt(least);
  }

  /** Metres from a point in the hull's frame to the farthest point of the solid. */
  double farthest(double x, double y) {
    double most = isDisc() ? Planar.length(x, y) + reach : 0;
    for (int k = 0; k < ring.length; k += 2) {
      most = Math.max(most, Planar.length(ring[k] - x, ring[k + 1] - y));
    }
    return most;
  }
}
