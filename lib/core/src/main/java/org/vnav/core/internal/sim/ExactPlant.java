package org.vnav.core.internal.sim;

import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;

/** A double integrator with no error or delay, whose inputs saturate at the robot's limit. */
public final class ExactPlant implements Plant {
  private final State state = new State();
  private final double period;
  private final double limit;
  private double ax;
  private double ay;

  /** Starts as a mission says, with ticks that divide a lattice step of {@code step} seconds. */
  public ExactPlant(DoubleIntegrator robot, Mission mission, double step) {
    Vec2 velocity = mission.velocity();
    state.set(mission.position().x(), mission.position().y(), velocity.x(), velocity.y());
    period = step / ticksPer(step);
    limit = robot.maxAcceleration();
  }

  /** The fewest ticks for 50 Hz; up to twice as many if that makes each a whole nanosecond. */
  private static long ticksPer(double step) {
    long fewest = Math.max(1, (long) Math.ceil(step / Simulator.LONGEST_SAMPLE - 1e-9));
    for (long ticks = fewest; ticks <= 2 * fewest; ticks++) {
      if (Math.round(step * 1e9) % ticks == 0) {
        return ticks;
      }
    }
    return fewest;
  }

  @Override
  public double period() {
    return period;
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public void command(Command command) {
    ax = Math.max(-limit, Math.min(limit, command.values[0]));
    ay = Math.max(-limit, Math.min(limit, command.values[1]));
  }

  @Override
  public double advance(double now, double until) {
    double h = until - now;
    // p' = p + v h + a h² / 2, v' = v + a h
    state.set(
        state.x + (state.vx + ax * h / 2) * h,
        state.y + (state.vy + ay * h / 2) * h,
        state.vx + ax * h,
        state.vy + ay * h);
    return until;
  }

  @Override
  public List<String> inputColumns() {
    return List.of("ax", "ay");
  }
}
