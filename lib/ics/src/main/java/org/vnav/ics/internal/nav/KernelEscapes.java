package org.vnav.ics.internal.nav;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.helm.Escort;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.traffic.Tracker;

/**
 * Lets a mission's pilot drive among tracked obstacles. A control is taken only with an escape that
 * stays in the kernel and ends in a refuge. Being a pilot, this cannot break a rule whatever the
 * obstacles do. Not thread-safe.
 */
public final class KernelEscapes implements Escort, Escaper {
  /** Seconds of the shortest and the longest step aside. */
  private static final double BRIEF = 0.75;

  private static final double LONG = 6;

  private final Kernel kernel;
  private final Lattice lattice;
  private final Guard guard;
  private final Tracker tracker;
  private final LatticeWays ways;
  private final Checker checker;
  private final Witness witness;
  private final Manoeuvre found;

  private final Intent intent;
  private int budget;
  private Why why;

  public KernelEscapes(Kernel kernel, MissionPilot mission, Guard guard, Tracker tracker) {
    this.kernel = kernel;
    this.guard = guard;
    this.tracker = tracker;
    lattice = kernel.lattice();
    ways = new LatticeWays(kernel);
    // The kernel answers for the map and the schedules. The real robot is in a square tube.
    double radius = kernel.world().robot().radius() + Math.sqrt(2) * kernel.margins().position();
    Surroundings open = new Surroundings(radius, null, List.of());
    checker = new Checker(ways.dynamics, open);
    witness = new Witness(ways.dynamics, open);
    found = new Manoeuvre(ways.dynamics);
    intent = new Intent(lattice, mission, ways, radius, guard.swerves());
    why = Why.travelling(guard.promised());
  }

  private int steps(double seconds) {
    return (int) Math.ceil(seconds / lattice.step());
  }

  /** Predicts from the scenario time at which the step begins. */
  @Override
  public int choose(LatticeState state, int controls) {
    double time = state.step * lattice.step();
    List<Prediction> movers = tracker.predict(time);
    boolean fresh = tracker.fresh(time);
    checker.see(movers);
    budget = fresh ? guard.budget().getAsInt() : 0;
    intent.form(state, controls, movers);
    why = Why.travelling(guard.promised());
    if (progress(state, controls, movers)) {
      witness.keep(found, checker.grade(found, 0, 0), movers);
    } else {
      fallBack(state, movers, time);
      why = fresh ? why : Why.NO_TRACKS;
    }
    int control = LatticeWays.control(witness.manoeuvre, witness.indexAt(time));
    intent.taken(state, control);
    return control;
  }

  private double topSpeed() {
    return lattice.velocity(lattice.levels());
  }

  /** Finds an escape after the intended control, or else after the nearest other one. */
  private boolean progress(LatticeState state, int controls, List<Prediction> movers) {
    for (int steps = 1; steps < 2 * intent.way.steps() && budget-- > 0; steps *= 2) {
      if (escapes(ways.begin(found, state).along(intent.way, steps))) {
        return true;
      }
    }
    if (!guard.swerves()) {
      return false;
    }
    int wanted = LatticeWays.control(intent.way, 0);
    for (int left = controls & ~(1 << wanted); left != 0 && budget-- > 0; ) {
      int control = LatticeWays.nearest(left, Controls.x(wanted), Controls.y(wanted));
      left &= ~(1 << control);
      if (escapes(ways.begin(found, state).take(control))) {
        return true;
      }
    }
    return guard.promised() == Grade.CLEAR && evade(state, movers);
  }

  /** Steps aside, or imitates a mover for a while, before heading for a refuge. */
  private boolean evade(LatticeState state, List<Prediction> movers) {
    List<Vec2> velocities = new ArrayList<>();
    for (int control = 0; control < Controls.COUNT; control++) {
      velocities.add(new Vec2(Controls.x(control), Controls.y(control)).times(topSpeed()));
    }
    movers.forEach(mover -> velocities.add(new Vec2(mover.vx(), mover.vy())));
    for (int steps = steps(BRIEF); steps <= steps(LONG); steps *= 2) {
      for (int k = 0; k < velocities.size() && budget-- > 0; k++) {
        if (escapes(ways.begin(found, state).toward(velocities.get(k), steps))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean escapes(LatticeWays begun) {
    // The search for a refuge costs far more than this first check.
    return checker.stepsClear(found, 0, 0)
        && begun.rest()
        && checker.grade(found, 0, 0).atLeast(guard.promised());
  }

  /** Keeps the last witness, unless heading straight for a refuge is better. */
  private void fallBack(LatticeState state, List<Prediction> movers, double time) {
    Grade grade = witness.standing(time, ways.knot(state), movers);
    why = budget <= 0 ? Why.OUT_OF_TIME : Why.ESCAPING;
    if (!grade.atLeast(guard.promised())) {
      boolean rests = ways.begin(found, state).rest();
      Grade other = rests ? checker.grade(found, 0, 0) : Grade.NOTHING;
      if (other.atLeast(grade)) {
        grade = other;
        witness.keep(found, grade, movers);
      }
      why = grade.atLeast(guard.promised()) ? why : Why.lapse(grade);
    }
  }

  @Override
  public Reason amend(Reason navigators) {
    if (navigators.level() == Reason.Level.ERROR) {
      return navigators;
    }
    if (navigators == Status.JOINING) {
      return Why.JOINING;
    }
    return why.level().compareTo(navigators.level()) >= 0 ? why : navigators;
  }

  @Override
  public Promise promise() {
    return new Promise(
        "viability kernel with inevitable-collision check",
        kernel.promise().statement() + "; and " + guard.promise().statement());
  }

  @Override
  public List<Vec2> escape(double time) {
    return witness.path(time);
  }
}
