package org.vnav.core.internal.sim;

import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;

/** Drives a double integrator straight at each goal, blind to obstacles and rules. */
final class Headlong implements Controller {
  private enum Why implements Reason {
    UNGUARDED;

    @Override
    public Level level() {
      return Level.WARN;
    }

    @Override
    public String text() {
      return "driving unguarded";
    }
  }

  /** Per second, from an error in velocity to acceleration. */
  private static final double GAIN = 8;

  private final DoubleIntegrator robot;
  private final Mission mission;
  private int next;

  Headlong(DoubleIntegrator robot, Mission mission) {
    this.robot = robot;
    this.mission = mission;
  }

  @Override
  public void decide(double time, State measured, Command out) {
    Vec2 wanted = mission.velocity();
    if (!mission.goals().isEmpty()) {
      Vec2 way = mission.goals().get(next).minus(new Vec2(measured.x, measured.y));
      double distance = way.length();
      if (distance < mission.tolerance() / 2
          && (mission.repeat() || next + 1 < mission.goals().size())) {
        next = (next + 1) % mission.goals().size();
      }
      // v² = a d: slow enough to stop at the goal with half the acceleration.
      double speed = Math.min(robot.maxSpeed(), Math.sqrt(robot.maxAcceleration() * distance));
      wanted = way.times(speed / Math.max(distance, mission.tolerance() / 2));
    }
    out.set(limit(wanted.x() - measured.vx), limit(wanted.y() - measured.vy), Why.UNGUARDED);
  }

  private double limit(double error) {
    return Math.max(-robot.maxAcceleration(), Math.min(robot.maxAcceleration(), GAIN * error));
  }

  @Override
  public Promise promise() {
    return Promise.NONE;
  }
}
