package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Mission;

/**
 * Finds the routes of a mission so that the rest of it stays possible. A mission that ends is
 * planned whole. One that repeats is planned a lap at a time, and each lap must leave a way to an
 * <em>anchor</em>: a state from which a route through all goals returns to that same state and
 * phase, which proves that the laps can go on for ever.
 */
public final class MissionPlanner {
  /** What becomes of the mission at the end of a plan. */
  public enum Ending {
    /** Another lap follows. */
    GOES_ON,
    /** The robot is at rest at the last goal, and may stay. */
    RESTS,
    /** The last goal was passed, but the robot cannot stay at rest there. */
    PASSES,
    /** No route reaches the next goal. */
    OUT_OF_REACH
  }

  /**
   * A route whose arrivals are the mission's next goals.
   *
   * @param anchor the anchor that the route leaves a way to
   */
  public record Plan(Route route, Ending ending, @Nullable LatticeState anchor) {}

  /** Laps looked ahead for an anchor. With none found, a plan is known good for only that many. */
  private static final int ANCHOR_LAPS = 3;

  private static final int REMEMBERED_PLANS = 512;

  private final TiledKernel kernel;
  private final Space space;
  private final Mission mission;
  private final int threads;
  private final Map<Integer, Target> goals = new HashMap<>();

  // A repeating mission soon comes back to a state that it has planned from.
  private final Map<String, Plan> remembered = new HashMap<>();

  public MissionPlanner(TiledKernel kernel, Mission mission, int threads) {
    this.kernel = kernel;
    this.mission = mission;
    this.threads = threads;
    space = kernel.space();
  }

  /**
   * Plans from a viable state. The result depends on the arguments alone.
   *
   * @param next the index of the next goal
   * @param anchor that of the last plan, if any
   */
  public synchronized Plan plan(LatticeState start, int next, @Nullable LatticeState anchor) {
    String key =
        new LatticeState()
                .set(space.lattice.phase(start.step), start.i, start.j, start.nx, start.ny)
            + " "
            + next
            + " "
            + anchor;
    Plan plan = remembered.get(key);
    if (plan != null) {
      return new Plan(plan.route.from(start), plan.ending, plan.anchor);
    }
    try (Workers workers = new Workers(threads)) {
      plan = mission.repeat() ? lap(workers, start, next, anchor) : whole(workers, start, next);
    }
    if (remembered.size() >= REMEMBERED_PLANS) {
      remembered.clear();
    }
    remembered.put(key, plan);
    return plan;
  }

  private Plan whole(Workers workers, LatticeState start, int next) {
    int left = mission.goals().size() - next;
    List<Target> targets = goals(next, left);
    Vec2 last = mission.goals().get(mission.goals().size() - 1);
    Target rest = Target.rest(kernel, last, mission.tolerance());
    if (Grid.count(rest.plane(space.lattice.prefix(), space.velocity(0, 0))) > 0) {
      targets.add(rest);
    }
    Route route = RouteSearch.find(kernel, workers, start, targets);
    if (route.arrivals() > left) {
      return new Plan(route.counting(left), Ending.RESTS, null);
    }
    return new Plan(route, route.arrivals() == left ? Ending.PASSES : Ending.OUT_OF_REACH, null);
  }

  private Plan lap(Workers workers, LatticeState start, int next, @Nullable LatticeState anchor) {
    int lap = mission.goals().size();
    if (anchor != null) {
      // One goal more than the lap, so that the lap ends in a good state for going on.
      List<Target> targets = goals(next, lap + 1);
      targets.add(Target.exactly(space, anchor));
      Route route = RouteSearch.find(kernel, workers, start, targets);
      if (route.arrivals() == targets.size()) {
        return new Plan(route.through(lap), Ending.GOES_ON, anchor);
      }
    }
    for (int laps = 1; ; laps++) {
      List<Target> targets = goals(next, laps * lap + 1);
      if (start.step < space.lattice.prefix()) {
        targets.add(Target.afterPrefix(space));
        targets.addAll(goals(next + 1, laps * lap));
      }
      Route route = RouteSearch.find(kernel, workers, start, targets);
      if (route.arrivals() < targets.size()) {
        return route.arrivals() <= laps * lap
            ? new Plan(route, Ending.OUT_OF_REACH, null)
            : new Plan(route.through(lap), Ending.GOES_ON, null);
      }
      LatticeState candidate = route.state(route.stepsTo(targets.size() - 1 - (laps - 1) * lap));
      List<Target> loop = goals(next + 1, lap);
      loop.add(Target.exactly(space, candidate));
      if (RouteSearch.find(kernel, workers, candidate, loop).arrivals() == loop.size()) {
        return new Plan(route.through(lap), Ending.GOES_ON, candidate);
      }
      if (laps == ANCHOR_LAPS) {
        return new Plan(route.through(lap), Ending.GOES_ON, null);
      }
    }
  }

  private List<Target> goals(int first, int count) {
    List<Target> targets = new ArrayList<>();
    for (int k = first; k < first + count; k++) {
      targets.add(
          goals.computeIfAbsent(
              k % mission.goals().size(),
              index -> Target.goal(space, mission.goals().get(index), mission.tolerance())));
    }
    return targets;
  }
}
