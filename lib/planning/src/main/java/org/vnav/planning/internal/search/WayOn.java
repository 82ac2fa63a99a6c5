package org.vnav.planning.internal.search;

import java.util.SplittableRandom;
import org.vnav.core.geometry.Box;
import org.vnav.core.world.Obstacle;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.RandomWalk;
import org.vnav.planning.internal.space.Survival;

/** Looks for controls that keep an agent safe for long after a plan's end. Not thread-safe. */
final class WayOn {
  /** Seconds, at least: the horizon by which the thesis calls a state viable. */
  private static final double VIABLE = 10;

  /** Motions for each step that the search for long-held controls may try. */
  private static final int EFFORT = 4;

  private final int steps;
  private final Survival steady;
  private final RandomWalk restless;

  WayOn(AgentSpace space) {
    steps = steps(space);
    steady = new Survival(space, horizon(space), EFFORT);
    restless = new RandomWalk(space, steps, false, new SplittableRandom(0));
  }

  /**
   * The seconds that it looks ahead. In those the agent could drive to the end of any straight or
   * L-shaped dead end, and see each mover's whole schedule.
   */
  static double horizon(AgentSpace space) {
    return steps(space) * space.step;
  }

  private static int steps(AgentSpace space) {
    Box bounds = space.world.bounds();
    double seconds = Math.max(VIABLE, (bounds.width() + bounds.height()) / space.agent.topSpeed());
    for (Obstacle mover : space.world.movers()) {
      seconds = Math.max(seconds, Math.max(mover.motion().repeatsAfter(), mover.motion().endsAt()));
    }
    return Survival.steps(space, seconds);
  }

  /** "Yes" has a witness. "No" may also mean that both searches gave up. */
  boolean exists(double[] state, double time) {
    return steady.survives(state, time) || restless.from(state, time) == steps;
  }
}
