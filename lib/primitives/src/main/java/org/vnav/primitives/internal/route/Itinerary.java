package org.vnav.primitives.internal.route;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.Mission;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** Takes a robot through a mission's goals, by the mission's policy. Not thread-safe. */
public final class Itinerary implements AutoCloseable {
  private static final long NO_LEG = Long.MAX_VALUE;

  /** The route to the next goal. */
  public record Leg(PoseNode start, List<MotionPrimitive> route) {}

  private PrimitiveKernel kernel;
  private final Mission mission;
  private final Planning planning;
  private final RouteQueue way;
  private Shelter shelter;
  private final Habits habits;
  private final Map<Integer, GoalRoutes> goals = new HashMap<>();

  /** The goals that the reference has reached, over all laps. */
  private long reached;

  private @Nullable Leg leg;
  private long legEnds = NO_LEG;
  private @Nullable Obstruction failure;
  private long delay;

  /** Whether the search is in a kernel that has since been swapped for another. */
  private boolean outdated;

  public Itinerary(PrimitiveKernel kernel, Mission mission, long seed, Planning planning) {
    this.kernel = kernel;
    this.mission = mission;
    this.planning = planning;
    way = new RouteQueue(kernel, planning);
    shelter = new Shelter(kernel, planning);
    habits = new Habits(kernel, mission, seed);
  }

  /** Goes on in the kernel of a changed world, on the same route if that is still viable. */
  public void keepTo(PrimitiveKernel changed) {
    kernel = changed;
    shelter.close();
    shelter = new Shelter(changed, planning);
    habits.keepTo(changed);
    goals.clear();
    failure = null;
    outdated = true;
    if (!way.keepTo(changed)) {
      legEnds = NO_LEG;
      leg = null;
    }
  }

  /** A viable primitive from a viable node. */
  public MotionPrimitive choose(PoseNode node) {
    return switch (mission.policy()) {
      case FASTEST -> fastest(node);
      case GREEDY -> {
        reached += hasGoal(reached) && habits.isAt(node, index(reached)) ? 1 : 0;
        yield hasGoal(reached) ? habits.choose(node, index(reached)) : shelter.choose(node, false);
      }
      case STEADY, FARTHEST, RANDOM -> habits.choose(node, 0);
    };
  }

  private boolean hasGoal(long number) {
    int count = mission.goals().size();
    return number < count || (count > 0 && mission.repeat());
  }

  private int index(long number) {
    return (int) (number % mission.goals().size());
  }

  private MotionPrimitive fastest(PoseNode node) {
    boolean asPlanned = way.arriveAt(node);
    if (!asPlanned || node.step() >= legEnds) {
      reached += asPlanned ? 1 : 0;
      legEnds = NO_LEG;
      leg = null;
    }
    if (way.isEmpty() && hasGoal(reached) && failure == null) {
      if (!way.isSearching()) {
        askFor(reached);
      }
      GoalRoutes.Result result = way.isEmpty() ? way.collect() : null;
      if (result != null && outdated && (result.obstacle().isPresent() || !way.keepTo(kernel))) {
        way.clear();
      } else if (result != null) {
        setOff(node, result);
      }
    }
    return way.isEmpty() ? shelter.choose(node, false) : way.take();
  }

  private void askFor(long number) {
    GoalRoutes goal = goals.computeIfAbsent(index(number), k -> new GoalRoutes(kernel, mission, k));
    outdated = false;
    way.ask(start -> goal.from(start, planning.threads()));
  }

  private void setOff(PoseNode node, GoalRoutes.Result result) {
    if (result.obstacle().isPresent()) {
      failure = result.obstacle().get();
    } else if (result.route().isEmpty()) {
      reached++;
    } else {
      leg = new Leg(node, result.route());
      delay += result.delay();
      legEnds = way.tail().step();
      if (hasGoal(reached + 1)) {
        askFor(reached + 1);
      }
    }
  }

  /** The route that is being followed; a new object whenever that changes. */
  public Optional<Leg> leg() {
    return Optional.ofNullable(leg);
  }

  /** Seconds by which the routes so far are longer than the least-time ones. */
  public double delay() {
    return delay * kernel.layout().step();
  }

  /** Which goal is out of reach, and why. */
  public Optional<Obstruction> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void close() {
    way.clear();
    shelter.close();
  }
}
