package org.vnav.planning.internal.space;

/**
 * The viability oracle: a depth-first search for controls that keep a state allowed for some time.
 * "Yes" has a witness. "No" may also mean that the search gave up. Not thread-safe.
 */
public final class Survival {
  private final AgentSpace space;
  private final double step;
  private final int effort;
  private final double[][] states;
  private int left;
  private double start;

  /**
   * Makes an oracle.
   *
   * @param seconds for which a state must survive; negative in reverse time
   * @param effort motions that it may try for each step of that time
   */
  public Survival(AgentSpace space, double seconds, int effort) {
    this.space = space;
    step = Math.copySign(space.step, seconds);
    int steps = steps(space, Math.abs(seconds));
    this.effort = effort * steps;
    states = new double[steps + 1][space.coordinates.size()];
  }

  /** The steps that it looks ahead for some seconds, which are 1,000 at most. */
  public static int steps(AgentSpace space, double seconds) {
    return (int) Math.min(1000, Math.ceil(seconds / space.step));
  }

  /** Whether an allowed state survives from a time, which may be {@link AgentSpace#UNTIMED}. */
  public boolean survives(double[] state, double time) {
    start = time;
    left = effort;

    System.arraycopy(state, 0, states[0], 0, state.length);
    return goesOn(0);
  }

  /** How many motions the last question took. */
  public int motions() {
    return effort - left;
  }

  /** Holds each control until it fails, then goes a third of the way along the longest first. */
  private boolean goesOn(int depth) {

    int[] lasts = new int[space.controls.length];
    for (int control = 0; control < lasts.length; control++) {
      lasts[control] = hold(depth, control, states.length - 1 - depth);
      if (depth + lasts[control] == states.length - 1) {
        return true;
      }
    }
    while (left > 0) {
      int best = 0;
      for (int control = 1; control < lasts.length; control++) {
        best = lasts[control] > lasts[best] ? control : best;
      }
      if (lasts[best] == 0) {
        break;
      }
      if (goesOn(depth + hold(depth, best, Math.max(1, lasts[best] / 3)))) {
        return true;
      }
      lasts[best] = 0;
    }
    return false;
  }

  /** For how many of some steps a control can be held. */
  private int hold(int depth, int control, int steps) {
    for (int at = depth; at < depth + steps; at++) {
      left--;
      if (!space.move(
          states[at], space.controls[control], start + at * step, step, states[at + 1])) {
        return at - depth;
      }
    }
    return steps;
  }
}
