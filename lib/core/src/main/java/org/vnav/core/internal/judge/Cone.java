package org.vnav.core.internal.judge;

import java.util.List;
import org.vnav.core.geometry.Vec2;

/**
 * All lines of sight from an eye to a disc: their convex hull. Its own frame has the eye at the
 * origin and the disc's centre on the +x axis. No point of it moves faster than the faster of the
 * two. Reused; not thread-safe.
 */
final class Cone {
  double radius;

  /** Metres from the eye to the disc's centre. */
  double length;

  /** Of the half angle. */
  private double sin;

  private double cos;
  private double eyeX;
  private double eyeY;
  private double axisX;
  private double axisY;

  /** Sets the cone from world points, and returns the body's edges within a margin of it. */
  List<Edge> aim(Body body, Vec2 eye, double x, double y, double discRadius, double margin) {
    eyeX = body.localX(eye.x(), eye.y());
    eyeY = body.localY(eye.x(), eye.y());
    double px = body.localX(x, y);
    double py = body.localY(x, y);
    radius = discRadius;
    length = Plane.length(px - eyeX, py - eyeY);
    axisX = length > 0 ? (px - eyeX) / length : 1;
    axisY = length > 0 ? (py - eyeY) / length : 0;
    sin = length > radius ? radius / length : 1;
    cos = Math.sqrt(1 - sin * sin);
    return body.near(eyeX, eyeY, px, py, radius + margin);
  }

  /** A body point's coordinates in the cone's frame. */
  double x(double bodyX, double bodyY) {
    return (bodyX - eyeX) * axisX + (bodyY - eyeY) * axisY;
  }

  double y(double bodyX, double bodyY) {
    return (bodyY - eyeY) * axisX - (bodyX - eyeX) * axisY;
  }

  /** Metres from a point in the cone's frame to the cone; not positive inside it. */
  double distance(double x, double y) {
    double along = x * cos + Math.abs(y) * sin;
    if (length <= radius || along >= length * cos) {
      return Plane.length(x - length, y) - radius;
    }
    return along <= 0 ? Plane.length(x, y) : Math.abs(y) * cos - x * sin;
  }

  /** Metres from an edge to the cone; not positive if they meet. */
  double distance(Edge edge) {
    double ax = x(edge.ax, edge.ay);
    double ay = y(edge.ax, edge.ay);
    double bx = x(edge.bx, edge.by);
    double by = y(edge.bx, edge.by);
    // An edge that meets the cone ends in it, meets the disc or crosses the axis. One that does
    // not is nearest at one of its ends, at the eye or at the disc.
    double ends = Math.min(distance(ax, ay), distance(bx, by));
    double middle =
        crossesAxis(ax, ay, bx, by)
            ? 0
            : Math.min(
                Plane.distance(ax, ay, bx, by, 0, 0),
                Plane.distance(ax, ay, bx, by, length, 0) - radius);
    return Math.min(ends, middle) - edge.padding;
  }

  /** Whether a segment in the cone's frame crosses the line from the eye to the disc's centre. */
  boolean crossesAxis(double ax, double ay, double bx, double by) {
    if ((ay > 0) == (by > 0)) {
      return false;
    }
    double x = ax + (bx - ax) * ay / (ay - by);
    return x >= 0 && x <= length;
  }
}
