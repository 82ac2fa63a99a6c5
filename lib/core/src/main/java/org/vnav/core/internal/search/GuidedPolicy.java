package org.vnav.core.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.world.Mission;

/**
 * Carries out a mission in a kernel, among things that only other guards know of. It takes the
 * kernel's route while that is open. Otherwise a wavefront shows the way round what the guards have
 * found, and a beam search plans the next seconds along it. Not thread-safe.
 */
public final class GuidedPolicy<M> implements Policy<M> {

  /** Cells of the wavefront that cost as much work as one edge of a search. */
  private static final int CELLS_IN_AN_EDGE = 20;

  /** Seconds beyond which no more work is made up for. */
  private static final double LONGEST_TICK = 0.25;

  /** Seconds without a way on, beyond the movers' period, after which another way is sought. */
  private static final double PATIENCE = 8;

  /** Metres ahead at which a way is then taken to be shut, and from a goal at which to face it. */
  private static final double SHUT = 0.5;

  private static final double APPROACH = 1;

  /** Seconds ahead for which a standing robot minds what is coming. */
  private static final int WATCHED = 4;

  private final Platform<M> platform;
  private final MotionGraph<M> graph;
  private final List<Lookout> lookouts;
  private final BackupSearch backups;
  private final Errand errand;
  private final Guidance guidance;
  private final RecedingPlan plan;

  /** What is left of the motion that was committed last. */
  private List<Hop> backup = List.of();

  private Errand.@Nullable Leg leg;
  private Pose measured;
  private Vec2 tip;
  private double workedAt = Double.NaN;
  private boolean proposed;
  private double gainedAt;
  private @Nullable Station shownTo;
  private Optional<PlannedPath> path = Optional.empty();

  public GuidedPolicy(
      Platform<M> platform,
      MotionGraph<M> graph,
      List<Lookout> lookouts,
      Mission mission,
      Planning planning) {
    this.platform = platform;
    this.graph = graph;
    this.lookouts = lookouts;
    backups = new BackupSearch(graph, lookouts);
    errand = new Errand(graph, mission);
    guidance = new Guidance(graph, lookouts, mission.clearance());
    plan = new RecedingPlan(graph, lookouts, planning);
    tip = mission.position();
    measured = new Pose(tip.x(), tip.y(), mission.heading());
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Goal.class);
  }

  @Override
  public void observe(Input input) {
    errand.observe(input);
    if (input instanceof Input.Odometry odometry) {
      State state = odometry.state();
      measured = new Pose(state.x, state.y, state.heading);
    }
  }

  /** The searches go on in the decisions that have no motion to choose. */
  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    double seconds = Math.min(LONGEST_TICK, Math.abs(trigger.time() - workedAt));
    workedAt = trigger.time();
    int edges = (int) (RecedingPlan.RATE * seconds);
    // Where ticks are as long as steps, every decision chooses.
    if (!proposed || seconds > graph.scale().step() / 3) {
      guidance.work(trigger.time(), tip, CELLS_IN_AN_EDGE * (edges / 4 + plan.work(edges) * 3 / 4));
    }
    proposed = false;
  }

  @Override
  public Reason propose(M start, Shield<M> shield) {
    proposed = true;
    Station at = graph.origin(start);
    if (at == null) {
      return Status.JOINING;
    }
    tip = graph.place(at);
    backup = backup.stream().dropWhile(hop -> !hop.from().equals(at)).toList();
    followErrand(at);
    List<Hop> intended = plan.from(at);
    Hop hop = intended.get(0);
    backups.renew();
    boolean taken =
        backups.find(
            hop.to(),
            intended.subList(1, intended.size()),
            rest -> offer(at, List.of(hop), rest, shield));
    if (!taken) {
      plan.ban(hop);
      plan.replace(backup.isEmpty() ? List.of(graph.slowest(at)) : backup);
    }
    Station next = plan.hops().get(0).to();
    plan.proceed();
    lookAhead(next);
    return taken ? Status.TRACKING : Notice.HELD;
  }

  @SuppressWarnings("ReferenceEquality") // A leg is a new object whenever it changes.
  private void followErrand(Station at) {
    errand.arriveAt(at, measured);
    if (errand.leg() != leg) {
      leg = errand.leg();
      guidance.aimAt(leg == null ? null : leg.goal(), leg == null ? 0 : leg.reach());
      plan.begin(backup);
      gainedAt = graph.time(at);
    }
  }

  private boolean offer(Station from, List<Hop> first, List<Hop> rest, Shield<M> shield) {
    List<Hop> hops = Stream.concat(first.stream(), rest.stream()).toList();
    if (!shield.offerWithBackup(graph.path(from, hops))) {
      return false;
    }
    backup = hops;
    return true;
  }

  private void lookAhead(Station next) {
    boolean seeking = leg != null && !leg.isMetAt(graph, next);
    if (seeking && !isCutOff()) {
      plan.askForRoute(next, errand::task);
    }
    Wavefront front = guidance.front();
    Wavefront.Slope slope = front == null ? null : front.at(graph.place(next));
    if (seeking && slope != null) {
      seekAnotherWay(next, slope);
      plan.lookAhead(next, new Aim(graph, leg, front));
    } else if (!seeking || isCutOff() || !plan.isOnRoute()) {
      plan.relax();
      if (isContent(next)) {
        plan.settle();
      } else {
        plan.lookAhead(next, new Aim(graph, null, null));
      }
    }
    show(seeking ? plan.hops() : List.of());
  }

  /** Takes the way ahead to be shut, once no search has got through for long. */
  private void seekAnotherWay(Station next, Wavefront.Slope slope) {
    double now = graph.time(next);
    if (!plan.isBaffled()) {
      gainedAt = now;
    } else if (now - gainedAt > PATIENCE + BackupSearch.longestPeriod(graph.world())) {
      guidance.bar(graph.place(next).plus(slope.downhill().times(SHUT)));
      plan.relax();
    }
  }

  /** Whether plain braking ends in a refuge, where nothing is about to come. */
  private boolean isContent(Station from) {
    if (backups.braking(from).isEmpty()) {
      return false;
    }
    Station at = from;
    while (graph.time(at) < graph.time(from) + WATCHED) {
      Hop hop = graph.brake(at);
      Segment segment = graph.segment(hop);
      if (lookouts.stream().anyMatch(lookout -> lookout.cost(segment, false) > 0)) {
        return false;
      }
      at = hop.to();
    }
    return true;
  }

  @Override
  public void rescue(M start, Shield<M> shield) {
    Station at = graph.origin(start);
    if (at == null) {
      return;
    }
    if (!backups.rescue(at, rest -> offer(at, List.of(), rest, shield))) {
      backups
          .braking(at)
          .filter(hops -> shield.salvage(graph.path(at, hops)))
          .ifPresent(hops -> backup = hops);
    }
    plan.replace(backup.stream().skip(1).toList());
    lookAhead(backup.isEmpty() ? graph.slowest(at).to() : backup.get(0).to());
  }

  /**
   * The heading that a robot which turns freely should have: that of the goal when it is near, and
   * else one that points its lidar along the way.
   *
   * @param looks radians from the heading to the middle of the lidar's view; empty if it sees all
   *     round
   */
  public OptionalDouble facing(OptionalDouble looks) {
    Wavefront front = guidance.front();
    Wavefront.Slope slope = front == null ? null : front.at(tip);
    if (leg == null) {
      return OptionalDouble.empty();
    }
    if (looks.isEmpty()
        || slope == null
        || slope.metres() < (leg.heading().isPresent() ? APPROACH : leg.reach())) {
      return leg.heading();
    }
    return OptionalDouble.of(
        Math.atan2(slope.downhill().y(), slope.downhill().x()) - looks.getAsDouble());
  }

  /** The path is made anew only when the plan has another end. */
  private void show(List<Hop> hops) {
    Station end = hops.isEmpty() ? null : hops.get(hops.size() - 1).to();
    if (Objects.equals(end, shownTo)) {
      return;
    }
    shownTo = end;
    path =
        Optional.ofNullable(end)
            .map(
                last ->
                    new PlannedPath(
                        hops.stream()
                            .map(hop -> graph.time(hop.to()) - platform.scheduleOffset())
                            .toList(),
                        hops.stream().map(hop -> graph.pose(hop.to())).toList(),
                        plan.isOnRoute()
                            ? List.of(graph.time(last) - platform.scheduleOffset())
                            : List.of()));
  }

  @Override
  public Optional<PlannedPath> path() {
    return path;
  }

  private boolean isCutOff() {
    Wavefront front = guidance.front();
    return leg != null && front != null && front.cutsOff(tip);
  }

  @Override
  public Optional<Reason> notice() {
    return leg != null && isCutOff()
        ? Optional.of(
            new Notice(Reason.Level.WARN, "no way to the goal " + leg.goal() + " is open"))
        : Optional.empty();
  }

  @Override
  public boolean keepsTrying() {
    return true;
  }

  @Override
  public boolean turnsToGoals() {
    return true;
  }

  @Override
  public Optional<String> hindrance() {
    String found =
        lookouts.stream()
            .flatMap(lookout -> lookout.hindrance(tip).stream())
            .map(text -> "; " + text)
            .collect(Collectors.joining());
    return Optional.of(
        (isCutOff()
                ? "no way to it is wide enough"
                : "it finds no way on that every guard certifies")
            + found);
  }

  @Override
  public void close() {
    plan.replace(List.of());
  }
}
