package org.vnav.core.internal.helm;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.State;
import org.vnav.core.internal.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;

/**
 * Turns a navigator's accelerations into velocities, for a holonomic base that takes only those.
 * The velocity is the integral of the commands, so a base that follows it is the double integrator
 * of the proof, with its own response time as part of the latency. Not thread-safe.
 */
public final class VelocityDrive {
  private final Navigator navigator;
  private final double maxSpeed;
  private final double maxAcceleration;
  private final double period;
  private final double slack;
  private final State reference = new State();
  private double lastTime = Double.NaN;
  private double vx;
  private double vy;

  public VelocityDrive(Kernel kernel, Navigator navigator) {
    this.navigator = navigator;
    maxSpeed = kernel.world().doubleIntegrator().maxSpeed();
    maxAcceleration = kernel.world().doubleIntegrator().maxAcceleration();
    period = kernel.world().tracking().map(bounds -> 1 / bounds.rate()).orElse(0.02);
    // A base within its bounds is never further than this from its last command.
    Loop loop = Loop.of(kernel);
    slack = maxAcceleration * loop.stale() + loop.velocityLimit();
  }

  /**
   * Fills {@code out} with vx and vy in m/s along the world's axes. Call it after each decision.
   *
   * @param measured the state that the decision was made on; null for a blind one
   * @param acceleration the decision
   */
  public void convert(double time, @Nullable State measured, Command acceleration, Command out) {
    boolean sighted = measured != null && Double.isFinite(measured.vx + measured.vy);
    double dt = time - lastTime;
    if (!(Math.abs(dt) <= navigator.staleAfter())) {
      // The first decision, or the first after a gap or a jump.
      if (measured != null && sighted) {
        vx = measured.vx;
        vy = measured.vy;
      }
      dt = period;
    }
    if (dt > 0 && Double.isFinite(time)) {
      lastTime = time;
      if (measured != null && sighted) {
        vx = measured.vx + Planar.clamp(vx + acceleration.values[0] * dt - measured.vx, slack);
        vy = measured.vy + Planar.clamp(vy + acceleration.values[1] * dt - measured.vy, slack);
      } else if (navigator.reference(reference)) {
        // Blind, the reference's own velocity is best: it ends at exactly zero.
        vx += Planar.clamp(reference.vx - vx, maxAcceleration * dt);
        vy += Planar.clamp(reference.vy - vy, maxAcceleration * dt);
      } else {
        vx += acceleration.values[0] * dt;
        vy += acceleration.values[1] * dt;
      }
      vx = Planar.clamp(vx, maxSpeed);
      vy = Planar.clamp(vy, maxSpeed);
    }
    out.set(vx, vy, acceleration.reason);
  }
}
