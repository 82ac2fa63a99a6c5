package org.vnav.core.internal.method;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.MissionWatch;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * Notices that a mission has stalled, for every method, and says where and why. Progress is getting
 * nearer to the goal than ever before, or onto new ground, so a detour is no stall. It has no
 * effect on decisions. Not thread-safe.
 */
public final class StallMonitor implements MissionWatch {
  /** Seconds without progress that are borne where nothing keeps a schedule. */
  public static final double PATIENCE = 30;

  /** Metres by which the robot must beat its nearest approach. */
  private static final double NEARER = 0.05;

  /** Metres of a cell of ground, at least. */
  private static final double FINEST = 0.2;

  /** The share of the tolerance by which a measurement may miss a goal that was reached. */
  public static final double GRAZE = 0.1;

  /** Cells that are remembered. Beyond that, ground is no longer new. */
  private static final int MOST_CELLS = 1_000_000;

  private static final Layer STALLED = new Layer("stalled here", Layer.Ink.RED);

  private record Cell(long column, long row) {}

  private final Pipeline pipeline;
  private final double cell;
  private final double reach;
  private final double patience;

  /** The scenario time of the last change that the world's schedules make only once. */
  private final double settlesAt;

  private final boolean greedy;
  private final Set<Cell> visited = new HashSet<>();
  private List<Vec2> goals;
  private boolean repeat;
  private int next;

  private @Nullable Vec2 place;
  private double now;
  private double nearest = Double.POSITIVE_INFINITY;
  private double progressAt;

  /**
   * Where and when the robot last ended a hop of one cell's length, and its hops since progress.
   */
  private Vec2 anchor = Vec2.ZERO;

  private double movedAt;
  private long hops;

  /** Until when a plan excuses the lack of progress; NaN until that is asked. */
  private double plannedArrival = Double.NaN;

  private @Nullable String stall;

  private StallMonitor(Pipeline pipeline, World world, Mission mission) {
    this.pipeline = pipeline;
    cell = Math.max(FINEST, world.robot().radius());
    double error = world.tracking().map(Tracking::positionError).orElse(0.0);
    reach = (1 + GRAZE) * mission.tolerance() + Math.sqrt(2) * error;
    double period = 0;
    double last = world.extension(TrackedBlock.class).map(TrackedBlock::lastDeparture).orElse(0.0);
    for (Obstacle mover : world.movers()) {
      period = Math.max(period, mover.motion().repeatsAfter());
      last = Math.max(last, mover.motion().endsAt());
    }
    for (SimulatedBlock block : world.extensions(SimulatedBlock.class)) {
      last = Math.max(last, block.settlesAt());
    }
    patience = PATIENCE + period;
    settlesAt = last;
    greedy = mission.policy() == Policy.GREEDY;
    goals = greedy || mission.policy() == Policy.FASTEST ? mission.goals() : List.of();
    repeat = mission.repeat();
  }

  /** Has a pipeline watch its own progress, if it is one that drives to goals. */
  public static Pipeline watch(Pipeline pipeline, World world, Mission mission) {
    if (pipeline.reads(Input.Goal.class) && pipeline.policy().requests().isEmpty()) {
      pipeline.watch(() -> new StallMonitor(pipeline, world, mission));
    }
    return pipeline;
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Goal goal) {
      replace(List.of(goal.place()));
    } else if (input instanceof Input.Cancel || input instanceof Input.Halt) {
      replace(List.of());
    }
  }

  private void replace(List<Vec2> others) {
    goals = others;
    repeat = false;
    aimAt(0);
  }

  private void aimAt(int index) {
    next = repeat ? index % goals.size() : index;
    nearest = Double.POSITIVE_INFINITY;
    visited.clear();
    stall = null;
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    if (!(trigger instanceof Input.Odometry odometry)
        || !Double.isFinite(odometry.time() + odometry.state().x + odometry.state().y)) {
      return;
    }
    Vec2 here = new Vec2(odometry.state().x, odometry.state().y);
    Vec2 from = place == null ? here : place;
    place = here;
    now = odometry.time();
    for (int passed = 0; passed < goals.size() && passes(from, here); passed++) {
      aimAt(next + 1);
    }
    if (next >= goals.size()) {
      return;
    }
    noteProgress(here);
    if (stall == null && isOverdue()) {
      stall = words(here, decision.reason());
    }
  }

  private boolean passes(Vec2 a, Vec2 b) {
    return next < goals.size()
        && Planar.squaredToSegment(
                goals.get(next).x(), goals.get(next).y(), a.x(), a.y(), b.x(), b.y())
            <= reach * reach;
  }

  private void noteProgress(Vec2 here) {
    double distance = here.distance(goals.get(next));
    boolean nearer = distance < nearest - NEARER;
    boolean newGround =
        visited.size() < MOST_CELLS
            && visited.add(new Cell(Math.round(here.x() / cell), Math.round(here.y() / cell)));
    if (nearer || newGround || now < progressAt) {
      nearest = nearer ? distance : nearest;
      progressAt = now;
      movedAt = now;
      anchor = here;
      hops = 0;
      plannedArrival = Double.NaN;
      stall = null;
    } else if (here.distance(anchor) > cell) {
      movedAt = now;
      anchor = here;
      hops++;
    }
  }

  private boolean isOverdue() {
    // The way back out of a dead end is over old ground, and no longer than all of that.
    boolean backtracking = now - movedAt <= patience && hops <= visited.size();
    if (now - Math.max(progressAt, settlesAt) <= patience || backtracking) {
      return false;
    }
    if (Double.isNaN(plannedArrival)) {
      // A plan may wait for several schedules to line up. It is believed once.
      plannedArrival =
          pipeline.policy().path().stream()
              .flatMap(path -> path.arrivals().stream())
              .filter(arrival -> arrival > now)
              .findFirst()
              .orElse(now);
    }
    return now >= plannedArrival;
  }

  private String words(Vec2 here, Reason reason) {
    String why =
        reason.level() == Reason.Level.ERROR
            ? pipeline.explain(reason)
            : pipeline.policy().hindrance().orElseGet(() -> usualCause(reason));
    return "stalled at "
        + new Vec2(Math.round(100 * here.x()) / 100.0, Math.round(100 * here.y()) / 100.0)
        + ", "
        + Text.number(here.distance(goals.get(next)), 3)
        + " m from the goal "
        + goals.get(next)
        + ", after "
        + Math.round(now - progressAt)
        + " s without progress: "
        + why;
  }

  private String usualCause(Reason reason) {
    return (greedy
            ? "the policy greedy plans no way round what is ahead"
            : "it finds no safe way on")
        + " (its last decision: "
        + pipeline.explain(reason)
        + ")";
  }

  @Override
  public Optional<String> stall() {
    return Optional.ofNullable(stall);
  }

  @Override
  public boolean hasGoals() {
    return !goals.isEmpty();
  }

  /** A policy that has found its goal out of reach has said more than this could. */
  @Override
  public List<String> failures() {
    return stall != null && pipeline.policy().failures().isEmpty()
        ? List.of("the mission was given up: the robot " + stall)
        : List.of();
  }

  @Override
  public void mark(Sketch sketch) {
    if (place != null && !failures().isEmpty()) {
      sketch.add(STALLED, Sketch.Kind.MARK, Sketch.outline(new Disc(place, 2.5 * cell)));
    }
  }
}
