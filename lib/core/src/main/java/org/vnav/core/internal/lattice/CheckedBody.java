package org.vnav.core.internal.lattice;

import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

/**
 * An obstacle as {@link RuleCheck} measures it: an outline, or a disc, put at one instant of its
 * schedule. Mutable, and not thread-safe.
 */
final class CheckedBody {
  /** A convex outline with no more corners than this casts its shadow from its diagonals too. */
  private static final int FEW_CORNERS = 8;

  final Obstacle obstacle;

  /** The verdict on an arc that may touch it. */
  final ArcVerdict contact;

  /** The centre, where {@link #place} put it. */
  double centerX;

  double centerY;

  /** Metres that any point may be from where {@link #place} put it. */
  double play;

  /** Seconds by which it is ahead of its schedule. */
  double ahead;

  private final Vec2 center;
  private final List<Vec2> corners;
  private final double[] ring;
  private final double radius;
  private final boolean diagonals;
  private final double turnSpeed;

  CheckedBody(Obstacle obstacle, String label) {
    this.obstacle = obstacle;
    contact = ArcVerdict.mayBreak(label);
    center = obstacle.shape().center();
    corners = Planar.corners(obstacle.shape());
    radius = Planar.rounding(obstacle.shape());
    diagonals =
        !(obstacle.shape() instanceof Polygon)
            || (corners.size() <= FEW_CORNERS && convex(corners));
    ring = new double[2 * corners.size()];
    turnSpeed = obstacle.motion() instanceof Motion.Rotation ? obstacle.speedBound(0, 1) : 0;
    move(1, 0, 0, 0);
  }

  private static boolean convex(List<Vec2> corners) {
    return new ConvexHull(Jts.polygon(corners)).getConvexHull().getNumPoints() > corners.size();
  }

  /** Puts the body where it is at {@code time}, give or take {@code span} seconds. */
  void place(double when, double span) {
    double time = when + ahead;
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
    for (int k = 0; k < corners.size(); k++) {
      Vec2 corner = corners.get(k);
      ring[2 * k] = dx + cos * corner.x() - sin * corner.y();
      ring[2 * k + 1] = dy + sin * corner.x() + cos * corner.y();
    }
    centerX = dx + cos * center.x() - sin * center.y();
    centerY = dy + sin * center.x() + cos * center.y();
  }

  /** The least that a point's distance from the body can be; negative inside. */
  double distance(double x, double y) {
    return Planar.distance(ring, x, y) - radius - play;
  }

  /** The same for a rectangle about a point, by half of its sides; 0 or less if they may touch. */
  double distance(double x, double y, double halfWidth, double halfHeight) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double cornerX = corner < 2 ? x - halfWidth : x + halfWidth;
      double cornerY = corner % 2 == 0 ? y - halfHeight : y + halfHeight;
      least = Math.min(least, Planar.distance(ring, cornerX, cornerY));
    }
    // Two outlines that do not cross are nearest at a corner of one of them.
    for (int a = corners.size() - 1, b = 0; b < corners.size(); a = b++) {
      double gapX = Math.max(0, Math.abs(x(b) - x) - halfWidth);
      double gapY = Math.max(0, Math.abs(y(b) - y) - halfHeight);
      least = Math.min(least, Planar.length(gapX, gapY));
      // An edge meets the rectangle unless one of the axes, or its own normal, parts them.
      boolean parted =
          Math.min(x(a), x(b)) > x + halfWidth
              || Math.max(x(a), x(b)) < x - halfWidth
              || Math.min(y(a), y(b)) > y + halfHeight
              || Math.max(y(a), y(b)) < y - halfHeight
              || Math.abs(Planar.side(x(a), y(a), x(b), y(b), x, y))
                  > halfWidth * Math.abs(y(b) - y(a)) + halfHeight * Math.abs(x(b) - x(a));
      least = parted ? least : Math.min(least, 0);
    }
    return least - radius - play;
  }

  /** Whether the body surely touches none of the lines of sight. */
  boolean clearOf(Sightlines lines) {
    if (distance(lines.eyeX, lines.eyeY) <= lines.eyePlay
        || distance(lines.x, lines.y) <= lines.reach) {
      return false;
    }
    // With both ends clear, an edge meets the lines only by crossing them or with a corner.
    for (int a = corners.size() - 1, b = 0; b < corners.size(); a = b++) {
      if (lines.distance(x(b), y(b)) <= radius + play || lines.crosses(x(a), y(a), x(b), y(b))) {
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
      double scale = radius / Planar.length(dx, dy);
      return chordCuts(
          lines, x(0) - dy * scale, y(0) + dx * scale, x(0) + dy * scale, y(0) - dx * scale);
    }
    for (int a = 0; a < corners.size(); a++) {
      int last = diagonals ? corners.size() - 1 : a + 1;
      for (int next = a + 1; next <= last; next++) {
        int b = next % corners.size();
        if (chordCuts(lines, x(a), y(a), x(b), y(b))) {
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
        && Planar.toSegment(lines.eyeX, lines.eyeY, ax, ay, bx, by) > lines.eyePlay + play
        && Planar.toSegment(lines.x, lines.y, ax, ay, bx, by) > lines.reach + play;
  }

  private double x(int corner) {
    return ring[2 * corner];
  }

  private double y(int corner) {
    return ring[2 * corner + 1];
  }
}
