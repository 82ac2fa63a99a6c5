package org.vnav.benchmarks.internal.reference;

import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * How far the true robot and the movers may be from the lattice. It is worked out from the table in
 * {@code docs/methods/tracking-proofs.md}, and shares no code with the tube that the solver uses.
 *
 * @param position metres per axis
 * @param velocity m/s per axis
 * @param clock seconds
 */
record ReferenceMargins(double position, double velocity, double clock) {
  static ReferenceMargins of(World world) {
    return world
        .tracking()
        .map(tracking -> of(tracking, world.doubleIntegrator().maxAcceleration()))
        .orElse(new ReferenceMargins(0, 0, 0));
  }

  /** For a reserve that affords the full gains. */
  static ReferenceMargins of(Tracking t, double maxAcceleration) {
    double a = maxAcceleration - t.reserve();
    double d = 1 / t.rate() + t.latency();
    double kd = Math.min(Math.min(1 / (Math.E * d), maxAcceleration / (8 * t.velocityError())), 25);
    double lambda = kd / 4;
    double kp = lambda * (kd - lambda);
    double w = Math.sqrt(8 * d / kd);
    double y = t.disturbance() + a * d / w + kp * t.positionError() + kd * t.velocityError();
    double v = 2 * y / (kd - lambda * lambda * d);
    double e = (y + lambda * lambda * d * v) / kp;
    if (t.reserve() < t.disturbance() + lambda * v) {
      throw new IllegalArgumentException("the reserve is too small for the full gains: " + t);
    }
    return new ReferenceMargins(e + a * w * w / 24, v + a * w / 4, t.clockError());
  }

  /** Metres to a corner of the square that the robot is in. */
  double distance() {
    return Math.hypot(position, position);
  }

  /** The same for its velocity, in m/s. */
  double speed() {
    return Math.hypot(velocity, velocity);
  }
}
