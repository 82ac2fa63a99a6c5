package org.vnav.primitives.internal.tube;

import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;

/**
 * The room that the kernel leaves around the reference, and the share of the robot's abilities that
 * is kept for feedback. These are budgets: {@link CommandProof} proves of each command that it
 * keeps them, so one that is too small costs an ERROR and never a wrong "safe". Immutable.
 */
public final class WheeledTube {
  /** Metres for an ideal base, whose commands come in ticks. */
  private static final double IDEAL_WIDTH = 0.015;

  /** Metres that a real base wanders sideways in turns, however well it is localised. */
  private static final double WANDER = 0.05;

  /** How much faster than the reference a stopping robot is expected to turn. */
  private static final double TURN_ALLOWANCE = 1.05;

  /** The shares of the usual displacement that the tube has, and that a stop has sideways. */
  private static final double TUBE_SHARE = 1.0;

  private static final double STOP_SHARE = 0.92;

  /** Seconds of turning on the spot during which a robot that cannot reverse may creep ahead. */
  private static final double CREEP_TIME = 2.5;

  /** Position errors by which the enclosure of a standing robot may grow past it, as a rule. */
  private static final double GROWTH_AT_REST = 2.4;

  private final WheeledRobot robot;
  private final DriveErrors bounds;
  private final DriveLimits limits;
  private final double lever;
  private final double gain;
  private final double speedFeedback;
  private final double turnFeedback;
  private final double approach;
  private final double width;
  private final double speed;

  /**
   * Sizes the tube.
   *
   * @throws InputException if the errors leave the reference no speed
   */
  public WheeledTube(WheeledRobot robot, DriveErrors bounds) {
    this.robot = robot;
    this.bounds = bounds;
    lever = robot.footprint().isPresent() ? robot.radius() : 0;
    double delay = bounds.delay();
    gain = Math.min(4, 0.4 / delay);
    // A reference that changes at the rate a is followed up to a × delay / 2 early or late.
    double share = bounds.ideal() ? 0.9 : 0.7;
    double acceleration =
        Math.min(
            share * robot.maxAcceleration(),
            Math.min(2 * robot.maxSpeed(), Math.max(0.04, 0.1 * robot.maxSpeed()) / delay));
    double turnAcceleration =
        Math.min(
            share * robot.maxTurnAcceleration(), Math.min(4 * robot.maxTurnRate(), 0.2 / delay));
    double spare = 2.5 * bounds.command() + 0.02 * robot.maxSpeed();
    speedFeedback = spare - bounds.command() + acceleration * delay / 2;
    turnFeedback = 2 * bounds.turn() + turnAcceleration * delay / 2 + 0.05 * robot.maxTurnRate();
    approach = 0.02 + bounds.heading() + bounds.turn() / gain;
    limits =
        new DriveLimits(
            left("max_speed", robot.maxSpeed(), spare),
            Math.max(0, robot.maxReverseSpeed() - spare),
            acceleration,
            left(
                "max_turn_rate",
                robot.maxTurnRate(),
                3 * bounds.turn() + 0.1 * robot.maxTurnRate()),
            turnAcceleration);
    // At a start, all that is known of the speed is one measurement.
    double unknown = 2 * (Math.sqrt(2) * bounds.velocity() + bounds.command());
    speed =
        Math.max(speedFeedback + bounds.command(), unknown)
            + acceleration * (delay + bounds.period());
    width = bounds.ideal() ? IDEAL_WIDTH : TUBE_SHARE * usualDisplacement();
  }

  /** Localisation steps from one bound to the other, while feedback lags and steers back. */
  private double usualDisplacement() {
    double blind = Math.sqrt(2) * bounds.position();
    double drift = (bounds.command() + limits.acceleration() * bounds.delay() / 2) / gain;

    // However good the localisation, the check looks ahead while the speed may be off.
    double unseen = Math.max(blind, Math.max(IDEAL_WIDTH, WANDER - blind) + lookAhead());
    return blind + unseen + drift + lever * (bounds.heading() + approach) + creep();
  }

  /** Metres of the tube that are kept for creeping ahead, if the robot cannot undo that. */
  private double creep() {
    return robot.maxReverseSpeed() < 3 * bounds.command() ? bounds.command() * CREEP_TIME : 0;
  }

  /** Metres that the proof of a command looks ahead while the speed may be off. */
  private double lookAhead() {
    return 1.5 * speed * bounds.horizon();
  }

  /**
   * Metres that the axle may creep, with room left to wait or to turn away; infinite if the robot
   * can back up.
   */
  double creepBegins() {
    return creep() > 0
        ? width
            - lookAhead()
            - lever * approach
            - Math.max(creep(), GROWTH_AT_REST * bounds.position())
        : Double.POSITIVE_INFINITY;
  }

  private static double left(String key, double limit, double spare) {
    if (spare > limit * 2 / 3) {
      throw new InputException(
          "the errors in tracking take "
              + Text.number(spare, 3)
              + " of "
              + key
              + " "
              + Text.number(limit)
              + ", which leaves too little to drive with",
          "check command_error, turn_error and their units");
    }
    return limit - spare;
  }

  public WheeledRobot robot() {
    return robot;
  }

  public DriveErrors bounds() {
    return bounds;
  }

  public DriveLimits limits() {
    return limits;
  }

  /** Metres by which any point of the body may be off its place on the reference. */
  public double width() {
    return width;
  }

  /** m/s by which the speed may be off. */
  public double speed() {
    return speed;
  }

  /** Radians by which the heading is seldom off. It is no bound, and serves goals alone. */
  public double usualHeadingError() {
    return bounds.heading() + approach;
  }

  /** Metres that the body's outline moves, at most, for each radian that it turns. */
  public double lever() {
    return lever;
  }

  /** Per second, from an error to the command that corrects it. */
  double gain() {
    return gain;
  }

  double speedFeedback() {
    return speedFeedback;
  }

  /** Rad/s by which a command may differ from the feedforward. */
  public double turnFeedback() {
    return turnFeedback;
  }

  /** Radians by which the robot heads back towards its reference, at most. */
  double approach() {
    return approach;
  }

  /** The true rate is within the error of a mix of commands, so this keeps it within the limit. */
  public Maneuver.Rates limited(double speed, double turnRate) {
    double fastest = robot.maxSpeed() - bounds.command();
    double backwards = Math.max(0, robot.maxReverseSpeed() - bounds.command());
    return new Maneuver.Rates(
        Math.max(0 - backwards, Math.min(fastest, speed)),
        Planar.clamp(turnRate, robot.maxTurnRate() - bounds.turn()));
  }

  /** Metres that a base covers from a measurement until it stands, if the next check fails. */
  public double stoppingDistance(double fastest) {
    return stopping(fastest, robot.maxAcceleration());
  }

  /** Radians, likewise. */
  public double stoppingTurn(double fastest) {
    return stopping(fastest, robot.maxTurnAcceleration());
  }

  private double stopping(double rate, double braking) {
    double undiminished = bounds.horizon() + bounds.latency() + bounds.lag();
    return rate <= 0 ? 0 : rate * undiminished + rate * rate / (2 * braking);
  }

  /** Metres that are kept free all round the body, on the reference and during a stop from it. */
  public double stopWidth() {
    return bounds.ideal() ? width : width * STOP_SHARE / TUBE_SHARE;
  }

  /** Further metres behind and ahead, where the lag adds to the error and a doorway has room. */
  double stopSlide() {
    return width / 3;
  }

  /** Metres behind and ahead that are kept free for a stop, while the reference has some speeds. */
  public Range stopRun(Range speeds) {
    return new Range(
            -stoppingDistance(speed - speeds.low()), stoppingDistance(speeds.high() + speed))
        .grown(stopSlide());
  }

  /** Radians of further turning that are kept free likewise, for some rates of turn. */
  public Range stopTurn(Range rates) {
    return rates.magnitude() == 0
        ? Range.of(0)
        : new Range(-turnAllowed(-rates.low()), turnAllowed(rates.high()));
  }

  /** In a turn, feedback may add half of its most either way, and all of it the way of the turn. */
  private double turnAllowed(double rate) {
    double feedback = turnFeedback / 2 + Math.max(0, Math.min(rate, turnFeedback / 2));
    return stoppingTurn(TURN_ALLOWANCE * rate + feedback);
  }

  /** Metres that a stop from some speeds and rates of turn may stray besides its width. */
  public double stopFlare(Range speeds, Range rates) {
    double way = stoppingDistance(speeds.magnitude() + speed) + lever * stopTurn(rates).magnitude();
    return way * 2 * (bounds.heading() + approach);
  }

  /** One line for people. */
  public String describe() {
    return Text.number(width, 3)
        + " m for every point of the body and "
        + Text.number(speed, 3)
        + " m/s; the reference drives at up to "
        + Text.number(limits.speed(), 3)
        + " m/s";
  }
}
