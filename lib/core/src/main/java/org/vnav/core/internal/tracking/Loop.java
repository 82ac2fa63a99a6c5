package org.vnav.core.internal.tracking;

import org.jspecify.annotations.Nullable;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.world.Tracking;

/**
 * The constants of the feedback loop, per axis.
 *
 * @param tube null for velocity commands, which use no gains, and for a world with no {@code
 *     tracking} block, which gets moderate defaults
 * @param kp position gain, 1/s²
 * @param kd velocity gain, 1/s
 * @param window s over which the reference is smoothed
 * @param lead s by which the feedforward is taken early
 * @param latency s from a measurement until its command acts, at most
 * @param stale s without odometry after which the tube's proof no longer applies
 * @param positionLimit m of measured error that proves the robot is out of the tube
 * @param velocityLimit the same in m/s
 * @param positionNoise m
 * @param velocityNoise m/s
 */
public record Loop(
    @Nullable Tube tube,
    double kp,
    double kd,
    double window,
    double lead,
    double latency,
    double stale,
    double positionLimit,
    double velocityLimit,
    double positionNoise,
    double velocityNoise) {

  /** Times that differ by less, in seconds or in steps, are the same: stamps are rounded. */
  public static final double INSTANT = 1e-7;

  /** The loop of a base that takes velocities. */
  public static Loop of(VelocityTube tube, Tracking bounds) {
    // A twist is measured in the body's frame, and turned into the map's by a measured heading.
    double noise = Math.sqrt(2) * bounds.velocityError() + bounds.headingError() * tube.fastest();
    return new Loop(
        null,
        0,
        0,
        0,
        tube.lead(),
        bounds.latency(),
        tube.age() + INSTANT,
        tube.position() + bounds.positionError(),
        tube.velocity() + noise,
        bounds.positionError(),
        // Slip can change at once, so between two samples the velocity is anywhere in the tube.
        tube.velocity() + noise);
  }

  /** The loop of a base that takes accelerations. */
  public static Loop of(Kernel kernel) {
    Tube tube = Tube.of(kernel.world(), kernel.margins()).orElse(null);
    if (tube == null) {
      Lattice lattice = kernel.lattice();
      double position = Math.max(0.1, lattice.cell());
      double velocity = Math.max(0.3, lattice.velocity(1));
      double stale = Math.max(0.25, lattice.step()) + INSTANT;
      return new Loop(null, 6.75, 6, 0.08, 0.015, 0, stale, position, velocity, 0.05, 0.1);
    }
    Tracking bounds = kernel.world().tracking().orElseThrow();
    return new Loop(
        tube,
        tube.positionGain(),
        tube.velocityGain(),
        tube.window(),
        tube.age() / 2,
        bounds.latency(),
        tube.age() + INSTANT,
        tube.loopPosition() + bounds.positionError(),
        tube.loopVelocity() + bounds.velocityError(),
        bounds.positionError(),
        bounds.velocityError());
  }
}
