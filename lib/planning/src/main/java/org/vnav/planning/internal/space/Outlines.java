package org.vnav.planning.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;

/** Outlines as flat arrays of pieces: each a segment with a radius, of which a disc is one. */
final class Outlines {
  /** Values per piece: its start, its vector, one over its squared length, and its radius. */
  static final int STRIDE = 6;

  private Outlines() {}

  static double[] of(List<Shape> shapes) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Shape shape : shapes) {
      List<Vec2> corners = corners(shape);
      for (int k = 0; k < corners.size(); k++) {
        Vec2 start = corners.get(k);
        Vec2 along = corners.get((k + 1) % corners.size()).minus(start);
        double squared = along.dot(along);
        all.add(start.x()).add(start.y()).add(along.x()).add(along.y());
        all.add(squared > 0 ? 1 / squared : 0).add(shape instanceof Disc disc ? disc.radius() : 0);
      }
    }
    return all.build().toArray();
  }

  private static List<Vec2> corners(Shape shape) {
    if (shape instanceof Polygon polygon) {
      return polygon.vertices();
    }
    return shape instanceof Box box ? box.corners() : List.of(shape.center());
  }

  /** Metres from a point to the nearest piece. It changes no faster than the point moves. */
  static double distance(double[] pieces, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < pieces.length; at += STRIDE) {
      double distance = distance(pieces, at, x, y);
      least = distance < least ? distance : least;
    }
    return least;
  }

  private static double distance(double[] pieces, int at, double x, double y) {
    double px = x - pieces[at];
    double py = y - pieces[at + 1];
    double s = (px * pieces[at + 2] + py * pieces[at + 3]) * pieces[at + 4];
    s = s < 0 ? 0 : s > 1 ? 1 : s;
    px -= s * pieces[at + 2];
    py -= s * pieces[at + 3];
    return Math.sqrt(px * px + py * py) - pieces[at + 5];
  }

  /** The pieces that can be the nearest to some point within {@code reach} of (x, y). */
  static double[] near(double[] pieces, double x, double y, double reach) {
    // At such a point the centre's nearest is within d + reach, and a piece at e beyond e − reach.
    double limit = distance(pieces, x, y) + 2 * reach;
    double[] kept = new double[pieces.length];
    int size = 0;
    for (int at = 0; at < pieces.length; at += STRIDE) {
      if (distance(pieces, at, x, y) <= limit) {
        System.arraycopy(pieces, at, kept, size, STRIDE);
        size += STRIDE;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  static boolean contains(Shape shape, Vec2 point) {
    if (shape instanceof Disc disc) {
      return disc.center().distance(point) <= disc.radius();
    }
    List<Vec2> corners = corners(shape);
    boolean inside = false;
    for (int k = 0; k < corners.size(); k++) {
      Vec2 a = corners.get(k).minus(point);
      Vec2 b = corners.get((k + 1) % corners.size()).minus(point);
      if ((a.y() > 0) != (b.y() > 0) && (a.cross(b) > 0) == (b.y() > 0)) {
        inside = !inside;
      }
    }
    return inside;
  }
}
