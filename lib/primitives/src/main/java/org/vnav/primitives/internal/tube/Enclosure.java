package org.vnav.primitives.internal.tube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;

/**
 * A set that holds the true state, as long as the base keeps its {@link DriveErrors}. Commands grow
 * it and measurements cut it. So a step in the localisation, which a measurement alone cannot tell
 * from a step of the robot, makes it smaller. Not thread-safe.
 *
 * <p>The axle's middle p is held by u·p ≤ support(u), for the unit vector u of each lattice
 * heading.
 */
public final class Enclosure {
  private static final int SIDES = Headings.COUNT;
  private static final double[] COS = unit(StrictMath::cos);
  private static final double[] SIN = unit(StrictMath::sin);

  /** No direction is farther from a side's than half the angle of the first heading. */
  private static final double CORNER = 1 / StrictMath.cos(Headings.angle(1) / 2);

  /** Metres, radians and m/s that cover rounding, of stamps to nanoseconds too. */
  private static final double ROUNDING = 1e-6;

  private final DriveErrors bounds;
  private final double[] support;
  private final WheelResponse speed;
  private final WheelResponse turn;

  /** Radians, not wrapped. */
  private Range heading;

  private double time;

  /** The speeds, rates of turn and headings that there may be during a span of time. */
  record Span(Range speeds, Range turnRates, Range headings) {}

  /** All that one measurement allows. */
  public Enclosure(WheeledTube tube, double time, Pose pose, Maneuver.Rates rates) {
    bounds = tube.bounds();
    this.time = time;
    support = new double[SIDES];
    Arrays.setAll(support, side -> measured(side, pose));
    heading = Range.around(pose.angle(), bounds.heading() + ROUNDING);
    WheeledRobot robot = tube.robot();
    speed =
        new WheelResponse(
            bounds,
            robot.maxAcceleration(),
            bounds.command(),
            Range.around(rates.speed(), speedError(rates.speed())));
    turn =
        new WheelResponse(
            bounds,
            robot.maxTurnAcceleration(),
            bounds.turn(),
            Range.around(rates.turnRate(), bounds.turn()));
  }

  /** Takes into account what an enclosure that was given up had sent, since that may still act. */
  public void inherit(Enclosure former) {
    speed.inherit(former.speed);
    turn.inherit(former.turn);
  }

  Enclosure(Enclosure other) {
    bounds = other.bounds;
    time = other.time;
    support = other.support.clone();
    heading = other.heading;
    speed = new WheelResponse(other.speed);
    turn = new WheelResponse(other.turn);
  }

  private static double[] unit(DoubleUnaryOperator part) {
    return IntStream.range(0, SIDES).mapToDouble(Headings::angle).map(part).toArray();
  }

  /** Of a velocity that is projected on the measured heading. */
  private double speedError(double measured) {
    double direct = Math.sqrt(2) * bounds.velocity();
    return direct + (Math.abs(measured) + direct) * bounds.heading() * bounds.heading();
  }

  /** The support of the square that a measurement allows. */
  private double measured(int side, Pose pose) {
    return COS[side] * pose.x()
        + SIN[side] * pose.y()
        + (Math.abs(COS[side]) + Math.abs(SIN[side])) * bounds.position()
        + ROUNDING;
  }

  public double time() {
    return time;
  }

  /** Sets the clock on by so many seconds, in which nothing happens. */
  public void shift(double seconds) {
    time += seconds;
    speed.shift(seconds);
    turn.shift(seconds);
  }

  /** Notes the command that answers the measurement of this time. */
  public void send(Maneuver.Rates command) {
    speed.send(time, command.speed());
    turn.send(time, command.turnRate());
  }

  /** Grows by all that the commands allow until a time. */
  public void advanceTo(double later) {
    while (time < later) {
      advance(later - time > 1.5 * bounds.period() ? time + bounds.period() : later);
    }
  }

  /** The same in one span. */
  Span advance(double later) {
    double seconds = later - time;
    Range speeds = speed.advance(time, later);
    Range rates = turn.advance(time, later);
    Range after =
        new Range(heading.low() + rates.low() * seconds, heading.high() + rates.high() * seconds);
    Range headings = heading.with(after);
    double cos = StrictMath.cos(headings.middle());
    double sin = StrictMath.sin(headings.middle());
    double half = headings.halfWidth();
    for (int side = 0; side < SIDES; side++) {
      // d(u·p)/dt = v cos(a + δ), and |cos(a + δ) − cos a| ≤ |δ sin a| + δ²/2.
      double along = cos * COS[side] + sin * SIN[side];
      double doubt = half * Math.abs(sin * COS[side] - cos * SIN[side]) + half * half / 2;
      support[side] +=
          seconds
              * Math.max(
                  speeds.low() * along + Math.abs(speeds.low()) * doubt,
                  speeds.high() * along + Math.abs(speeds.high()) * doubt);
    }
    heading = after;
    time = later;
    return new Span(speeds, rates, headings);
  }

  /**
   * Keeps what a measurement of this time allows.
   *
   * @return false if nothing is left, which proves that the base has broken its bounds
   */
  public boolean meet(Pose pose, double measuredSpeed) {
    double angle = heading.middle() + Planar.wrap(pose.angle() - heading.middle());
    keepHeadings(
        new Range(angle - bounds.heading() - ROUNDING, angle + bounds.heading() + ROUNDING));
    for (int side = 0; side < SIDES; side++) {
      support[side] = Math.min(support[side], measured(side, pose));
    }
    tighten();
    Range speeds = speed.rate().grown(speedError(measuredSpeed) + ROUNDING);
    boolean fits =
        heading.low() <= heading.high()
            && measuredSpeed >= speeds.low()
            && measuredSpeed <= speeds.high();
    for (int side = 0; side < SIDES / 2; side++) {
      fits &= support[side] + support[side + SIDES / 2] >= 0;
    }
    return fits;
  }

  /** Keeps what also lies within a set that is known to hold the robot. A measurement follows. */
  public void confine(Occupancy known) {
    keepHeadings(known.headings().grown(ROUNDING));
    Arrays.setAll(support, k -> Math.min(support[k], known.axleSupport(new Vec2(COS[k], SIN[k]))));
  }

  private void keepHeadings(Range some) {
    heading = new Range(Math.max(heading.low(), some.low()), Math.min(heading.high(), some.high()));
  }

  /** If u = a u₁ + b u₂ with a, b ≥ 0, then u·p ≤ a support(u₁) + b support(u₂). */
  private void tighten() {
    for (int first = 0; first < SIDES; first++) {
      int second = (first + Headings.QUARTER) % SIDES;
      for (int k = 1; k < Headings.QUARTER; k++) {
        int side = (first + k) % SIDES;
        double a = COS[side] * COS[first] + SIN[side] * SIN[first];
        double b = COS[side] * COS[second] + SIN[side] * SIN[second];
        support[side] =
            Math.min(support[side], a * support[first] + b * support[second] + ROUNDING);
      }
    }
  }

  /** A pose in the middle of the set. */
  public Pose middle() {
    double x = 0;
    double y = 0;
    for (int side = 0; side < SIDES; side++) {
      x += support[side] * COS[side];
      y += support[side] * SIN[side];
    }
    return new Pose(2 * x / SIDES, 2 * y / SIDES, heading.middle());
  }

  /** Radians by which the heading may lie to the left of an angle. */
  Range headingFrom(double angle) {
    return Range.around(Planar.wrap(heading.middle() - angle), heading.halfWidth());
  }

  /** The farthest that some points of the body may be from where a pose puts them, in metres. */
  double displacement(Pose pose, List<Vec2> points) {
    double farthest = 0;
    for (Vec2 shift : shifts(pose, points)) {
      for (int side = 0; side < SIDES; side++) {
        farthest =
            Math.max(farthest, support[side] + COS[side] * shift.x() + SIN[side] * shift.y());
      }
    }
    return farthest * CORNER + sag(points);
  }

  /** The same, where the pose may slide up to {@code slide} metres along its heading. */
  double displacement(Pose pose, List<Vec2> points, double slide) {
    Vec2 ahead = new Pose(0, 0, pose.angle()).apply(new Vec2(1, 0));
    Vec2 left = new Vec2(-ahead.y(), ahead.x());
    Range along = extent(ahead);
    Range across = extent(left);
    double farthest = 0;
    for (Vec2 shift : shifts(pose, points)) {
      double beyond = Math.max(0, along.minus(-shift.dot(ahead)).magnitude() - slide);
      farthest =
          Math.max(farthest, Planar.length(beyond, across.minus(-shift.dot(left)).magnitude()));
    }
    return farthest + sag(points);
  }

  /** For each point at each end of the heading: what makes its displacement, when added to p. */
  private List<Vec2> shifts(Pose pose, List<Vec2> points) {
    Range off = headingFrom(pose.angle());
    double cos = StrictMath.cos(pose.angle());
    double sin = StrictMath.sin(pose.angle());
    List<Vec2> shifts = new ArrayList<>();
    for (double end : new double[] {off.low(), off.high()}) {
      double dCos = StrictMath.cos(pose.angle() + end) - cos;
      double dSin = StrictMath.sin(pose.angle() + end) - sin;
      for (Vec2 point : points) {
        shifts.add(
            new Vec2(
                dCos * point.x() - dSin * point.y() - pose.x(),
                dSin * point.x() + dCos * point.y() - pose.y()));
      }
    }
    return shifts;
  }

  /** Between the two ends of the heading, a point's arc leaves its chord by at most r δ²/2. */
  private double sag(List<Vec2> points) {
    double radius = 0;
    for (Vec2 point : points) {
      radius = Math.max(radius, point.length());
    }
    return radius * heading.halfWidth() * heading.halfWidth() / 2;
  }

  /** The greatest u·p, for a unit vector. */
  double support(Vec2 u) {
    return extent(u).high();
  }

  /** The values of u·p, for a unit vector: a mix of the sides on either hand. */
  private Range extent(Vec2 u) {
    // The last side of u's half turn that u is not to the right of.
    int first = u.y() > 0 || (u.y() == 0 && u.x() > 0) ? 0 : SIDES / 2;
    for (int step = SIDES / 4; step > 0; step /= 2) {
      first += COS[first + step] * u.y() - SIN[first + step] * u.x() >= 0 ? step : 0;
    }
    int second = Headings.plus(first, 1);
    double area = COS[first] * SIN[second] - SIN[first] * COS[second];
    double a = (u.x() * SIN[second] - u.y() * COS[second]) / area;
    double b = (COS[first] * u.y() - SIN[first] * u.x()) / area;
    return new Range(
        -a * support[Headings.plus(first, SIDES / 2)]
            - b * support[Headings.plus(second, SIDES / 2)],
        a * support[first] + b * support[second]);
  }

  Range heading() {
    return heading;
  }

  WheelResponse speed() {
    return speed;
  }

  WheelResponse turn() {
    return turn;
  }
}
