package org.vnav.ics.internal.nav;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.Vehicle;

/** Looks for the best way of driving whose first step keeps an escape. Not thread-safe. */
final class Search {
  /** The escape that a search found, which begins with the step to take. */
  final Manoeuvre found;

  /** Its grade. */
  Grade grade = Grade.NOTHING;

  private final Vehicle vehicle;
  private final Guard guard;
  private final Errand errand;
  private final Checker checker;
  private final double radius;
  private final int horizon;
  private final Manoeuvre[] ways;
  private final double[] costs;
  private final Integer[] order;
  private final Lookout lookout;

  /** Metres of progress that are worth following a chain for. */
  private final double gain;

  private boolean heldUp;
  private double margin;
  private int budget;

  Search(Vehicle vehicle, Surroundings surroundings, Guard guard, Errand errand) {
    this.vehicle = vehicle;
    this.guard = guard;
    this.errand = errand;
    checker = new Checker(vehicle, surroundings);
    radius = surroundings.radius();
    horizon = (int) Math.min(200, Math.ceil(vehicle.lookAhead() / vehicle.step()));
    lookout = new Lookout(vehicle, errand, horizon / 2);
    gain = 2 * (radius + vehicle.turningRadius());
    found = new Manoeuvre(vehicle);
    ways = new Manoeuvre[vehicle.aims()];
    Arrays.setAll(ways, aim -> new Manoeuvre(vehicle));
    costs = new double[ways.length];
    order = new Integer[ways.length];
  }

  /** Starts a decision. */
  void begin(List<Prediction> movers, int manoeuvres) {
    checker.see(movers);
    budget = manoeuvres;
  }

  boolean outOfTime() {
    return budget <= 0;
  }

  /** Looks for progress with an escape of the promised grade. */
  boolean progress(double time, Knot state, List<Prediction> movers) {
    heldUp = true;
    if (outOfTime()) {
      return false;
    }
    rank(time, state, movers);
    if (guard.promised() == Grade.NOTHING) {
      return vehicle.brake(found.begin(ways[order[0]], 1), 0);
    }
    margin = Math.max(0, Math.min(guard.margin(), checker.clearance(time, state.x, state.y) / 2));
    for (int place = 0; place < (guard.swerves() ? ways.length : 1) && !outOfTime(); place++) {
      Manoeuvre way = ways[order[place]];
      if (guard.promised() == Grade.AT_REST ? escapes(way, 1, true) : clearAndEscapes(way)) {
        heldUp =
            !errand.arrives(way)
                && errand.remaining(way.last()) > errand.remaining(state) - gain / 2;
        return true;
      }
    }
    return false;
  }

  private void rank(double time, Knot state, List<Prediction> movers) {
    double bearing = errand.bearing(state);
    boolean polite = guard.promised() == Grade.AT_REST && guard.swerves();
    for (int aim = 0; aim < ways.length; aim++) {
      vehicle.drive(ways[aim].begin(time, state), aim, horizon, bearing);
      costs[aim] = errand.cost(ways[aim], aim, checker);
      costs[aim] += polite ? Crowding.cost(ways[aim], horizon, radius, movers) : 0;
      order[aim] = aim;
    }
    Arrays.sort(order, Comparator.comparingDouble(aim -> costs[aim]));
  }

  /** Going on before braking is what lets a robot cross a lane in which it may not stop. */
  private boolean clearAndEscapes(Manoeuvre way) {
    budget--;
    return checker.stepsClear(way, 0, margin)
        && (escapes(way, 1, true)
            || escapes(way, horizon / 2, true)
            || escapes(way, horizon, true));
  }

  /** Tries the braking manoeuvres after some steps of a way, then imitating what spoilt them. */
  private boolean escapes(Manoeuvre way, int steps, boolean choosy) {
    Prediction blocker = null;
    for (int which = 0; which < (guard.swerves() ? vehicle.brakes() : 1); which++) {
      if (budget-- > 0 && vehicle.brake(found.begin(way, steps), which)) {
        if (proves() && !(choosy && errand.strands(found))) {
          return true;
        }
        blocker = blocker == null ? checker.blocker().orElse(null) : blocker;
      }
    }
    return blocker != null
        && guard.promised() == Grade.CLEAR
        && budget-- > 0
        && checker.imitate(found.begin(way, steps), blocker)
        && proves();
  }

  private boolean proves() {
    grade = checker.grade(found, 0, margin);
    return grade.atLeast(guard.promised());
  }

  /**
   * Looks for any escape of the promised grade, with no margin: those of the single-state check,
   * then chains of ways.
   */
  boolean rescue(double time, Knot state, List<Prediction> movers) {
    margin = 0;
    if (escapes(ways[0].begin(time, state), 0, false)) {
      return true;
    }
    for (int k = 0; k < movers.size() && guard.promised() == Grade.CLEAR && budget-- > 0; k++) {
      if (checker.imitate(found.begin(time, state), movers.get(k)) && proves()) {
        return true;
      }
    }
    return promisesAll() && chain(time, state, Double.NEGATIVE_INFINITY, false) > 0;
  }

  private boolean promisesAll() {
    return guard.promised() == Grade.CLEAR;
  }

  /**
   * Looks further ahead, if the last {@link #progress} was held up.
   *
   * @return for how many steps to follow what was found, or 0
   */
  int breakThrough(double time, Knot state) {
    return heldUp && promisesAll() && errand.seeking() ? chain(time, state, gain, true) : 0;
  }

  private int chain(double time, Knot state, double metres, boolean choosy) {
    return lookout.search(
        time,
        state,
        metres,
        new Lookout.Tests() {
          @Override
          public boolean spend() {
            return budget-- > 0;
          }

          @Override
          public boolean clear(Manoeuvre chain, int from) {
            return checker.stepsClear(chain, from, margin);
          }

          @Override
          public boolean escapes(Manoeuvre chain) {
            return Search.this.escapes(chain, chain.steps(), choosy);
          }
        });
  }

  /** Finds the braking manoeuvre with the best grade, and then the latest contact. */
  void leastBad(double time, Knot state) {
    int best = 0;
    int most = -1;
    for (int which = 0; which < vehicle.brakes(); which++) {
      if (vehicle.brake(found.begin(time, state), which)) {
        Grade graded = checker.grade(found, 0, 0);
        int worth =
            switch (graded) {
              case NOTHING -> checker.clearSteps(found, found.steps(), 0);
              case AT_REST -> Integer.MAX_VALUE - 1;
              case CLEAR -> Integer.MAX_VALUE;
            };
        best = worth > most ? which : best;
        most = Math.max(most, worth);
      }
    }
    boolean stops = vehicle.brake(found.begin(time, state), best);
    grade = stops ? checker.grade(found, 0, 0) : Grade.NOTHING;
    if (!stops) {
      vehicle.pullUp(found.begin(time, state));
    }
  }
}
