package org.vnav.planning;

import java.util.List;
import java.util.Optional;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * Plans for a world whose robot is an {@link Agent}, a double integrator or a car. Not thread-safe.
 */
public final class Planner {
  /** How the trees grow. */
  public enum Algorithm {
    /** Towards random targets. */
    RRT,
    /** The same, remembering failures and shunning nodes that tend to collide. */
    RRT_CT,
    /** By all controls at once, but never back into explored space. */
    BLOSSOM,
    /** The same, but only into states that a learned model takes for viable. */
    BLOSSOM_VF
  }

  private final AgentSpace space;
  private final Algorithm algorithm;
  private final Filter filter;

  /**
   * Prepares for queries in one world. {@link Algorithm#BLOSSOM_VF} learns its model here.
   *
   * @throws InputException if the robot is no agent, or the world has parts that cannot be checked
   */
  public Planner(World world, Algorithm algorithm) {
    this.algorithm = algorithm;
    space = AgentSpace.of(world);
    filter =
        algorithm == Algorithm.BLOSSOM_VF
            ? ViabilityModel.learn(List.of(space), ViabilityModel.Training.USUAL).filter(space)
            : Filter.NONE;
  }

  /**
   * A plan from the mission's start through each of its goals once, which keeps the disc clear and
   * the agent within its limits. It heeds the goals' headings and speeds, and ends in a state from
   * which the agent can go on for 10 s at least. The same arguments give the same plan.
   *
   * @return empty if none was found, which does not show that none exists
   */
  public Optional<Plan> plan(Mission mission, long seed, long maxIterations) {
    return plan(mission, seed, maxIterations, true);
  }

  /** The same, but it may end in a state that is doomed. */
  public Optional<Plan> planToAnyEnd(Mission mission, long seed, long maxIterations) {
    return plan(mission, seed, maxIterations, false);
  }

  private Optional<Plan> plan(Mission mission, long seed, long maxIterations, boolean endsViable) {
    Options options =
        Options.of(algorithm, filter, seed)
            .endingViable(endsViable)
            .withLimit(maxIterations, () -> false);
    return Search.run(space, options, mission).plan();
  }
}
