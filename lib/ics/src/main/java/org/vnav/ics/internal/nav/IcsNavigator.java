package org.vnav.ics.internal.nav;

import java.util.List;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.traffic.Tracker;

/**
 * Reactive navigation (section VIII) with a goal. Each step it takes the best control that is not
 * an inevitable collision, and keeps that control's witness. When it finds none in time it follows
 * the last witness, so an escape, once had, is never lost while the predictions hold.
 *
 * <p>It decides once a step and repeats the command in between. Not thread-safe.
 */
public final class IcsNavigator implements Controller, Escaper {
  /** Seconds between two searches for a longer way. */
  private static final double BETWEEN_LOOKS = 0.45;

  private final Vehicle vehicle;
  private final Guard guard;
  private final Tracker tracker;
  private final Errand errand;
  private final Search search;
  private final Witness witness;
  private final Knot state = new Knot();
  private final Command held = new Command(2);
  private double decidedAt = Double.NaN;
  private double calledAt;
  private double lookedAt = Double.NaN;
  private double committedUntil;
  private boolean late;

  public IcsNavigator(
      Vehicle vehicle,
      Surroundings surroundings,
      Roads roads,
      Mission mission,
      Guard guard,
      Tracker tracker,
      long seed) {
    this.vehicle = vehicle;
    this.guard = guard;
    this.tracker = tracker;
    errand = new Errand(mission, roads, seed);
    search = new Search(vehicle, surroundings, guard, errand);
    witness = new Witness(vehicle, surroundings);
  }

  /** Replaces the mission by one goal. */
  public void goTo(Vec2 goal) {
    errand.goTo(goal);
    committedUntil = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void decide(double time, State measured, Command out) {
    state.set(measured);
    // Written so that NaN fails.
    if (!(Math.abs(time) < 1e12
        && Math.abs(state.x) + Math.abs(state.y) < 1e9
        && Math.abs(state.speed) + Math.abs(state.vx) + Math.abs(state.vy) + Math.abs(state.turn)
            < 1e6)) {
      decideBlind(time, out);
      return;
    }
    errand.note(state);
    // Of calls that jitter, the one nearest to the end of the step decides anew.
    double early = Math.max(1e-6, (time - calledAt) / 2);
    calledAt = time;
    if (!(time >= decidedAt && time < decidedAt + vehicle.step() - early)) {
      decidedAt = time;
      Why why = choose(time);
      witness.manoeuvre.inputs(witness.indexAt(time), held, why);
    }
    out.set(held.values[0], held.values[1], held.reason);
  }

  /** Decides without a state: the last escape goes on by the clock. */
  public void decideBlind(double time, Command out) {
    decidedAt = Double.NaN;
    if (witness.held() && Double.isFinite(time)) {
      witness.manoeuvre.inputs(witness.indexAt(time), out, Why.NO_STATE);
    } else {
      out.set(0, 0, Why.NO_STATE);
    }
  }

  /** Leaves in {@link #witness} the manoeuvre to follow. */
  private Why choose(double time) {
    List<Prediction> movers = tracker.predict(time);
    boolean fresh = tracker.fresh(time);
    Grade promised = guard.promised();
    if (!vehicle.admits(state)) {
      vehicle.pullUp(search.found.begin(time, state));
      witness.keep(search.found, Grade.NOTHING, movers);
      return Why.OFF_MODEL;
    }
    search.begin(movers, fresh ? guard.budget().getAsInt() : 0);
    boolean committed = time >= lookedAt && time < committedUntil && !search.outOfTime();
    if (committed && witness.standing(time, state, movers) == Grade.CLEAR) {
      return Why.CLEAR;
    }
    committedUntil = Double.NEGATIVE_INFINITY;
    if (advance(time, movers)) {
      return promised == Grade.NOTHING ? Why.UNGUARDED : Why.travelling(promised);
    }
    Why following = late ? Why.OUT_OF_TIME : Why.ESCAPING;
    Grade grade = witness.standing(time, state, movers);
    if (grade == Grade.NOTHING || !grade.atLeast(promised)) {
      // With the promise at stake, the search for an escape gets a decision time of its own.
      search.begin(movers, fresh ? guard.budget().getAsInt() : 0);
      if (!search.rescue(time, state, movers)) {
        search.leastBad(time, state);
      }
      if (search.grade.atLeast(grade)) {
        grade = search.grade;
        witness.keep(search.found, grade, movers);
      }
    }
    return !fresh ? Why.NO_TRACKS : grade.atLeast(promised) ? following : Why.lapse(grade);
  }

  /** Looks for progress, and now and then for a longer way round what holds the robot up. */
  private boolean advance(double time, List<Prediction> movers) {
    boolean found = search.progress(time, state, movers);
    late = search.outOfTime();
    if (found) {
      witness.keep(search.found, search.grade, movers);
    }
    if (!(Math.abs(time - lookedAt) < BETWEEN_LOOKS)) {
      lookedAt = time;
      int steps = search.breakThrough(time, state);
      if (steps > 0) {
        witness.keep(search.found, search.grade, movers);
        committedUntil = time + (steps - 0.5) * vehicle.step();
        return true;
      }
    }
    return found;
  }

  @Override
  public List<Vec2> escape(double time) {
    return guard.promised() == Grade.NOTHING ? List.of() : witness.path(time);
  }

  @Override
  public Promise promise() {
    Promise promise = guard.promise();
    return new Promise(promise.method(), promise.statement() + ", given an ideal plant");
  }
}
