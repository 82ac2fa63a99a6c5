package org.vnav.core.internal.lattice;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.vnav.core.control.State;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * Turns a holonomic robot to the heading of the goal that it is making for, on the way there. Not
 * thread-safe.
 */
final class Facing implements Wish {
  /** Radians per second at the most, and per radian that is left at the most. */
  private static final double BRISK = 1;

  private static final double GAIN = 2;

  /** A turn ends within this share of the error at which one begins, so noise starts no other. */
  private static final double CLOSE = 0.25;

  private final Supplier<OptionalDouble> heading;
  private final double gain;

  /** Radians of measured error within which the true heading is good. */
  private final double tolerance;

  private boolean turning;
  private double error = Double.NaN;

  Facing(World world, Supplier<OptionalDouble> heading, double headingTolerance) {
    this.heading = heading;
    double reaction = world.tracking().map(t -> 1 / t.rate() + t.latency() + t.lag()).orElse(0.0);
    // A loop with this gain does not overshoot.
    gain = Math.min(GAIN, 1 / (Math.E * reaction));
    double doubt = world.tracking().map(Tracking::headingError).orElse(0.0);
    tolerance = Math.max(headingTolerance - doubt, CLOSE * headingTolerance);
  }

  @Override
  public double turn(double time, State measured) {
    OptionalDouble wanted = heading.get();
    error = wanted.isEmpty() ? Double.NaN : Planar.wrap(wanted.getAsDouble() - measured.heading);
    turning = Math.abs(error) > (turning ? CLOSE : 1) * tolerance;
    return turning ? Planar.clamp(gain * error, BRISK) : 0;
  }

  /** Whether the robot was last seen to face as it should. */
  boolean isAligned() {
    return Math.abs(error) <= tolerance;
  }
}
