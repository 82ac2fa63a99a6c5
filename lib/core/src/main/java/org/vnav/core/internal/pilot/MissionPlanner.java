package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.solver.LatticeWidth;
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
    /** Another lap follows, or the route that comes after a first stretch. */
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
   * @param delay steps by which it is longer than the least-time route, for the sake of comfort
   * @param obstruction the passage that puts the next goal out of reach, if a passage does
   */
  public record Plan(
      Route route,
      Ending ending,
      @Nullable LatticeState anchor,
      int delay,
      @Nullable Obstruction obstruction) {
    Plan(Route route, Ending ending, @Nullable LatticeState anchor, int delay) {
      this(route, ending, anchor, delay, null);
    }

    /** The same plan from the same state a whole number of cycles later. */
    Plan from(LatticeState start) {
      return new Plan(route.from(start), ending, anchor, delay, obstruction);
    }
  }

  /** Laps looked ahead for an anchor. With none found, a plan is known good for only that many. */
  private static final int ANCHOR_LAPS = 3;

  private static final int REMEMBERED_PLANS = 512;

  private final TiledKernel kernel;
  private final Space space;
  private final Mission mission;
  private final int threads;
  private final RouteStyle style;
  private @Nullable ArcComfort comfort;
  private final Map<Integer, Target> goals = new HashMap<>();

  // A repeating mission soon comes back to a state that it has planned from.
  private final Map<String, Plan> remembered = new HashMap<>();

  /** A planner of routes in the style that suits the world. */
  public MissionPlanner(TiledKernel kernel, Mission mission, int threads) {
    this(kernel, mission, threads, RouteStyle.suiting(kernel.world(), mission));
  }

  public MissionPlanner(TiledKernel kernel, Mission mission, int threads, RouteStyle style) {
    this.style = style;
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
                .set(space.lattice.earliest(start.step), start.i, start.j, start.nx, start.ny)
            + " "
            + next
            + " "
            + anchor;
    Plan plan = remembered.get(key);
    if (plan != null) {
      return plan.from(start);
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

  /**
   * The first stretch of a mission whose search is likely to take more than so many steps, in the
   * place of its {@link #plan}. Plain routes have none, and neither have those with a clearance.
   *
   * @param patience how many times as long as usual the search is given
   */
  public synchronized Optional<Plan> firstStretch(
      LatticeState start, int next, double patience, int wait) {
    int left = mission.repeat() ? mission.goals().size() : mission.goals().size() - next;
    if (style == RouteStyle.PLAIN || mission.clearance() > 0 || left == 0) {
      return Optional.empty();
    }
    return FirstStretch.from(kernel, start, goals(next, 1).get(0), left, patience, wait)
        .map(route -> new Plan(smooth(route, List.of(), false), Ending.GOES_ON, null, 0));
  }

  private Plan whole(Workers workers, LatticeState start, int next) {
    int left = mission.goals().size() - next;
    List<Target> targets = goals(next, left);
    Vec2 last = mission.goals().get(mission.goals().size() - 1);
    Target rest = Target.rest(kernel, last, mission.tolerance());
    if (Grid.count(rest.plane(kernel.patienceUntil(start.step), space.velocity(0, 0))) > 0) {
      if (style == RouteStyle.GENTLE && left > 0) {
        // To reach the last goal soonest is to overshoot it, so rest there stands in for it.
        List<Target> toRest = new ArrayList<>(targets.subList(0, left - 1));
        toRest.add(rest);
        Route direct = RouteSearch.find(kernel, workers, start, toRest);
        if (direct.arrivals() == left) {
          Route route = smooth(gentle(direct, toRest, next), toRest, true);
          return new Plan(route, Ending.RESTS, null, route.length() - direct.length());
        }
      }
      targets.add(rest);
    }
    Route route = RouteSearch.find(kernel, workers, start, targets);
    if (route.arrivals() > left) {
      return new Plan(smooth(route, targets, true).counting(left), Ending.RESTS, null, 0);
    }
    return last(
        route, targets, next, route.arrivals() == left ? Ending.PASSES : Ending.OUT_OF_REACH);
  }

  /** A plan that passes some goals, and that no other follows. */
  private Plan last(Route least, List<Target> targets, int next, Ending ending) {
    Route route = smooth(gentle(least, targets.subList(0, least.arrivals()), next), targets, false);
    Obstruction obstruction = null;
    if (ending == Ending.OUT_OF_REACH) {
      Vec2 from = space.lattice.position(route.state(route.length()));
      Vec2 goal = mission.goals().get((next + route.arrivals()) % mission.goals().size());
      double reach = Target.radius(space, mission.tolerance()) * space.lattice.cell();
      obstruction =
          LatticeWidth.obstructions(space.world, space.lattice, space.margins)
              .between(from, goal, reach)
              .orElse(null);
    }
    return new Plan(route, ending, null, route.length() - least.length(), obstruction);
  }

  /**
   * One lap of a route that goes on through further targets.
   *
   * @param onward what must stay possible after the lap
   */
  private Plan oneLap(
      Workers workers, Route least, int next, List<Target> onward, @Nullable LatticeState anchor) {
    int lap = mission.goals().size();
    // One goal more than the lap, so that the lap ends in a good state for going on.
    List<Target> targets = goals(next, lap + 1);
    Route ahead = least.through(lap + 1);
    Route route = smooth(ahead, targets, false).through(lap);
    if (style == RouteStyle.GENTLE) {
      Route other = smooth(gentle(ahead, targets, next), targets, true).through(lap);
      Route rest = RouteSearch.find(kernel, workers, other.state(other.length()), onward);
      route = rest.arrivals() == onward.size() ? other : route;
    }
    return new Plan(route, Ending.GOES_ON, anchor, route.length() - least.through(lap).length());
  }

  /**
   * In the gentle style, a better route through targets that are the goals from {@code next} on.
   */
  private Route gentle(Route least, List<Target> targets, int next) {
    boolean cannotGain = least.length() == 0 || (targets.size() == 1 && mission.clearance() == 0);
    if (style != RouteStyle.GENTLE || cannotGain) {
      return least;
    }
    List<Vec2> places =
        IntStream.range(next, next + targets.size())
            .mapToObj(k -> mission.goals().get(k % mission.goals().size()))
            .toList();
    double radius = Target.radius(space, mission.tolerance()) * space.lattice.cell();
    return new GentleSearch(kernel, comfort()).improve(least, targets, places, radius);
  }

  private Route smooth(Route route, List<Target> targets, boolean freeEnd) {
    boolean roomy = style == RouteStyle.GENTLE && mission.clearance() > 0;
    return style == RouteStyle.PLAIN
        ? route
        : new Smoothing(kernel, roomy ? comfort() : null).smooth(route, targets, freeEnd);
  }

  /** It is made by the first search, so that a new goal does not hold up the control loop. */
  private ArcComfort comfort() {
    if (comfort == null) {
      comfort = new ArcComfort(kernel, mission.clearance());
    }
    return comfort;
  }

  private Plan lap(Workers workers, LatticeState start, int next, @Nullable LatticeState anchor) {
    int lap = mission.goals().size();
    if (!kernel.comesRound(start.step)) {
      return lapWithoutAnchor(workers, start, next);
    }
    if (anchor != null) {
      List<Target> targets = goals(next, lap + 1);
      targets.add(Target.exactly(space, anchor));
      Route route = RouteSearch.find(kernel, workers, start, targets);
      if (route.arrivals() == targets.size()) {
        return oneLap(workers, route, next, List.of(Target.exactly(space, anchor)), anchor);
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
            ? last(route, targets, next, Ending.OUT_OF_REACH)
            : oneLap(workers, route, next, targets.subList(lap, route.arrivals()), null);
      }
      LatticeState candidate = route.state(route.stepsTo(targets.size() - 1 - (laps - 1) * lap));
      List<Target> loop = goals(next + 1, lap);
      loop.add(Target.exactly(space, candidate));
      if (RouteSearch.find(kernel, workers, candidate, loop).arrivals() == loop.size()) {
        return oneLap(workers, route, next, List.of(Target.exactly(space, candidate)), candidate);
      }
      if (laps == ANCHOR_LAPS) {
        return oneLap(workers, route, next, targets.subList(lap, targets.size()), null);
      }
    }
  }

  /** A lap that leaves two more possible. */
  private Plan lapWithoutAnchor(Workers workers, LatticeState start, int next) {
    int lap = mission.goals().size();
    List<Target> targets = goals(next, ANCHOR_LAPS * lap + 1);
    Route route = RouteSearch.find(kernel, workers, start, targets);
    return route.arrivals() <= lap
        ? last(route, targets, next, Ending.OUT_OF_REACH)
        : oneLap(workers, route, next, targets.subList(lap, route.arrivals()), null);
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
