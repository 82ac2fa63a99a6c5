package org.vnav.primitives.internal.drive;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.plane.Planar;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * Rations the turns of a robot that cannot reverse. Such a robot creeps ahead at up to {@code
 * command_error} under any command but zero, and cannot undo that. Once it has crept far, and its
 * reference cannot follow, it may stand, roll on, or turn briskly away from where it has crept to.
 * Turning away at ω adds at most {@code command_error}/ω. This spares ERRORs, and no promise rests
 * on it. Not thread-safe.
 */
final class CreepLimit {
  static final Reason HELD =
      new Notice(
          Reason.Level.WARN,
          "the robot has crept towards an obstacle and cannot reverse, so it only turns away");

  /** Radians within which the robot faces the way that it has crept, and may turn either way. */
  private static final double FACING = 0.4;

  /** The share of its greatest rate at which it turns away. */
  private static final double BRISK = 0.6;

  /** Rad/s below which a wish to turn is no wish to turn away. */
  private static final double IDLE = 0.05;

  /** At so many times {@code command_error} the reference catches up with the robot. */
  private static final double ROLLING = 3;

  private final WheeledTube tube;
  private final Supplier<OptionalDouble> bearing;

  /** 1 while it turns away to the left, -1 to the right, and 0 until it has chosen. */
  private double side;

  /** {@code bearing} is the direction in the world in which the robot has crept far, if it has. */
  CreepLimit(WheeledTube tube, Supplier<OptionalDouble> bearing) {
    this.tube = tube;
    this.bearing = bearing;
  }

  /** The rates to use in place of some that are wanted, by a reference with a heading. */
  Maneuver.Rates ration(double heading, Maneuver.Rates wanted) {
    OptionalDouble crept = bearing.get();
    double away = crept.isPresent() ? Planar.wrap(heading - crept.getAsDouble()) : Math.PI;
    if (Math.abs(away) > Math.PI / 2) {
      side = 0;
      return wanted;
    }
    if (wanted.speed() > ROLLING * tube.bounds().command()) {
      return wanted;
    }
    double open =
        side != 0 ? side : Math.signum(Math.abs(away) > FACING ? away : wanted.turnRate());
    double rate = open * wanted.turnRate();
    return rate < IDLE
        ? Maneuver.Rates.REST
        : new Maneuver.Rates(0, open * Math.max(rate, BRISK * tube.limits().turnRate()));
  }

  /** Whether a manoeuvre from a heading needs no rationing but for its pace. */
  boolean allows(double heading, Maneuver move) {
    double end = move.duration();
    Maneuver.Rates mean = new Maneuver.Rates(move.distance(end) / end, move.turned(end) / end);
    return mean.isRest() || !ration(heading, mean).isRest();
  }

  /** Notes the rates that were taken, so that the robot does not turn to and fro. */
  void took(Maneuver.Rates rates) {
    if (side == 0 && rates.speed() == 0 && bearing.get().isPresent()) {
      side = Math.signum(rates.turnRate());
    }
  }
}
