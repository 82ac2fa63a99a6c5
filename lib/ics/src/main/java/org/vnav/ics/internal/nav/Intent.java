package org.vnav.ics.internal.nav;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Planar;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pilot.Route;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.model.Compass;

/**
 * Where a robot in a kernel means to go: along its mission's route, or round the people on it.
 * Leaving a route costs a new search, so the mission is not asked again until the way is free.
 */
final class Intent {
  /** Seconds of the route that are looked over. */
  private static final double PREVIEW = 2.5;

  /** Seconds of a detour: after the last trouble, and in all. */
  private static final double CALM = 0.5;

  private static final double LONGEST = 5;

  /** Metres of {@link Crowding} that are not worth a detour. */
  private static final double BEARABLE = 0.5;

  /** The viable steps that are meant, from the present one. */
  final Manoeuvre way;

  private final Lattice lattice;
  private final MissionPilot mission;
  private final LatticeWays ways;
  private final double radius;
  private final boolean swerves;
  private final int preview;
  private final Manoeuvre trial;
  private final LatticeState expected = new LatticeState().set(-1, 0, 0, 0, 0);

  /** A place some way along the last route, for which a detour heads; null with no route. */
  private @Nullable Vec2 target;

  private long askedAt;
  private long troubledAt = Long.MIN_VALUE / 2;

  Intent(Lattice lattice, MissionPilot mission, LatticeWays ways, double radius, boolean swerves) {
    this.lattice = lattice;
    this.mission = mission;
    this.ways = ways;
    this.radius = radius;
    this.swerves = swerves;
    preview = (int) Math.ceil(PREVIEW / lattice.step());
    way = new Manoeuvre(ways.dynamics);
    trial = new Manoeuvre(ways.dynamics);
  }

  /** Sets {@link #way}. */
  void form(LatticeState state, int controls, List<Prediction> movers) {
    boolean astray =
        target != null
            && state.sameAs(expected)
            && (state.step - troubledAt - 1) * lattice.step() < CALM
            && (state.step - askedAt) * lattice.step() < LONGEST;
    if (!astray) {
      ask(state, controls);
    }
    if (target != null && (astray || (swerves && crowding(way, movers) > BEARABLE))) {
      detour(state, target, movers, astray);
    }
  }

  /** Notes the control that was taken in the end. */
  void taken(LatticeState state, int control) {
    troubledAt = control == LatticeWays.control(way, 0) ? troubledAt : state.step;
    expected.set(state).advance(control);
  }

  private void ask(LatticeState state, int controls) {
    askedAt = state.step;
    ways.begin(way, state).take(mission.choose(state, controls));
    target = null;
    Route route = mission.plan().map(Plan::route).orElse(null);
    long index = route == null ? -1 : state.step - route.state(0).step;
    if (route == null
        || index < 0
        || index >= route.length()
        || !route.state((int) index).sameAs(state)) {
      // Holding, or under a policy with no route. A robot that means to rest can still make way.
      target = way.last().vx == 0 && way.last().vy == 0 ? lattice.position(state) : null;
      ways.toward(new Vec2(way.last().vx, way.last().vy), preview - 1);
      return;
    }
    int end = (int) Math.min(route.length(), index + preview);
    for (int k = (int) index + 1; k < end; k++) {
      LatticeState from = route.state(k);
      LatticeState to = route.state(k + 1);
      ways.take(Controls.of(to.nx - from.nx, to.ny - from.ny));
    }
    for (int goal = 0; goal < route.arrivals(); goal++) {
      end = route.stepsTo(goal) > index ? Math.min(end, route.stepsTo(goal)) : end;
    }
    target = lattice.position(route.state(end));
  }

  /** Takes the best way to the target, if the robot is off its route or that is much better. */
  private void detour(LatticeState state, Vec2 place, List<Prediction> movers, boolean astray) {
    double least = astray ? Double.POSITIVE_INFINITY : cost(way, place, movers) - BEARABLE;
    Vec2 toPlace = place.minus(lattice.position(state));
    double bearing = Math.atan2(toPlace.y(), toPlace.x());
    double speed = lattice.velocity(lattice.levels());
    for (int aim = 0; aim < (swerves ? Compass.AIMS : 1); aim++) {
      ways.begin(trial, state).toward(Compass.velocity(aim, bearing, speed), preview);
      if (aim == 0 && astray && crowding(trial, movers) > BEARABLE) {
        troubledAt = state.step;
      }
      double cost = cost(trial, place, movers);
      if (cost < least) {
        least = cost;
        way.set(trial);
        troubledAt = astray ? troubledAt : state.step;
      }
    }
  }

  /** How near a way gets to a place, and half as much how far from it the way ends. */
  private double cost(Manoeuvre m, Vec2 place, List<Prediction> movers) {
    double nearest = Double.POSITIVE_INFINITY;
    double last = 0;
    for (int k = 1; k <= m.steps(); k++) {
      last = Planar.length(m.x(k) - place.x(), m.y(k) - place.y());
      nearest = Math.min(nearest, last);
    }
    return nearest + last / 2 + crowding(m, movers);
  }

  private double crowding(Manoeuvre m, List<Prediction> movers) {
    return Crowding.cost(m, m.steps(), radius, movers);
  }
}
