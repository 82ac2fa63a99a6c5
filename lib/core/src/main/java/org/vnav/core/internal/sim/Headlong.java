package org.vnav.core.internal.sim;

import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.Planar;
import org.vnav.core.internal.sim.Commander.Request;
import org.vnav.core.world.DoubleIntegrator;

/** Makes a double integrator do as a commander says, blind to obstacles and rules. */
public final class Headlong implements Controller {
  private static final Reason UNGUARDED = new Notice(Reason.Level.WARN, "driving unguarded");

  /** Per second, from an error in velocity to acceleration. */
  private static final double GAIN = 8;

  private final DoubleIntegrator robot;
  private final Commander commander;

  public Headlong(DoubleIntegrator robot, Commander commander) {
    this.robot = robot;
    this.commander = commander;
  }

  @Override
  public void decide(double time, State measured, Command out) {
    Request request = commander.request(time, measured).orElse(new Request(Vec2.ZERO, true));
    Vec2 value = request.value();
    out.set(
        follow(value.x(), request.isVelocity(), measured.vx),
        follow(value.y(), request.isVelocity(), measured.vy),
        UNGUARDED);
  }

  /** The acceleration along one axis. */
  private double follow(double requested, boolean isVelocity, double velocity) {
    double wanted =
        Planar.clamp(isVelocity ? requested : velocity + requested / GAIN, robot.maxSpeed());
    return Planar.clamp(GAIN * (wanted - velocity), robot.maxAcceleration());
  }

  @Override
  public Promise promise() {
    return Promise.NONE;
  }
}
