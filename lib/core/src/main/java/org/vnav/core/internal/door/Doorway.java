package org.vnav.core.internal.door;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.world.Robot;

/** Measures between a doorway and the robot's outline. Not thread-safe. */
final class Doorway {
  /** Metres: a smaller gap counts as a contact, so that a sweep ends. */
  private static final double TOUCHING = 0.005;

  private final double[] ring;
  private final double rounding;
  private final Vec2 center;
  private final double reach;
  private final RobotOutline robot;
  private final double[] placed;

  Doorway(Shape shape, Robot body) {
    ring = Planar.ring(Planar.corners(shape), corner -> corner);
    rounding = Planar.rounding(shape);
    center = shape.center();
    reach = shape.reachFrom(center);
    robot = RobotOutline.of(body, 0);
    placed = new double[robot.ring().length];
  }

  /**
   * Metres from the robot at a pose; 0 or less in contact. Above {@code enough}, it may be more.
   */
  double gap(Pose pose, double enough) {
    double rough =
        Planar.length(pose.x() - center.x(), pose.y() - center.y()) - reach - robot.outer();
    if (rough > enough) {
      return rough;
    }
    robot.place(pose, placed);
    double least = Math.min(cornersTo(placed, ring), cornersTo(ring, placed));
    return (least > 0 && outlinesCross() ? 0 : least) - rounding - robot.grown();
  }

  private static double cornersTo(double[] corners, double[] outline) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < corners.length; k += 2) {
      least = Math.min(least, Planar.distance(outline, corners[k], corners[k + 1]));
    }
    return least;
  }

  /** A thin door can lie across a robot with no corner of either inside the other. */
  private boolean outlinesCross() {
    for (int a = placed.length - 2, b = 0; b < placed.length; a = b, b += 2) {
      for (int c = ring.length - 2, d = 0; d < ring.length; c = d, d += 2) {
        if (parts(placed, a, b, ring, c, d) && parts(ring, c, d, placed, a, b)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the line through two corners has two others on opposite sides. */
  private static boolean parts(double[] line, int a, int b, double[] ends, int c, int d) {
    return Planar.side(line[a], line[a + 1], line[b], line[b + 1], ends[c], ends[c + 1])
            * Planar.side(line[a], line[a + 1], line[b], line[b + 1], ends[d], ends[d + 1])
        < 0;
  }

  /** Whether a robot that is within a tube of a pose may touch it. */
  boolean touches(Pose pose, double tube) {
    return !(gap(pose, tube + TOUCHING) - tube > TOUCHING);
  }

  /** The same on a segment, from a time on. No gap closes faster than the outline moves. */
  boolean touches(Segment segment, double from, double tube) {
    double speed = robot.speedOn(segment);
    for (double time = Math.max(from, segment.start()); time <= segment.end(); ) {
      double gap =
          gap(segment.poseAt(time), tube + TOUCHING + speed * (segment.end() - time)) - tube;
      if (!(gap > TOUCHING)) {
        return true;
      }
      time += gap / speed;
    }
    return false;
  }

  /** Whether a point is within so many metres of it. */
  boolean isNear(double x, double y, double within) {
    return Planar.distance(ring, x, y) - rounding <= within;
  }
}
