package org.vnav.planning.internal.follow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.world.Mission;
import org.vnav.planning.Plan;
import org.vnav.planning.internal.agent.GoalState;
import org.vnav.planning.internal.agent.StateLayout;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * Asks a sampling planner for a plan through the goals that are left, and proposes it. The robot is
 * stopped while one is searched, and asks again if it has strayed from the last.
 */
public final class PlanPolicy implements Policy<TimedPlan> {
  /** One search, which should end soon after {@code cancelled} says so. */
  public interface Searcher {
    Search run(double time, double[] state, List<GoalState> goals, BooleanSupplier cancelled);
  }

  private enum Phase {
    /** There is no goal left, or no plan to it. */
    IDLE,
    /** A search is to begin at the next decision. */
    DUE,
    SEARCHING,
    FOLLOWING
  }

  private static final Reason FOLLOWING = new Notice(Reason.Level.OK, "applying the plan");
  private static final Reason SEARCHING =
      new Notice(Reason.Level.WARN, "planning: stopping until there is a plan");
  private static final Reason IDLE =
      new Notice(Reason.Level.WARN, "there is no plan for this time: stopping");

  /** Metres, in the planner's own distance, by which a robot may be off a plan that it follows. */
  private static final double STRAYED = 0.5;

  /** A search among movers that was late gets this many times as long at the next try. */
  private static final int PATIENCE = 3;

  private final AgentSpace space;
  private final PlanPlatform platform;
  private final Searcher searcher;
  private final Planning planning;
  private final Mission mission;
  private final boolean heedsHeadings;
  private final StateLayout layout;
  private final AtomicLong queries = new AtomicLong();
  private List<GoalState> goals;
  private Phase phase = Phase.IDLE;
  private @Nullable FutureTask<Search> task;
  private @Nullable Search search;

  /** Where the robot was at the last decision. */
  private @Nullable TimedPlan robot;

  private double startsAt;
  private double lead;
  private long decisions;
  private double endsAt = Double.POSITIVE_INFINITY;
  private @Nullable Search shown;
  private Optional<PlannedPath> path = Optional.empty();

  /**
   * Begins at once to search for a mission's plan, from its start and at time 0.
   *
   * @param heedsHeadings whether the heading of a goal that comes later counts
   */
  public PlanPolicy(
      AgentSpace space,
      PlanPlatform platform,
      Mission mission,
      Searcher searcher,
      Planning planning,
      boolean heedsHeadings) {
    this.space = space;
    this.platform = platform;
    this.searcher = searcher;
    this.planning = planning;
    layout = new StateLayout(space.agent);
    this.mission = mission;
    this.heedsHeadings = heedsHeadings && layout.hasHeading();
    goals = GoalState.of(mission, space.agent);
    lead = planning.lead();
    if (!goals.isEmpty()) {
      FutureTask<Search> first = ask(0, layout.start(mission));
      if (lead == 0) {
        collect(first);
      }
    }
  }

  private FutureTask<Search> ask(double time, double[] state) {
    long query = queries.incrementAndGet();
    List<GoalState> left = goals;
    FutureTask<Search> asked =
        new FutureTask<>(() -> searcher.run(time, state, left, () -> queries.get() != query));
    task = asked;
    search = null;
    startsAt = time;
    phase = Phase.SEARCHING;
    endsAt = Double.POSITIVE_INFINITY;
    planning.start(asked);
    return asked;
  }

  /** Among movers, a plan is for a time by which it should be ready. */
  private void askFrom(TimedPlan here) {
    var unused = ask(here.start() + (space.timed() ? lead : 0), here.plan().state(0));
  }

  private Optional<Plan> collect(FutureTask<Search> due) {
    due.run(); // Does nothing if it has run in the background.
    search = Workers.await(due);
    if (search.plan().filter(plan -> plan.steps() > 0).isEmpty()) {
      phase = Phase.IDLE;
      endsAt = Double.NEGATIVE_INFINITY;
    }
    return search.plan();
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Goal.class);
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Goal goal) {
      close();
      OptionalDouble none = OptionalDouble.empty();
      goals =
          List.of(
              new GoalState(goal.place(), heedsHeadings ? goal.heading() : none, none, mission));
      phase = Phase.DUE;
      if (robot != null) {
        askFrom(robot);
      }
    } else if (input instanceof Input.Blind) {
      robot = null;
    } else if (input instanceof Input.Cancel) {
      close();
      goals = List.of();
      phase = Phase.IDLE;
    } else if (input instanceof Input.Odometry odometry && goals.size() > 1) {
      boolean there =
          goals.get(0).place().distance(new Vec2(odometry.state().x, odometry.state().y))
                  <= mission.tolerance()
              && goals.get(0).suits(odometry.state());
      goals = there ? goals.subList(1, goals.size()) : goals;
    }
  }

  @Override
  public Reason propose(TimedPlan start, Shield<TimedPlan> shield) {
    decisions++;
    robot = start;
    double time = start.start();
    if (phase == Phase.FOLLOWING) {
      TimedPlan followed = platform.planAt(time).orElse(null);
      if (followed == null) {
        // Before its end, the platform has given it up for lack of odometry.
        phase = time < endsAt ? Phase.DUE : Phase.IDLE;
      } else if (isFar(start, followed.stateAt(space.agent, time))) {
        phase = Phase.DUE;
      }
    }
    if (phase != Phase.FOLLOWING) {
      platform.drop(shield);
    }
    if (phase == Phase.DUE) {
      askFrom(start);
    }
    if (phase == Phase.SEARCHING && task != null && !planning.isLate(task, decisions)) {
      collect(task)
          .filter(plan -> phase == Phase.SEARCHING)
          .ifPresent(plan -> begin(plan, start, shield));
    }
    return switch (phase) {
      case FOLLOWING -> FOLLOWING;
      case DUE, SEARCHING -> SEARCHING;
      case IDLE -> notice().orElse(IDLE);
    };
  }

  /** Offers a plan once its time has come, if the robot is still at its start. */
  private void begin(Plan plan, TimedPlan start, Shield<TimedPlan> shield) {
    double time = start.start();
    if (space.timed() && time < startsAt - Loop.INSTANT) {
      return;
    }
    TimedPlan timed = new TimedPlan(plan, space.timed() ? startsAt : time);
    boolean inTime = timed.stepAt(time) == 0;
    lead *= inTime ? 1 : PATIENCE;
    if (inTime && !isFar(start, plan.state(0)) && shield.offer(timed)) {
      phase = Phase.FOLLOWING;
      startsAt = timed.start();
      endsAt = timed.end() - plan.step() / 2;
    } else {
      phase = Phase.DUE;
    }
  }

  private boolean isFar(TimedPlan here, double[] wanted) {
    return space.metric.distance(here.plan().state(0), wanted) > STRAYED;
  }

  /** The last search, even if no decision has taken it yet. */
  public Optional<Search> latest() {
    boolean ready = search == null && task != null && task.isDone();
    return Optional.ofNullable(ready && task != null ? Workers.await(task) : search);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each search is an object of its own.
  public Optional<PlannedPath> path() {
    Search newest = latest().orElse(null);
    if (newest != shown) {
      shown = newest;
      path = latest().flatMap(Search::plan).map(this::pathOf);
    }
    return path;
  }

  private PlannedPath pathOf(Plan plan) {
    List<Double> times = new ArrayList<>();
    List<Pose> poses = new ArrayList<>();
    State at = new State(layout.extras().size());
    for (int k = 0; k <= plan.steps(); k++) {
      layout.toState(plan.state(k), space.controls[0], at);
      times.add(startsAt + k * plan.step());
      poses.add(new Pose(at.x, at.y, at.heading));
    }
    return new PlannedPath(times, poses, List.of(times.get(plan.steps())));
  }

  @Override
  public Optional<Reason> notice() {
    return latest().flatMap(Search::failure).map(why -> new Notice(Reason.Level.WARN, why));
  }

  @Override
  public double endsAt() {
    return endsAt;
  }

  @Override
  public List<String> failures() {
    return latest().flatMap(Search::failure).stream().toList();
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    latest().ifPresent(found -> figures.putAll(found.figures()));
  }

  @Override
  public void close() {
    queries.incrementAndGet();
    task = null;
    search = null;
  }
}
