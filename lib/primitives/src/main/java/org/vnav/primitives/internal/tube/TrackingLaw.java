package org.vnav.primitives.internal.tube;

import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.plane.Planar;
import org.vnav.primitives.internal.table.Maneuver;

/**
 * The command on {@code cmd_vel} that follows a reference. It decides how seldom {@link
 * CommandProof} fails; the promise takes from it only that commands keep the robot's limits.
 */
public final class TrackingLaw {
  /** Per second: how fast a small sideways error decays while the robot rolls. */
  private static final double SIDEWAYS_RATE = 1.5;

  /** m/s below which steering for the reference fades, since it would gain nothing. */
  private static final double STEERAGE = 0.05;

  /** m/s below which a slow robot steers no harder. */
  private static final double SLOW = 0.3;

  /** The share of the tube by which a waiting robot may be ahead or behind. */
  private static final double CALM = 0.2;

  /** The load up to which a waiting robot can do without feedback. */
  private static final double RESTFUL = 0.85;

  /**
   * How much stiffer the heading is held than the position. While the reference's rate of turn
   * changes, an unknown delay pulls the heading aside, and a softer hold lets that cancel all of
   * the aim towards the reference.
   */
  private static final double HEADING_GAIN = 2.2;

  /** The share of the tube's angle of approach that is aimed at; the rest is for that pull. */
  private static final double AIM = 0.8;

  private final WheeledTube tube;

  public TrackingLaw(WheeledTube tube) {
    this.tube = tube;
  }

  public Maneuver.Rates command(Enclosure state, Desired reference) {
    double time = state.time();
    Maneuver.Rates ahead = feedforward(time, reference);
    Pose error = reference.poseAt(time).inverse().compose(state.middle());
    if (ahead.isRest() && reference.ratesAt(time).isRest() && isSettled(error)) {
      return smoothed(state, 0, 0);
    }
    double steering = SIDEWAYS_RATE / Math.max(SLOW, Math.abs(ahead.speed()));
    double aim =
        -Planar.clamp(steering * error.y(), AIM * tube.approach())
            * Planar.clamp(ahead.speed() / STEERAGE, 1);
    double miss = Planar.wrap(error.angle() - aim);
    return smoothed(
        state,
        ahead.speed() - Planar.clamp(tube.gain() * error.x(), tube.speedFeedback()),
        ahead.turnRate() - Planar.clamp(HEADING_GAIN * tube.gain() * miss, tube.turnFeedback()));
  }

  /** Whether the reference waits, and a command of zero leaves some of the tube to spare. */
  public boolean mayRest(Enclosure state, Desired reference, CommandProof check) {
    return feedforward(state.time(), reference).isRest()
        && reference.ratesAt(state.time()).isRest()
        && check.load(state, Maneuver.Rates.REST, reference) < RESTFUL;
  }

  /** Whether a waiting robot has nothing to gain from feedback, and so is told exactly zero. */
  private boolean isSettled(Pose error) {
    double ahead = tube.robot().maxReverseSpeed() > tube.bounds().command() ? error.x() : 0;
    return Math.max(ahead, -error.x()) < CALM * tube.width()
        && Math.abs(Planar.wrap(error.angle())) < tube.approach();
  }

  /** No command differs from the last by more than the robot's accelerations allow. */
  private Maneuver.Rates smoothed(Enclosure state, double speed, double turnRate) {
    if (tube.bounds().ideal()) {
      return tube.limited(speed, turnRate);
    }
    double period = tube.bounds().period();
    return tube.limited(
        toward(state.speed().lastCommand(), speed, tube.robot().maxAcceleration() * period),
        toward(state.turn().lastCommand(), turnRate, tube.robot().maxTurnAcceleration() * period));
  }

  private static double toward(double last, double wanted, double most) {
    return Math.max(last - most, Math.min(last + most, wanted));
  }

  /** The command with no measurement. */
  public Maneuver.Rates feedforward(double time, Desired reference) {
    Maneuver.Rates ahead = reference.ratesAt(time + tube.bounds().lead());
    return tube.limited(ahead.speed(), ahead.turnRate());
  }
}
