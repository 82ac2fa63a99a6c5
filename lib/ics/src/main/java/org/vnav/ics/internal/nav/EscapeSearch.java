package org.vnav.ics.internal.nav;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.model.Vehicle;

/**
 * Offers ways of driving whose first steps keep an escape, and looks for ways out. Not thread-safe.
 */
final class EscapeSearch {
  final Manoeuvre[] ways;

  /** Steps of a way. */
  final int horizon;

  private final Vehicle vehicle;
  private final IcsGuard guard;
  private final MissionCost missionCost;
  private final ChainSearch chains;
  private final Manoeuvre found;
  private final Manoeuvre run;
  private final double[] costs;
  private final Integer[] order;

  EscapeSearch(Vehicle vehicle, IcsGuard guard, MissionCost missionCost) {
    this.vehicle = vehicle;
    this.guard = guard;
    this.missionCost = missionCost;
    horizon = (int) Math.min(200, Math.ceil(vehicle.lookAhead() / vehicle.step()));
    chains = new ChainSearch(vehicle, missionCost, horizon / 2);
    found = new Manoeuvre(vehicle);
    run = new Manoeuvre(vehicle);
    ways = new Manoeuvre[vehicle.aims()];
    Arrays.setAll(ways, aim -> new Manoeuvre(vehicle));
    costs = new double[ways.length];
    order = new Integer[ways.length];
  }

  /** Starts a decision, whose new escapes keep a margin where there is room for it. */
  void begin(Manoeuvre start) {
    guard.beginSearch();
    double room = guard.checker().clearance(start.time(0), start.knot(0)) - start.spread(0);
    guard.spare(Math.min(guard.settings.margin(), room / 2));
  }

  /**
   * Offers the vehicle's ways of driving, cheapest first.
   *
   * @param bearing radians to which they are turned
   * @return the one that was committed, or null
   */
  @Nullable Manoeuvre offerBest(
      Manoeuvre start, double bearing, IntToDoubleFunction costOfAim, Shield<Manoeuvre> shield) {
    for (int aim = 0; aim < ways.length; aim++) {
      vehicle.drive(ways[aim].begin(start, 0), aim, horizon, bearing);
      costs[aim] = costOfAim.applyAsDouble(aim);
      order[aim] = aim;
    }
    Arrays.sort(order, Comparator.comparingDouble(aim -> costs[aim]));
    for (int place = 0;
        place < (guard.settings.swerves() ? ways.length : 1) && !guard.outOfTime();
        place++) {
      if (offer(ways[order[place]], shield)) {
        return ways[order[place]];
      }
    }
    return null;
  }

  /** Going on before braking is what lets a robot cross a lane in which it may not stop. */
  boolean offer(Manoeuvre way, Shield<Manoeuvre> shield) {
    if (guard.settings.promised() != Grade.CLEAR) {
      return offerFirst(way, 1, guard.settings.promised() == Grade.AT_REST, shield);
    }
    var unused = guard.spend();
    return shield.permits(way)
        && (offerFirst(way, 1, true, shield)
            || offerFirst(way, horizon / 2, true, shield)
            || offerFirst(way, horizon, true, shield));
  }

  /**
   * Offers the start of a planned way, going farther along it where stopping sooner is not safe.
   */
  boolean offerPlanned(Manoeuvre way, Shield<Manoeuvre> shield) {
    if (guard.outOfTime()) {
      return false;
    }
    int most = Math.min(horizon, way.steps());
    var unused = guard.spend();
    int clear = guard.clearSteps(way, most);
    if (guard.settings.promised() == Grade.CLEAR && clear < Math.min(most, horizon / 2)) {
      return false;
    }
    for (int steps : new int[] {1, horizon / 4, horizon / 2, most}) {
      if (steps <= clear && offerFirst(way, steps, true, shield)) {
        return true;
      }
    }
    return false;
  }

  /**
   * With no escape for all time, goes on along a way if it can still be at rest before any contact.
   */
  boolean salvagePlanned(Manoeuvre way, Shield<Manoeuvre> shield) {
    return vehicle.brake(found.begin(way, 1), 0)
        && guard.checker().grade(found, 0, 0) != Grade.NOTHING
        && shield.salvage(found);
  }

  /** Follows the route until there is a place to stop, however far that is. */
  int runOn(Manoeuvre start, RouteFollower follower, Shield<Manoeuvre> shield) {
    run.begin(start, 0);
    while (missionCost.seeking() && run.steps() < Manoeuvre.LONGEST - horizon && guard.spend()) {
      int from = run.steps();
      follower.follow(run, from + horizon / 2);
      if (!guard.clearFrom(run, from)) {
        return 0;
      }
      if (offerFirst(run, run.steps(), true, shield)) {
        return run.steps();
      }
      if (run.steps() < from + horizon / 2) {
        return 0;
      }
    }
    return 0;
  }

  /** Offers some steps of a way. If {@code choosy}, its escape must not strand the robot. */
  boolean offerFirst(Manoeuvre way, int steps, boolean choosy, Shield<Manoeuvre> shield) {
    return shield.offer(
        found.begin(way, steps), escape -> !(choosy && missionCost.strands(escape)));
  }

  /**
   * Looks for any escape of the promised grade, with no margin: those of the single-state check,
   * then chains of ways. With none, it brakes in the least harmful way.
   */
  void rescue(Manoeuvre start, Shield<Manoeuvre> shield) {
    rescue(start, shield, () -> false);
  }

  /** The same, with one more thing to try before it brakes. */
  void rescue(Manoeuvre start, Shield<Manoeuvre> shield, BooleanSupplier lastResort) {
    // With the promise at stake, this search gets a decision time of its own.
    guard.beginSearch();
    if (offerFirst(start, 0, false, shield)) {
      return;
    }
    boolean promisesAll = guard.settings.promised() == Grade.CLEAR;
    List<Prediction> movers = guard.movers();
    for (int k = 0; k < movers.size() && promisesAll && guard.spend(); k++) {
      if (guard.checker().imitate(found.begin(start, 0), movers.get(k))
          && shield.offerWithBackup(found)) {
        return;
      }
    }
    if (!promisesAll
        || (chain(start, Double.NEGATIVE_INFINITY, false, shield) == 0
            && !lastResort.getAsBoolean())) {
      shield.salvage(leastBad(start));
    }
  }

  /**
   * Offers chains of ways that shorten the way to the goal by some metres.
   *
   * @return the steps of the chain that was committed, or 0
   */
  int chain(Manoeuvre start, double metres, boolean choosy, Shield<Manoeuvre> shield) {
    return chains.search(
        start.time(0),
        start.knot(0),
        metres,
        new ChainSearch.Tests() {
          @Override
          public boolean spend() {
            return guard.spend();
          }

          @Override
          public boolean clear(Manoeuvre chain, int from) {
            return guard.clearFrom(chain, from);
          }

          @Override
          public boolean escapes(Manoeuvre chain) {
            return offerFirst(chain, chain.steps(), choosy, shield);
          }
        });
  }

  /** The braking manoeuvre with the best grade, and then the latest contact. */
  private Manoeuvre leastBad(Manoeuvre start) {
    int best = 0;
    int most = -1;
    for (int which = 0; which < vehicle.brakes(); which++) {
      if (vehicle.brake(found.begin(start, 0), which)) {
        int worth =
            switch (guard.checker().grade(found, 0, 0)) {
              case NOTHING -> guard.checker().clearSteps(found, found.steps(), 0);
              case AT_REST -> Integer.MAX_VALUE - 1;
              case CLEAR -> Integer.MAX_VALUE;
            };
        best = worth > most ? which : best;
        most = Math.max(most, worth);
      }
    }
    if (!vehicle.brake(found.begin(start, 0), best)) {
      vehicle.pullUp(found.begin(start, 0));
    }
    return found;
  }
}
