package org.vnav.core.internal.tracking;

import org.vnav.core.internal.plane.Planar;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;

/**
 * How far a robot can outrun its reference, against its own speed limits. Wheels that lag never
 * pass their fastest command, so for a base that takes velocities this is less than the tube.
 *
 * @param axis m/s by which the reference must stay below {@code max_speed}
 * @param feedback m/s that are added to the reference along each axis
 * @param slip m/s that are added to the length of that sum
 */
public record Overspeed(double axis, double feedback, double slip) {
  public static Overspeed of(World world, Margins margins) {
    if (!TubeWidth.takesVelocities(world) || margins.velocity() == 0) {
      return within(margins.velocity());
    }
    VelocityTube tube = VelocityTube.of(world, margins);
    DoubleIntegrator robot = world.doubleIntegrator();
    // A robot that keeps a top_speed of at most max_speed keeps that too.
    double axis = robot.topSpeed() <= robot.maxSpeed() ? tube.drift() : tube.overspeed();
    return new Overspeed(axis, tube.drift(), Math.sqrt(2) * tube.slip());
  }

  /** That of a robot which is within so many m/s of its reference along each axis. */
  public static Overspeed within(double tube) {
    return new Overspeed(tube, tube, 0);
  }

  /** The most m/s of a robot whose reference has a velocity. It is convex in that. */
  public double fastest(double vx, double vy) {
    return Planar.length(Math.abs(vx) + feedback, Math.abs(vy) + feedback) + slip;
  }

  /**
   * The greatest multiple of a velocity that keeps the robot within a top speed; 0 if none does.
   */
  public double greatestMultiple(double vx, double vy, double topSpeed) {
    // |s v + (f, f)|² = (top − slip)², a quadratic in s
    double square = vx * vx + vy * vy;
    double half = (Math.abs(vx) + Math.abs(vy)) * feedback;
    double left = Math.max(0, topSpeed - slip);
    double room = left * left - 2 * feedback * feedback;
    if (room <= 0) {
      return 0;
    }
    return square == 0
        ? Double.POSITIVE_INFINITY
        : (Math.sqrt(half * half + square * room) - half) / square;
  }
}
