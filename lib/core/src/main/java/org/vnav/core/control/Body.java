package org.vnav.core.control;

import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Jts;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

/**
 * An obstacle as {@link RuleCheck} measures it: an outline, or a disc, put at one instant of its
 * schedule. Mutable, and not thread-safe.
 */
final class Body {
  /** A convex outline with no more corners than this casts its shadow from its diagonals too. */
  private static final int FEW_CORNERS = 8;

  final Obstacle obstacle;
  final String label;

  /** The centre, where {@link #place} put it. */
  double centerX;

  double centerY;

  /** Metres that any point may be from where {@link #place} put it. */
  double play;

  private final Vec2 center;
  private final List<Vec2> corners;
  private final double[] xs;
  private final double[] ys;
  private final double radius;
  private final boolean diagonals;
  private final double turnSpeed;

  Body(Obstacle obstacle, String label) {
    this.obstacle = obstacle;
    this.label = label;
    center = obstacle.shape().center();
    if (obstacle.shape() instanceof Polygon polygon) {
      corners = polygon.vertices();
      radius = 0;
      diagonals = corners.size() <= FEW_CORNERS && convex(corners);
    } else {
      corners = obstacle.shape() instanceof Box box ? box.corners() : List.of(center);
      radius = obstacle.shape() instanceof Disc disc ? disc.radius() : 0;
      diagonals = true;
    }
    xs = new double[corners.size()];
    ys = new double[corners.size()];
    turnSpeed = obstacle.motion() instanceof Motion.Rotation ? obstacle.speedBound(0, 1) : 0;
    move(1, 0, 0, 0);
  }

  private static boolean convex(List<Vec2> corners) {
    return new ConvexHull(Jts.polygon(corners)).getConvexHull().getNumPoints() > corners.size();
  }

  /** Puts the body where it is at {@code time}, give or take {@code span} seconds. */
  void place(double time, double span) {
    if (obstacle.motion() instanceof Motion.Rotation turn) {
      double cos = StrictMath.cos(turn.rate() * time);
      double sin = StrictMath.sin(turn.rate() * time);
      double x = turn.center().x();
      double y = turn.center().y();
      move(cos, sin, x - cos * x + sin * y, y - sin * x - cos * y);
      play = turnSpeed * span;
    } else if (obstacle.motion() instanceof Motion.Waypoints path) {
      Vec2 offset = path.offsetAt(time);
      move(1, 0, offset.x(), offset.y());
      play = span == 0 ? 0 : obstacle.speedBound(time - span, time + span) * span;
    }
  }

  private void move(double cos, double sin, double dx, double dy) {
    for (int k = 0; k < xs.length; k++) {
      Vec2 corner = corners.get(k);
      xs[k] = dx + cos * corner.x() - sin * corner.y();
      ys[k] = dy + sin * corner.x() + cos * corner.y();
    }
    centerX = dx + cos * center.x() - sin * center.y();
    centerY = dy + sin * center.x() + cos * center.y();
  }

  /** The least that a point's distance from the body can be; negative inside. */
  double distance(double x, double y) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int a = xs.length - 1, b = 0; b < xs.length; a = b++) {
      nearest = Math.min(nearest, toSegment(x, y, xs[a], ys[a], xs[b], ys[b]));
      if ((ys[a] > y) != (ys[b] > y)
          && x < xs[a] + (y - ys[a]) / (ys[b] - ys[a]) * (xs[b] - xs[a])) {
        inside = !inside;
      }
    }
    return (inside ? -nearest : nearest) - radius - play;
  }

  /** Whether the body surely touches none of the lines of sight. */
  boolean clearOf(Sightlines lines) {
    if (distance(lines.eyeX, lines.eyeY) <= lines.eyePlay
        || distance(lines.x, lines.y) <= lines.reach) {
      return false;
    }
    // With both ends clear, an edge meets the lines only by crossing them or with a corner.
    for (int a = xs.length - 1, b = 0; b < xs.length; a = b++) {
      if (lines.distance(xs[b], ys[b]) <= radius + play
          || lines.crosses(xs[a], ys[a], xs[b], ys[b])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the body surely cuts all of the lines of sight. */
  boolean cuts(Sightlines lines) {
    if (radius > 0) {
      // The diameter that lies across the lines.
      double dx = lines.x - lines.eyeX;
      double dy = lines.y - lines.eyeY;
      double scale = radius / Arc.length(dx, dy);
      return chordCuts(
          lines, xs[0] - dy * scale, ys[0] + dx * scale, xs[0] + dy * scale, ys[0] - dx * scale);
    }
    for (int a = 0; a < xs.length; a++) {
      int last = diagonals ? xs.length - 1 : a + 1;
      for (int next = a + 1; next <= last; next++) {
        int b = next % xs.length;
        if (chordCuts(lines, xs[a], ys[a], xs[b], ys[b])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Two segments that cross go on crossing for as long as no end of one touches the other. */
  private boolean chordCuts(Sightlines lines, double ax, double ay, double bx, double by) {
    return lines.crosses(ax, ay, bx, by)
        && lines.distance(ax, ay) > play
        && lines.distance(bx, by) > play
        && toSegment(lines.eyeX, lines.eyeY, ax, ay, bx, by) > lines.eyePlay + play
        && toSegment(lines.x, lines.y, ax, ay, bx, by) > lines.reach + play;
  }

  private static double toSegment(double x, double y, double ax, double ay, double bx, double by) {
    double dx = bx - ax;
    double dy = by - ay;
    double square = dx * dx + dy * dy;
    double part = square == 0 ? 0 : ((x - ax) * dx + (y - ay) * dy) / square;
    part = Math.max(0, Math.min(1, part));
    return Arc.length(ax + part * dx - x, ay + part * dy - y);
  }
}
