package org.vnav.planning.internal.agent;

import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Plant;
import org.vnav.planning.Agent;

/**
 * Simulates an agent. Every sample is reached in one call from the last tick, so the states at the
 * ticks are bit for bit those of a planner with the same step. An unstable agent needs that.
 */
public final class AgentPlant implements Plant, Environment.Monitor {
  /** Seconds by which the simulator's rounding may miss the end of a period. */
  private static final double ROUNDING = 5e-9;

  private final Agent agent;
  private final StateLayout layout;
  private final double period;
  private final State state;
  private final double[] atTick;
  private final double[] values;
  private final double[] control;
  private double held;
  private double failedAt = Double.NaN;

  public AgentPlant(Agent agent, double[] start, double period) {
    this.agent = agent;
    this.period = period;
    layout = new StateLayout(agent);
    atTick = start.clone();
    values = start.clone();
    control = agent.controls().get(0).clone();
    state = layout.toState(values, control, new State(layout.extras().size()));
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
    System.arraycopy(command.values, 0, control, 0, control.length);
    System.arraycopy(values, 0, atTick, 0, values.length);
    held = 0;
    layout.toState(values, control, state);
  }

  @Override
  public double advance(double now, double until) {
    held += until - now;
    agent.advance(atTick, control, Math.abs(held - period) < ROUNDING ? period : held, values);
    // Judged sample by sample, as a bound over a part of a step may be looser than over the whole.
    if (Double.isNaN(failedAt) && !agent.admits(values, values, 0)) {
      failedAt = until;
    }
    layout.toState(values, control, state);
    return until;
  }

  @Override
  public boolean over(double time) {
    return !Double.isNaN(failedAt);
  }

  /** What the judge cannot see: that the agent has passed a limit of its own. */
  @Override
  public List<String> failures() {
    if (Double.isNaN(failedAt)) {
      return List.of();
    }
    String what = agent instanceof Bike ? "fell" : "passed its own limits";
    return List.of(
        "the " + agent.model() + " " + what + " at t = " + Text.number(failedAt, 4) + " s");
  }

  @Override
  public List<String> inputColumns() {
    return agent.inputs().stream().map(Agent.Input::name).toList();
  }

  @Override
  public List<String> extraColumns() {
    return layout.extras();
  }

  @Override
  public boolean hasHeading() {
    return layout.hasHeading();
  }
}
