package org.vnav.ics.internal.check;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;

/**
 * A tracker's claim: the obstacle keeps its speed and its rate of turn for ever, and each of its
 * points stays within {@code error + growth · |t − stamp|} of where that takes it. A polygon turns
 * with its path.
 *
 * @param stamp scenario seconds at which the centre is at (x, y) and the hull is turned by {@code
 *     angle}
 * @param turnRate rad/s, anticlockwise; 0 for a straight path
 * @param error metres
 * @param growth m/s
 * @param since scenario seconds before which it claims nothing
 * @param until scenario seconds after which it claims nothing
 */
public record Prediction(
    String name,
    Hull hull,
    double stamp,
    double x,
    double y,
    double angle,
    double vx,
    double vy,
    double turnRate,
    double error,
    double growth,
    double since,
    double until) {

  /** The least rate of turn but 0, in rad/s. A slower one puts the orbit's centre out of reach. */
  public static final double SLOWEST_TURN = 1e-6;

  public Prediction {
    // Written so that NaN fails: a comparison with it would otherwise read as "no contact".
    if (!(Math.abs(stamp + x + y + angle + vx + vy + turnRate + error + growth) < 1e15
        && error >= 0
        && growth >= 0)) {
      throw new IllegalArgumentException("the prediction for " + name + " is not finite");
    }
    turnRate = Math.abs(turnRate) < SLOWEST_TURN ? 0 : turnRate;
  }

  /** A claim for all time. */
  public Prediction(
      String name,
      Hull hull,
      double stamp,
      double x,
      double y,
      double angle,
      double vx,
      double vy,
      double turnRate,
      double error,
      double growth) {
    this(
        name,
        hull,
        stamp,
        x,
        y,
        angle,
        vx,
        vy,
        turnRate,
        error,
        growth,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  /** The same claim, for a span of scenario seconds alone. */
  public Prediction during(double from, double to) {
    return new Prediction(
        name, hull, stamp, x, y, angle, vx, vy, turnRate, error, growth, from, to);
  }

  /** The same claim on a clock that is so many seconds ahead. */
  public Prediction onClockAhead(double seconds) {
    return new Prediction(
        name,
        hull,
        stamp + seconds,
        x,
        y,
        angle,
        vx,
        vy,
        turnRate,
        error,
        growth,
        since + seconds,
        until + seconds);
  }

  public Prediction withVelocity(Vec2 v) {
    return new Prediction(
        name, hull, stamp, x, y, angle, v.x(), v.y(), turnRate, error, growth, since, until);
  }

  public boolean covers(double time) {
    return since <= time && time <= until;
  }

  /** Metres from a point to the obstacle at a time, with no allowance for error. */
  public double distance(double time, double px, double py) {
    double dx = px - xAt(time);
    double dy = py - yAt(time);
    if (hull.isDisc()) {
      return Planar.length(dx, dy) - hull.reach;
    }
    Vec2 local = new Pose(0, 0, -angleAt(time)).apply(new Vec2(dx, dy));
    return hull.distance(local.x(), local.y(), local.x(), local.y());
  }

  /** An exact prediction for a shape that lies as written at time 0. */
  public static Prediction exact(String name, Shape shape, Vec2 velocity, double turnRate) {
    Vec2 at = shape.center();
    return new Prediction(
        name, Hull.of(shape), 0, at.x(), at.y(), 0, velocity.x(), velocity.y(), turnRate, 0, 0);
  }

  public double speed() {
    return Planar.length(vx, vy);
  }

  public double xAt(double time) {
    return turnRate == 0 ? x + vx * (time - stamp) : orbitX() + vyAt(time) / turnRate;
  }

  public double yAt(double time) {
    return turnRate == 0 ? y + vy * (time - stamp) : orbitY() - vxAt(time) / turnRate;
  }

  public double vxAt(double time) {
    double turn = turnRate * (time - stamp);
    return turn == 0 ? vx : vx * Math.cos(turn) - vy * Math.sin(turn);
  }

  public double vyAt(double time) {
    double turn = turnRate * (time - stamp);
    return turn == 0 ? vy : vx * Math.sin(turn) + vy * Math.cos(turn);
  }

  double angleAt(double time) {
    return angle + turnRate * (time - stamp);
  }

  public double errorAt(double time) {
    return error + growth * Math.abs(time - stamp);
  }

  /** The centre of a circular path. */
  double orbitX() {
    return x - vy / turnRate;
  }

  double orbitY() {
    return y + vx / turnRate;
  }

  /** Whether a later sighting of the same obstacle is consistent with this prediction. */
  public boolean foresaw(Prediction later) {
    if (later.stamp > until || Double.isFinite(since) || Double.isFinite(later.since)) {
      // One leg of a path vouches for no other.
      return equals(later);
    }
    double miss = Planar.length(xAt(later.stamp) - later.x, yAt(later.stamp) - later.y);
    double twist = Planar.wrap(angleAt(later.stamp) - later.angle);
    miss += hull.isDisc() ? 0 : Math.abs(twist) * hull.reach;
    miss += Math.max(0, later.hull.reach - hull.reach);
    return miss <= errorAt(later.stamp) + later.error + 1e-6;
  }
}
