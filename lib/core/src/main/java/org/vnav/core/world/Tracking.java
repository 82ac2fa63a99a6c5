package org.vnav.core.world;

import java.util.Locale;
import org.vnav.core.InputException;
import org.vnav.core.internal.Require;

/**
 * The bounds of a real platform, per axis.
 *
 * @param rate Hz of odometry and commands
 * @param reserve the least m/s² of the robot's acceleration kept for feedback; with velocity
 *     commands, 0 leaves the choice to vnav
 * @param disturbance m/s², for acceleration commands
 * @param positionError m, of a measurement
 * @param velocityError m/s, of a measurement
 * @param latency s, at most, from a measurement until its command acts, or with velocity commands
 *     until it reaches the wheels' controller
 * @param clockError s, at most, between a mover and its schedule
 * @param command what the base is told; the bounds after this one are for velocities alone
 * @param lag s, at most: the time constant with which the wheels follow
 * @param commandError m/s between a settled command and the true velocity
 * @param headingError rad, of a measurement
 * @param turnError rad/s between a settled command and the true rate of turn
 */
public record Tracking(
    double rate,
    double reserve,
    double disturbance,
    double positionError,
    double velocityError,
    double latency,
    double clockError,
    Commanded command,
    double lag,
    double commandError,
    double headingError,
    double turnError,
    TubeKind tube) {
  /** Which tube a holonomic base that takes accelerations is held in. */
  public enum TubeKind {
    /** The wide one, unless only the narrow one fits a passage of the mission. */
    AUTO,
    /** With mild feedback. It counts as the disc around its square. */
    WIDE,
    /** With feedback as firm as the reserve allows. It counts as its own square. */
    NARROW
  }

  /** What a base is commanded by. */
  public enum Commanded {
    ACCELERATION,
    VELOCITY;

    /** The word in a world file. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Tracking {
    Require.positive("rate", rate);
    Require.notNegative("disturbance", disturbance);
    Require.notNegative("position_error", positionError);
    Require.notNegative("velocity_error", velocityError);
    Require.notNegative("latency", latency);
    Require.notNegative("clock_error", clockError);
    Require.notNegative("lag", lag);
    Require.notNegative("command_error", commandError);
    Require.notNegative("heading_error", headingError);
    Require.notNegative("turn_error", turnError);
    if (command == Commanded.VELOCITY) {
      Require.notNegative("reserve", reserve);
      if (disturbance > 0) {
        throw new InputException(
            "disturbance does not apply to a base that takes velocities",
            "give command_error, the m/s by which it misses a settled command");
      }
    } else {
      Require.positive("reserve", reserve);
      if (lag + commandError + turnError > 0) {
        throw new InputException(
            "lag, command_error and turn_error are for a base that takes velocities",
            "add command: velocity, or leave them out");
      }
    }
  }

  /** Bounds that leave the choice of a tube to vnav. */
  public Tracking(
      double rate,
      double reserve,
      double disturbance,
      double positionError,
      double velocityError,
      double latency,
      double clockError,
      Commanded command,
      double lag,
      double commandError,
      double headingError,
      double turnError) {
    this(
        rate,
        reserve,
        disturbance,
        positionError,
        velocityError,
        latency,
        clockError,
        command,
        lag,
        commandError,
        headingError,
        turnError,
        TubeKind.AUTO);
  }

  /** The bounds of a base that takes accelerations. */
  public Tracking(
      double rate,
      double reserve,
      double disturbance,
      double positionError,
      double velocityError,
      double latency,
      double clockError) {
    this(
        rate,
        reserve,
        disturbance,
        positionError,
        velocityError,
        latency,
        clockError,
        Commanded.ACCELERATION,
        0,
        0,
        0,
        0);
  }

  public boolean takesVelocities() {
    return command == Commanded.VELOCITY;
  }

  /** These bounds with another reserve, in m/s². */
  public Tracking withReserve(double other) {
    return with(other, tube);
  }

  /** These bounds with another tube. */
  public Tracking withTube(TubeKind other) {
    return with(reserve, other);
  }

  private Tracking with(double otherReserve, TubeKind otherTube) {
    return new Tracking(
        rate,
        otherReserve,
        disturbance,
        positionError,
        velocityError,
        latency,
        clockError,
        command,
        lag,
        commandError,
        headingError,
        turnError,
        otherTube);
  }
}
