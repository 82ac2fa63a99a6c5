package org.vnav.planning.internal;

import java.util.List;
import org.vnav.core.control.Controller;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Chart;
import org.vnav.core.internal.view.Display;
import org.vnav.planning.internal.agent.AgentPlant;
import org.vnav.planning.internal.agent.Bike;
import org.vnav.planning.internal.space.Space;

/** A run of an agent that is its own controller and display. */
public abstract class AgentTrial implements Trial, Controller, Display {
  final Space space;
  final AgentPlant plant;
  private final Scene scene;

  AgentTrial(Space space, double[] start, double period) {
    this.space = space;
    plant = new AgentPlant(space.agent, start, period);
    scene = Scene.of(space.world);
  }

  @Override
  public Plant plant() {
    return plant;
  }

  @Override
  public Controller controller() {
    return this;
  }

  @Override
  public Scene scene() {
    return scene;
  }

  @Override
  public Display display() {
    return this;
  }

  /** The lean, for a bike. */
  @Override
  public List<Chart> charts() {
    return space.agent instanceof Bike bike
        ? List.of(
            Chart.of(
                "Lean",
                "rad",
                (time, state) -> state.extra.length > 0 ? state.extra[0] : Double.NaN,
                -bike.maxLean(),
                bike.maxLean()))
        : List.of();
  }
}
