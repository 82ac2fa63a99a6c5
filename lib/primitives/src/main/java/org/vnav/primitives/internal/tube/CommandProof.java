package org.vnav.primitives.internal.tube;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;

/** Proves of a command, before it is sent, that the robot stays in its tube and can still stop. */
public final class CommandProof {
  private final WheeledTube tube;

  /** A displacement is convex in the point, so the corners and the axle's middle decide. */
  private final List<Vec2> points = new ArrayList<>(List.of(Vec2.ZERO));

  public CommandProof(WheeledTube tube) {
    this.tube = tube;
    tube.robot().footprint().ifPresent(outline -> points.addAll(outline.vertices()));
  }

  /** Metres by which any point of the body may be off its place in a pose. */
  public double displacement(Enclosure state, Pose pose) {
    return state.displacement(pose, points);
  }

  /**
   * The direction in which a robot that cannot reverse may have crept far from a pose, if it has.
   */
  public OptionalDouble creepBearing(Enclosure state, Pose pose) {
    if (state.displacement(pose, List.of(Vec2.ZERO)) < tube.creepBegins()) {
      return OptionalDouble.empty();
    }
    Pose seen = state.middle();
    return OptionalDouble.of(StrictMath.atan2(seen.y() - pose.y(), seen.x() - pose.x()));
  }

  /** The greatest share of one of the tube's budgets that a command may use; above 1 it fails. */
  public double load(Enclosure state, Maneuver.Rates command, Desired reference) {
    if (tube.bounds().ideal()) {
      Range off = state.speed().rate().minus(reference.ratesAt(state.time()).speed());
      return Math.max(
          displacement(state, reference.poseAt(state.time())) / tube.width(),
          off.magnitude() / tube.speed());
    }
    return Math.max(tubeLoad(state, command, reference), stopLoad(state, command, reference));
  }

  /** Follows the set until the next decision is due, in spans of at most one period. */
  double tubeLoad(Enclosure state, Maneuver.Rates command, Desired reference) {
    Enclosure future = new Enclosure(state);
    future.send(command);
    DriveLimits limits = tube.limits();
    int spans = (int) Math.ceil(tube.bounds().horizon() / tube.bounds().period() - 1e-9);
    double seconds = tube.bounds().horizon() / spans;
    double before = displacement(state, reference.poseAt(state.time()));
    double load = 0;
    for (int k = 0; k < spans; k++) {
      Maneuver.Rates wanted = reference.ratesAt(future.time() + seconds / 2);
      Enclosure.Span span = future.advance(future.time() + seconds);
      Pose pose = reference.poseAt(future.time());
      double speedGap =
          span.speeds().minus(wanted.speed()).magnitude() + limits.acceleration() * seconds / 2;
      double turnGap =
          span.turnRates().minus(wanted.turnRate()).magnitude()
              + limits.turnAcceleration() * seconds / 2;
      double headingGap = future.headingFrom(pose.angle()).magnitude() + turnGap * seconds;
      // A point of the body moves against its place on the reference at no more than this.
      double parting =
          speedGap
              + tube.lever() * turnGap
              + headingGap
                  * (span.speeds().magnitude() + tube.lever() * span.turnRates().magnitude());
      double after = displacement(future, pose);
      double most = Math.max(Math.max(before, after), (before + after + parting * seconds) / 2);
      load = Math.max(load, Math.max(most / tube.width(), speedGap / tube.speed()));
      before = after;
    }
    return load;
  }

  /** Compares a stop at the next decision with the room that the kernel has kept for one. */
  double stopLoad(Enclosure state, Maneuver.Rates command, Desired reference) {
    Maneuver.Rates wanted = reference.ratesAt(state.time());
    Range speeds = state.speed().under(command.speed());
    Range rates = state.turn().under(command.turnRate());
    Range turn = new Range(-tube.stoppingTurn(-rates.low()), tube.stoppingTurn(rates.high()));
    Range allowed = tube.stopTurn(Range.of(wanted.turnRate()));
    double excess = Math.max(0, Math.max(turn.high() - allowed.high(), allowed.low() - turn.low()));
    Pose pose = reference.poseAt(state.time());
    double headingGap = state.headingFrom(pose.angle()).magnitude();
    double stray =
        Math.min(displacement(state, pose), state.displacement(pose, points, tube.stopSlide()))
            + tube.lever() * (excess + headingGap * turn.magnitude())
            + tube.stoppingDistance(speeds.magnitude()) * (headingGap + excess);
    // Within the tube's speed, the stop is no longer than the run that was kept free.
    return Math.max(
        stray
            / (tube.stopWidth()
                + tube.stopFlare(Range.of(wanted.speed()), Range.of(wanted.turnRate()))),
        speeds.minus(wanted.speed()).magnitude() / tube.speed());
  }
}
