package org.vnav.planning;

import java.util.List;

/**
 * One continuous trajectory from time 0: holding control k for one step leads from state k to state
 * k + 1, exactly as {@link Agent#advance} computes it. Immutable.
 */
public final class Plan {
  private final double step;
  private final List<double[]> states;
  private final List<double[]> controls;

  /** A plan with one more state than it has controls. The step is in seconds. */
  public Plan(double step, List<double[]> states, List<double[]> controls) {
    if (states.size() != controls.size() + 1) {
      throw new IllegalArgumentException(
          states.size() + " states do not fit " + controls.size() + " controls");
    }
    this.step = step;
    this.states = states.stream().map(double[]::clone).toList();
    this.controls = controls.stream().map(double[]::clone).toList();
  }

  /** Seconds for which each control is held. */
  public double step() {
    return step;
  }

  /** How many controls there are. */
  public int steps() {
    return controls.size();
  }

  /** The state after k steps, from 0 to {@link #steps}. */
  public double[] state(int k) {
    return states.get(k).clone();
  }

  public double[] control(int k) {
    return controls.get(k).clone();
  }
}
