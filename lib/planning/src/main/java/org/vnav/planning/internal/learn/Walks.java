package org.vnav.planning.internal.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.vnav.core.InputException;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.RandomWalk;

/** Samples of viable states, from random walks that back up when they fail (section 4.2). */
final class Walks {
  /** Seconds of a walk that must follow a state for it to count as viable. */
  static final double HORIZON = 10;

  /** A walk's length, in horizons. Many short walks cover a world better than one long one. */
  private static final int LENGTH = 3;

  /** States kept for each horizon of a walk. */
  private static final int KEPT = 16;

  /** Starts in a row that lead to no sample, after which the world is given up. */
  private static final int PATIENCE = 5000;

  private final AgentSpace space;

  private final SplittableRandom random;
  private final int horizon;
  private final RandomWalk walk;

  Walks(AgentSpace space, boolean reverse, SplittableRandom random) {
    this.space = space;
    this.random = random;

    horizon = (int) Math.max(KEPT, Math.min(500, Math.ceil(HORIZON / space.step)));
    walk = new RandomWalk(space, LENGTH * horizon, reverse, random);
  }

  List<double[]> sample(int count) {
    List<double[]> samples = new ArrayList<>();
    for (int failures = 0; samples.size() < count; ) {
      double[] start = space.metric.sample(random);
      int viable =
          space.allows(start, AgentSpace.UNTIMED)
              ? walk.from(start, AgentSpace.UNTIMED) - horizon
              : 0;
      if (viable > 0) {
        failures = 0;
        for (int k = 0; k < KEPT * viable / horizon + 1 && samples.size() < count; k++) {
          samples.add(walk.state(random.nextInt(viable)));
        }
      } else if (++failures == PATIENCE) {
        throw new InputException(
            "no random walk of the " + space.agent.model() + " survives in this world",
            "learn in a world with more room, or plan with blossom, which needs no model");
      }
    }
    return samples;
  }
}
