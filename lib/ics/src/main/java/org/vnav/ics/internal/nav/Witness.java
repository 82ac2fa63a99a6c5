package org.vnav.ics.internal.nav;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Dynamics;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Surroundings;

/** The last escape that was proved, with its {@link Basis}. */
final class Witness {
  /** Seconds of a tail that a picture shows. */
  private static final double SHOWN = 4;

  private final Dynamics dynamics;
  private final Manoeuvre manoeuvre;
  private final Checker checker;
  private final Basis basis = new Basis();
  private boolean held;

  Witness(Dynamics dynamics, Surroundings surroundings) {
    this.dynamics = dynamics;
    manoeuvre = new Manoeuvre(dynamics);
    checker = new Checker(dynamics, surroundings);
  }

  void keep(Manoeuvre escape, Grade proved, List<Prediction> movers) {
    manoeuvre.set(escape);
    held = true;
    basis.keep(proved, movers);
  }

  List<Vec2> path(double time) {
    List<Vec2> points = new ArrayList<>();
    int from = manoeuvre.indexAt(time);
    int tail = manoeuvre.rests() ? 0 : (int) (SHOWN / manoeuvre.step());
    for (int k = from; held && k <= Math.max(from, manoeuvre.steps()) + tail; k++) {
      points.add(new Vec2(manoeuvre.x(k), manoeuvre.y(k)));
    }
    return points;
  }

  /** What the rest of the escape is worth to a robot in some state. */
  Grade standing(double time, Knot state, List<Prediction> movers) {
    int index = manoeuvre.indexAt(time);
    if (!held || !dynamics.keepsTo(manoeuvre, time, state)) {
      return Grade.NOTHING;
    }
    return basis.standing(movers, some -> checker.see(some).grade(manoeuvre, index, 0));
  }
}
