package org.vnav.core.internal.search;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Robot;

/**
 * The robot as a guard checks it: a polygon or a point in its own frame, grown all round.
 *
 * @param ring x0, y0, x1, y1 and so on
 * @param grown metres by which it is grown, for a round body and for the tube
 * @param reach metres from the origin to the farthest corner
 * @param inner metres from the origin that the grown outline holds at every heading
 */
@SuppressWarnings("ArrayRecordComponent")
public record RobotOutline(double[] ring, double grown, double reach, double inner) {
  /**
   * A disc whose centre is within {@code tube} metres of the reference along each axis of the map.
   */
  public static RobotOutline inSquare(double radius, double tube) {
    double[] ring =
        tube == 0
            ? new double[2]
            : new double[] {-tube, -tube, tube, -tube, tube, tube, -tube, tube};
    return new RobotOutline(ring, radius, Math.sqrt(2) * tube, radius + tube);
  }

  /** A robot whose every point is within {@code tube} metres of its place on the reference. */
  public static RobotOutline of(Robot robot, double tube) {
    Shape body = Footprinted.of(robot).<Shape>map(polygon -> polygon).orElse(null);
    return body == null
        ? new RobotOutline(new double[2], robot.radius() + tube, 0, robot.radius() + tube)
        : new RobotOutline(
            Planar.ring(Planar.corners(body), corner -> corner),
            tube,
            body.reachFrom(Vec2.ZERO),
            Math.max(0, tube - Planar.distance(body, Vec2.ZERO)));
  }

  /** Metres from the origin that hold the grown outline. */
  public double outer() {
    return reach + grown;
  }

  /** A bound on the speed of each of its points, in m/s. */
  public double speedOn(Segment segment) {
    return segment.speed() + reach * segment.turnRate();
  }

  /** Fills {@code out} with the ring at a pose. */
  public double[] place(Pose pose, double[] out) {
    double cos = reach == 0 ? 1 : Math.cos(pose.angle());
    double sin = reach == 0 ? 0 : Math.sin(pose.angle());
    for (int k = 0; k < ring.length; k += 2) {
      out[k] = pose.x() + cos * ring[k] - sin * ring[k + 1];
      out[k + 1] = pose.y() + sin * ring[k] + cos * ring[k + 1];
    }
    return out;
  }
}
