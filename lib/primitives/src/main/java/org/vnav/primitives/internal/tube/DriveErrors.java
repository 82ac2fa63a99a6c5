package org.vnav.primitives.internal.tube;

import org.vnav.core.InputException;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.table.Maneuver;

/**
 * What a base is assumed to keep, as the world's {@code tracking} block gives it. Units are SI.
 *
 * @param ideal whether the world has no such block
 * @param period between measurements
 * @param position along each of the map's axes, as {@code velocity} is
 */
public record DriveErrors(
    boolean ideal,
    double period,
    double latency,
    double lag,
    double command,
    double turn,
    double position,
    double heading,
    double velocity,
    double clock) {
  private static final DriveErrors IDEAL = new DriveErrors(true, 0.02, 0, 0, 0, 0, 0, 0, 0, 0);

  /** Seconds for which an ideal base's odometry may stay away. */
  private static final double IDEAL_PATIENCE = 0.25;

  /** m/s and rad/s that count as rest, besides the errors of measurement. */
  private static final double STILL = 0.01;

  public static DriveErrors of(World world) {
    return world.tracking().map(DriveErrors::of).orElse(IDEAL);
  }

  private static DriveErrors of(Tracking given) {
    if (given.reserve() > 0) {
      throw new InputException(
          "tracking.reserve does not apply to a differential drive, for which vnav chooses it",
          "leave it out, or lower max_acceleration");
    }
    return new DriveErrors(
        false,
        1 / given.rate(),
        given.latency(),
        given.lag(),
        given.commandError(),
        given.turnError(),
        given.positionError(),
        given.headingError(),
        given.velocityError(),
        given.clockError());
  }

  /** Whether measured rates cannot be told from rest. */
  public boolean isStill(Maneuver.Rates measured) {
    return Math.abs(measured.speed()) <= Math.sqrt(2) * velocity + command + STILL
        && Math.abs(measured.turnRate()) <= 2 * turn + STILL;
  }

  /** The greatest age of the newest measurement. */
  public double stale() {
    return ideal ? IDEAL_PATIENCE : period + latency;
  }

  /**
   * The next decision is made so long after a stamp at the latest: a watchdog looks twice a period.
   */
  public double horizon() {
    return stale() + period / 2;
  }

  /** The greatest mean age of the commands that the wheels are following. */
  public double delay() {
    return period + latency + lag;
  }

  /** Seconds by which the feedforward is taken early. An ideal base ramps to it in one period. */
  public double lead() {
    return ideal ? period : delay() / 2;
  }

  /** Seconds for which the reference must be settled: the law and the check read that far. */
  public double readAhead() {
    return Math.max(lead(), ideal ? 0 : horizon()) + 1e-6;
  }

  /** What a node must watch of its odometry. */
  public Wiring.Timing timing() {
    return new Wiring.Timing(period, ideal ? stale() : latency, stale());
  }
}
