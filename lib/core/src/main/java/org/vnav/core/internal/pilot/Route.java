package org.vnav.core.internal.pilot;

import java.util.Arrays;
import org.vnav.core.kernel.LatticeState;

/** A run of viable controls from a lattice state, and when it passes its targets. Immutable. */
public final class Route {
  private final LatticeState[] states;
  private final byte[] controls;
  private final int[] arrivals;

  Route(LatticeState start, byte[] controls, int[] arrivals) {
    this.controls = controls;
    this.arrivals = arrivals;
    states = new LatticeState[controls.length + 1];
    states[0] = new LatticeState().set(start);
    for (int k = 0; k < controls.length; k++) {
      states[k + 1] = new LatticeState().set(states[k]).advance(controls[k]);
    }
  }

  /** The number of steps. */
  public int length() {
    return controls.length;
  }

  /** A copy of the state after so many steps, up to {@link #length}. */
  public LatticeState state(int steps) {
    return new LatticeState().set(states[steps]);
  }

  /** How many targets it passes. */
  public int arrivals() {
    return arrivals.length;
  }

  /** The steps from the route's start to a target. */
  public int stepsTo(int target) {
    return arrivals[target];
  }

  public int control(int steps) {
    return controls[steps];
  }

  /** How many steps along the route a state on it is. */
  int indexOf(LatticeState state) {
    return (int) (state.step - states[0].step);
  }

  /** The part up to the last of the first so many targets. */
  Route through(int targets) {
    int length = targets == 0 ? 0 : arrivals[targets - 1];
    return new Route(states[0], Arrays.copyOf(controls, length), Arrays.copyOf(arrivals, targets));
  }

  /** The same controls, with only the first so many targets counted. */
  Route counting(int targets) {
    return new Route(states[0], controls, Arrays.copyOf(arrivals, targets));
  }

  /** Other controls that pass the same targets at the same steps. */
  Route withControls(byte[] others) {
    return new Route(states[0], others, arrivals);
  }

  /** The same route from the same state a whole number of cycles later. */
  Route from(LatticeState start) {
    return new Route(start, controls, arrivals);
  }
}
