package org.vnav.core.internal.pilot;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Pilot;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pilot.MissionPlanner.Ending;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Mission;

/**
 * Follows least-time routes. While one is searched it follows a holding route that brakes inside
 * the kernel, at whose end the new one starts. A long search gets a {@link FirstStretch} as well.
 */
final class Fastest implements Pilot {
  /** A late search gets this many times as long at the next try. */
  private static final int PATIENCE = 3;

  private static final int LONGEST_HOLD = 10_000;

  private TiledKernel kernel;
  private final Mission mission;
  private final Planning planning;
  private final RouteStyle style;
  private MissionPlanner planner;
  private final Pilot brake = Reactive.brake();
  private final Pilot loiter;
  private final int leadSteps;
  private int holdSteps;

  /** The index of the next goal; past the list once a mission that ends is done. */
  private int next;

  private @Nullable Route route;
  private int arrivalsCounted;
  private long delay;
  private @Nullable Plan plan;
  private @Nullable FutureTask<Plan> search;

  /** Whether the search is in a kernel that has since been swapped for another. */
  private boolean outdated;

  private final LatticeState expected = new LatticeState().set(-1, 0, 0, 0, 0);

  Fastest(TiledKernel kernel, Mission mission, Planning planning, RouteStyle style) {
    this.kernel = kernel;
    this.mission = mission;
    this.planning = planning;
    this.style = style;
    planner = new MissionPlanner(kernel, mission, planning.threads(), style);
    loiter = Reactive.toward(kernel.lattice(), mission.goals().get(mission.goals().size() - 1));
    leadSteps = (int) Math.ceil(planning.lead() / kernel.lattice().step());
    holdSteps = leadSteps;
  }

  @Override
  public int choose(LatticeState state, int controls) {
    if (!state.sameAs(expected)) {
      hold(state);
    }
    int control = follow(state, controls);
    expected.set(state).advance(control);
    return control;
  }

  /** Takes the kernel of a changed world. A search goes on, lest frequent changes starve it. */
  void keepTo(TiledKernel changed) {
    kernel = changed;
    planner = new MissionPlanner(kernel, mission, planning.threads(), style);
    outdated = true;
    if ((route != null && !isViable(route, expected)) || (plan != null && fallsShort(plan))) {
      expected.step = -1;
    }
  }

  /** Whether a plan does less than the mission asks, which another kernel may mend. */
  private static boolean fallsShort(Plan plan) {
    return plan.ending() == Ending.OUT_OF_REACH || plan.ending() == Ending.PASSES;
  }

  private boolean isViable(Route whole, LatticeState from) {
    for (int k = Math.max(0, whole.indexOf(from)); k < whole.length(); k++) {
      if (!Controls.contains(kernel.controls(whole.state(k)), whole.control(k))) {
        return false;
      }
    }
    return true;
  }

  private int follow(LatticeState state, int controls) {
    while (route != null) {
      int index = route.indexOf(state);
      while (arrivalsCounted < route.arrivals() && route.stepsTo(arrivalsCounted) <= index) {
        arrivalsCounted++;
        next = mission.repeat() ? (next + 1) % mission.goals().size() : next + 1;
      }
      if (index < route.length()) {
        return route.control(index);
      }
      route = null;
      if (search != null) {
        collect(search, state);
      }
    }
    return (plan != null && plan.ending() == Ending.PASSES ? loiter : brake)
        .choose(state, controls);
  }

  private void collect(FutureTask<Plan> due, LatticeState state) {
    if (planning.isLate(due, state.step) && holdSteps > 0) {
      holdSteps = Math.min(LONGEST_HOLD, PATIENCE * holdSteps);
      route = waitForACycle(state);
      if (route == null) {
        hold(state);
      }
      return;
    }
    due.run(); // Does nothing if it has run in the background.
    Plan found = Workers.await(due);
    search = null;
    if (outdated && (fallsShort(found) || !isViable(found.from(state).route(), state))) {
      hold(state);
      return;
    }
    plan = found.from(state);
    delay += found.delay();
    arrivalsCounted = 0;
    route = plan.route();
    if (found.ending() == Ending.GOES_ON) {
      // A lap that is over at once, with the robot at its only goal, is followed by a pause.
      Route lap = route.length() > 0 ? route : holding(state, 1);
      route = lap;
      ask(lap.state(lap.length()), found.anchor(), 0);
    }
  }

  /**
   * A wait that ends in the same state and phase, so that a late search can go on and its route
   * still fits; null if there is none that is shorter than starting again.
   */
  private @Nullable Route waitForACycle(LatticeState state) {
    Lattice lattice = kernel.lattice();
    if (!lattice.repeats() || state.step < lattice.prefix() || lattice.cycle() > holdSteps) {
      return null;
    }
    Route wait = holding(state, lattice.cycle());
    LatticeState end = wait.state(wait.length());
    end.step = state.step;
    return end.sameAs(state) ? wait : null;
  }

  /** Drops the route, and asks for one from where a few steps of braking end. */
  private void hold(LatticeState state) {
    cancel();
    Route holding = holding(state, holdSteps);
    route = holding;
    plan = null;
    ask(holding.state(holdSteps), null, holdSteps);
  }

  private Route holding(LatticeState from, int steps) {
    byte[] controls = new byte[steps];
    LatticeState state = new LatticeState().set(from);
    for (int k = 0; k < steps; k++) {
      controls[k] = (byte) brake.choose(state, kernel.controls(state));
      state.advance(controls[k]);
    }
    return new Route(from, controls, new int[0]);
  }

  /** Starts a search, for which the robot waits so many steps. */
  private void ask(LatticeState from, @Nullable LatticeState anchor, int wait) {
    int first = next;
    MissionPlanner asked = planner;
    outdated = false;
    search =
        new FutureTask<>(
            () -> {
              Optional<Plan> stretch =
                  wait == 0
                      ? Optional.empty()
                      : asked.firstStretch(from, first, (double) wait / leadSteps, wait);
              return stretch.orElseGet(() -> asked.plan(from, first, anchor));
            });
    planning.start(search);
  }

  void cancel() {
    if (search != null) {
      search.cancel(true);
      search = null;
    }
  }

  /** Whether the last goal of a mission that ends has been reached. */
  boolean isDone() {
    return next >= mission.goals().size();
  }

  Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** Seconds by which the routes so far are longer than the least-time ones. */
  double delay() {
    return delay * kernel.lattice().step();
  }

  /** Why the goal that is {@link #outOfReach} is so. It may solve kernels, and is slow then. */
  Optional<Obstruction> explain() {
    Vec2 goal = outOfReach().orElse(null);
    if (goal == null || plan == null) {
      return Optional.empty();
    }
    Obstruction passage = plan.obstruction();
    if (passage != null) {
      return Optional.of(passage.confirmed());
    }
    Route last = plan.route();
    return Optional.of(
        new RuleBlame(kernel).explain(last.state(last.length()), goal, mission.tolerance()));
  }

  Optional<Vec2> outOfReach() {
    if (plan == null || plan.ending() != Ending.OUT_OF_REACH) {
      return Optional.empty();
    }
    int index = next + plan.route().arrivals() - arrivalsCounted;
    return Optional.of(mission.goals().get(index % mission.goals().size()));
  }
}
