package org.vnav.core.internal.sim;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.world.Mission;

/** What the simulated double integrators share. */
public abstract class PointMass implements Plant {
  private final State state;

  PointMass(Mission mission) {
    state = new State().set(mission);
  }

  /** Moves a state on by {@code h} seconds of constant acceleration. */
  public static void accelerate(State state, double ax, double ay, double h) {
    // p' = p + v h + a h² / 2, v' = v + a h
    state.set(
        state.x + (state.vx + ax * h / 2) * h,
        state.y + (state.vy + ay * h / 2) * h,
        state.vx + ax * h,
        state.vy + ay * h);
  }

  @Override
  public final State state() {
    return state;
  }

  @Override
  public final List<String> inputColumns() {
    return List.of("ax", "ay");
  }
}
