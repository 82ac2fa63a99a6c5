package org.vnav.ics.internal.nav;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.world.Mission;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.model.Vehicle;

/**
 * Reactive navigation (section VIII) with a goal. Each step it proposes the ways of driving in the
 * order of their cost-to-go, and now and then a longer way round what holds the robot up.
 */
public final class ReactivePolicy implements Policy<Manoeuvre> {
  /** Seconds between two searches for a longer way. */
  private static final double BETWEEN_LOOKS = 0.45;

  private final Vehicle vehicle;
  private final IcsGuard guard;
  private final CostToGo costToGo;
  private final double tolerance;
  private final MissionCost missionCost;
  private final EscapeSearch search;
  private final double radius;
  private final Forecast forecast = new Forecast();
  private final Rerouting rerouting;
  private final WayPlanner planner;
  private final Knot last = new Knot();

  /** Metres of progress that are worth following a chain for. */
  private final double gain;

  private double time;
  private double lookedAt = Double.NaN;

  /** Until when a chain is followed with no new search. */
  private double chainEnds;

  public ReactivePolicy(
      Vehicle vehicle,
      double radius,
      IcsGuard guard,
      CostToGo costToGo,
      Mission mission,
      long seed) {
    this.vehicle = vehicle;
    this.radius = radius;
    this.guard = guard;
    this.costToGo = costToGo;
    tolerance = mission.tolerance();
    missionCost = new MissionCost(mission, costToGo, seed);
    search = new EscapeSearch(vehicle, guard, missionCost);
    rerouting = new Rerouting(missionCost, costToGo, radius);
    planner = new WayPlanner(vehicle, radius, missionCost, costToGo);
    gain = 2 * (radius + vehicle.turningRadius());
  }

  @Override
  public Optional<Runnable> preparation(Vec2 goal) {
    return Optional.of(() -> costToGo.prepare(goal, tolerance));
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Goal.class);
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Goal goal) {
      missionCost.goTo(goal.place());
      chainEnds = Double.NEGATIVE_INFINITY;
    } else if (input instanceof Input.Cancel) {
      missionCost.cancel();
      chainEnds = Double.NEGATIVE_INFINITY;
    } else if (input instanceof Input.Odometry odometry) {
      missionCost.note(new Vec2(odometry.state().x, odometry.state().y));
    }
  }

  @Override
  public Reason propose(Manoeuvre start, Shield<Manoeuvre> shield) {
    time = start.time(0);
    search.begin(start);
    last.set(start.knot(0));
    if (guard.settings.anticipates()) {
      forecast.update(time, guard.movers());
      rerouting.update(time, last, forecast.parked());
    }
    boolean onChain = time >= lookedAt && time < chainEnds && !guard.outOfTime();
    if (onChain && shield.backupHolds(start) && guard.isClear()) {
      return EscapeStatus.CLEAR;
    }
    chainEnds = Double.NEGATIVE_INFINITY;
    Manoeuvre way = guard.outOfTime() ? null : offerWays(start, shield);
    boolean late = guard.outOfTime();
    boolean moves = way != null;
    if (!(Math.abs(time - lookedAt) < BETWEEN_LOOKS)) {
      lookedAt = time;
      moves |= isHeldUp(start, way) && breakThrough(start, shield);
    }
    if (moves) {
      return EscapeStatus.travelling(guard.settings.promised());
    }
    return late ? EscapeStatus.OUT_OF_TIME : EscapeStatus.ESCAPING;
  }

  private @Nullable Manoeuvre offerWays(Manoeuvre start, Shield<Manoeuvre> shield) {
    if (plans() && costToGo.findsDoors()) {
      // The margin is for where there is room, and must not shut a door.
      guard.spareAtMost(planner.follower.tightest(start.knot(0)) / 2);
    }
    return plans()
        ? planner.offer(start, forecast.likely(), way -> search.offerPlanned(way, shield))
        : search.offerBest(start, missionCost.bearing(start.knot(0)), this::cost, shield);
  }

  /** A robot with an escape for all time needs no more foresight, unless it has doors to find. */
  private boolean plans() {
    return guard.settings.anticipates()
        && missionCost.isDirected()
        && (guard.settings.promised() == Grade.AT_REST || costToGo.findsDoors());
  }

  private double cost(int aim) {
    Manoeuvre way = search.ways[aim];
    boolean polite = guard.settings.promised() == Grade.AT_REST && guard.settings.swerves();
    return missionCost.cost(way, aim, guard.checker())
        + (polite ? Crowding.cost(way, search.horizon, radius, guard.movers()) : 0);
  }

  private boolean isHeldUp(Manoeuvre start, @Nullable Manoeuvre way) {
    return way == null
        || (!missionCost.arrives(way)
            && missionCost.remaining(way.last()) > missionCost.remaining(start.knot(0)) - gain / 2);
  }

  private boolean breakThrough(Manoeuvre start, Shield<Manoeuvre> shield) {
    boolean worthIt = guard.settings.promised() == Grade.CLEAR && missionCost.seeking();
    int steps = worthIt ? search.chain(start, gain, true, shield) : 0;
    if (steps > 0) {
      chainEnds = start.time(0) + (steps - 0.5) * vehicle.step();
    }
    return steps > 0;
  }

  @Override
  public void rescue(Manoeuvre start, Shield<Manoeuvre> shield) {
    search.rescue(start, shield, () -> guard.settings.anticipates() && driveAway(start, shield));
  }

  /**
   * Runs ahead of what is coming: to a place where it may stop, or else while it can stop first.
   */
  private boolean driveAway(Manoeuvre start, Shield<Manoeuvre> shield) {
    guard.beginSearch();
    if (guard.outOfTime()) {
      return false;
    }
    return search.runOn(start, planner.follower, shield) > 0
        || (vehicle.turningRadius() == 0
            && missionCost.isDirected()
            && planner.offer(start, forecast.likely(), way -> search.salvagePlanned(way, shield))
                != null);
  }

  @Override
  public Optional<String> hindrance() {
    if (missionCost.isCutOff(last)) {
      String radius =
          "finds no way with room for its turning radius of "
              + Text.number(vehicle.turningRadius(), 3)
              + " m; ";
      if (vehicle.reverses()) {
        return Optional.of("it cannot get there: the car " + radius + "move the goal");
      }
      return Optional.of(
          vehicle.turningRadius() > 0
              ? "it cannot get there: the car drives only forwards, and "
                  + radius
                  + "give it a max_reverse_speed, move it back, or move the goal"
              : "it cannot get there: it finds no way between the fixed obstacles that is wide enough");
    }
    return Rerouting.blame(guard.movers(), last, time);
  }
}
