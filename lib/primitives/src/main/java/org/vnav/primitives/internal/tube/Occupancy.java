package org.vnav.primitives.internal.tube;

import java.util.List;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;

/**
 * A convex set that holds all the floor that the body may cover. It is the sum of three sets: the
 * axle's places in an {@link Enclosure}, a way that it may drive, and the body at each heading that
 * it may have. Support functions add, and x is at least n·x − h(n) from a set with the support h,
 * for any unit vector n. Immutable.
 */
public final class Occupancy {
  /** Directions n at which the support is kept. */
  private static final int DIRECTIONS = 48;

  private static final List<Vec2> FAN =
      IntStream.range(0, DIRECTIONS)
          .mapToObj(k -> new Pose(0, 0, 2 * Math.PI * k / DIRECTIONS).apply(new Vec2(1, 0)))
          .toList();

  /** Metres that cover rounding. */
  private static final double ROUNDING = 1e-6;

  private final Enclosure state;
  private final Vec2 shift;
  private final Range way;
  private final Range headings;
  private final double rounding;

  /** The direction of travel and the corners, at the middle heading. */
  private final Vec2 ahead;

  private final List<Vec2> corners;
  private final double cosHalf;
  private final double sinHalf;
  private final Vec2[] normals = new Vec2[DIRECTIONS];
  private final double[] support = new double[DIRECTIONS];
  private final Vec2 center;
  private final double reach;

  private Occupancy(WheeledRobot robot, Enclosure state, Vec2 shift, Range way, Range headings) {
    this.state = state;
    this.shift = shift;
    this.way = way;
    this.headings = headings;
    ahead = new Pose(0, 0, headings.middle()).apply(new Vec2(1, 0));
    rounding = robot.footprint().isPresent() ? 0 : robot.radius();
    corners =
        robot.footprint().map(Polygon::vertices).orElse(List.of(Vec2.ZERO)).stream()
            .map(this::turned)
            .toList();
    double half = Math.min(Math.PI, headings.halfWidth());
    cosHalf = StrictMath.cos(half);
    sinHalf = StrictMath.sin(half);
    center = new Vec2(state.middle().x(), state.middle().y()).plus(shift);
    double farthest = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
      // They follow a footprint's sides. For a disc they stay, so that turning changes no gap.
      normals[k] = rounding > 0 ? FAN.get(k) : turned(FAN.get(k));
      support[k] = support(normals[k]);
      farthest = Math.max(farthest, support[k] - normals[k].dot(center));
    }
    reach = farthest / StrictMath.cos(Math.PI / DIRECTIONS);
  }

  /** From now until the robot stands, if one command is sent and the next decision is to stop. */
  public static Occupancy untilRest(WheeledTube tube, Enclosure state, Maneuver.Rates command) {
    Range speeds = state.speed().under(command.speed());
    Range rates = state.turn().under(command.turnRate());
    Range heading = state.heading();
    return new Occupancy(
        tube.robot(),
        new Enclosure(state),
        Vec2.ZERO,
        new Range(-tube.stoppingDistance(-speeds.low()), tube.stoppingDistance(speeds.high())),
        new Range(
            heading.low() - tube.stoppingTurn(-rates.low()),
            heading.high() + tube.stoppingTurn(rates.high())));
  }

  /** After a step from the set's middle, if it grew no more. This is for advice, and no bound. */
  public static Occupancy after(WheeledTube tube, Enclosure state, Pose step) {
    Vec2 shift = new Pose(0, 0, state.heading().middle()).apply(new Vec2(step.x(), step.y()));
    return new Occupancy(
        tube.robot(),
        new Enclosure(state),
        shift,
        Range.of(0),
        state.heading().minus(-step.angle()));
  }

  private Vec2 turned(Vec2 point) {
    return new Vec2(
        ahead.x() * point.x() - ahead.y() * point.y(),
        ahead.y() * point.x() + ahead.x() * point.y());
  }

  /** The greatest n·v, where v may turn as the heading may. */
  private double swung(Vec2 n, Vec2 v) {
    double along = n.dot(v);
    double length = Planar.length(v.x(), v.y());
    // |v| cos(|δ| − half), where δ is the angle from v to n
    return along >= length * cosHalf ? length : along * cosHalf + Math.abs(n.cross(v)) * sinHalf;
  }

  /** The greatest n·p of the axle's middle p. */
  double axleSupport(Vec2 n) {
    return state.support(n)
        + n.dot(shift)
        + way.high() * Math.max(0, swung(n, ahead))
        - way.low() * Math.max(0, swung(n, ahead.times(-1)))
        + ROUNDING;
  }

  private double support(Vec2 n) {
    double body = Double.NEGATIVE_INFINITY;
    for (Vec2 corner : corners) {
      body = Math.max(body, swung(n, corner));
    }
    return axleSupport(n) + body + rounding;
  }

  /** Radians, as the enclosure counts them. */
  Range headings() {
    return headings;
  }

  /** A point of the body at a pose in the set. */
  public Vec2 somePoint() {
    return center.plus(corners.get(0));
  }

  public Vec2 center() {
    return center;
  }

  /** Metres from the centre within which the whole set lies. */
  public double reach() {
    return reach;
  }

  /**
   * A lower bound on the metres to a segment, which is not positive if they may meet. It is
   * improved only until it is {@code enough}.
   */
  public double gap(Vec2 a, Vec2 b, double enough) {
    double gap = Planar.toSegment(center.x(), center.y(), a.x(), a.y(), b.x(), b.y()) - reach;
    for (int k = 0; k < DIRECTIONS && gap < enough; k++) {
      gap = Math.max(gap, Math.min(normals[k].dot(a), normals[k].dot(b)) - support[k]);
    }
    double length = a.distance(b);
    if (gap < enough && length > 0) {
      Vec2 normal = new Vec2(a.y() - b.y(), b.x() - a.x()).times(1 / length);
      Vec2 n = normal.dot(a.minus(center)) > 0 ? normal : normal.times(-1);
      gap = Math.max(gap, Math.min(n.dot(a), n.dot(b)) - support(n));
    }
    return gap;
  }
}
