package org.vnav.planning.internal.space;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random walk that backs up when it fails (section 4.2 of the thesis). For an agent that must
 * keep its balance it finds long ways far more often than {@link Survival} does. Not thread-safe.
 */
public final class RandomWalk {
  /** Motions that a walk may try for each step of its length. */
  private static final int EFFORT = 60;

  /** Leaps that get no further, after which a walk that is back at its start is given up. */
  private static final int LEAPS = 8;

  /** The chance of keeping the last control. Fresh ones at every step would cancel out. */
  private static final double HABIT = 0.7;

  private final AgentSpace space;
  private final double seconds;
  private final SplittableRandom random;
  private final double[][] states;
  private final int[][] order;
  private final int[] tried;
  private double start;

  /** For walks of so many steps at most. */
  public RandomWalk(AgentSpace space, int steps, boolean reverse, SplittableRandom random) {
    this.space = space;
    this.random = random;
    seconds = reverse ? -space.step : space.step;
    states = new double[steps + 1][space.coordinates.size()];
    order = new int[states.length][];
    Arrays.setAll(order, depth -> IntStream.range(0, space.controls.length).toArray());
    tried = new int[states.length];
  }

  /** The state after some of the steps that stand. */
  public double[] state(int steps) {
    return states[steps].clone();
  }

  /**
   * Walks on from an allowed state, and returns how many steps stand at the end.
   *
   * @param time scenario seconds, or {@link AgentSpace#UNTIMED}
   */
  public int from(double[] state, double time) {
    start = time;
    System.arraycopy(state, 0, states[0], 0, state.length);
    int depth = 0;
    int furthest = 0;
    int stuck = 0;
    int record = 0;
    int leaps = 0;
    tried[0] = 0;
    for (int left = EFFORT * states.length; left > 0 && depth < states.length - 1; left--) {
      if (tried[depth] == space.controls.length) {
        if (--depth < 0) {
          break;
        }
      } else if (step(depth)) {
        tried[++depth] = 0;
      }
      if (depth > furthest) {
        furthest = depth;
        stuck = 0;
        leaps = depth > record ? 0 : leaps;
        record = Math.max(record, depth);
      } else if (++stuck == 2 * space.controls.length * space.controls.length) {
        // Backing up step by step would try every one of a dead end's exponentially many paths.
        depth = Math.max(0, depth - random.nextInt(2 + ++leaps));
        if (leaps > LEAPS && depth == 0) {
          break;
        }
        tried[depth] = 0;
        furthest = depth;
        stuck = 0;
      }
    }
    return depth;
  }

  /** Tries a random control that has not been tried at this depth. */
  private boolean step(int depth) {
    int[] controls = order[depth];
    int pick = random.nextInt(tried[depth], controls.length);
    if (depth > 0 && tried[depth] == 0 && random.nextDouble() < HABIT) {
      while (controls[pick] != order[depth - 1][tried[depth - 1] - 1]) {
        pick = (pick + 1) % controls.length;
      }
    }
    int control = controls[pick];
    controls[pick] = controls[tried[depth]];
    controls[tried[depth]++] = control;
    return space.move(
        states[depth],
        space.controls[control],
        start + depth * seconds,
        seconds,
        states[depth + 1]);
  }
}
