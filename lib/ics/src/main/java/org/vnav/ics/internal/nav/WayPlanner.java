package org.vnav.ics.internal.nav;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.model.Vehicle;

/**
 * Ranks ways that leave the route for a while and then follow it again, or wait, by the time that
 * they take and their {@link Exposure}. It is how a robot gives way before the guard has to stop it
 * in someone's path. Not thread-safe.
 */
final class WayPlanner {
  /** Seconds that are looked ahead, at least. */
  private static final double HORIZON = 4.5;

  /** Shares of the horizon for which a way leaves the route. The last is followed by a wait. */
  private static final double[] SPELLS = {0.1, 0.25, 0.5, 0.25};

  /** Seconds of exposure that are not worth a search. */
  private static final double NEGLIGIBLE = 0.02;

  /**
   * Seconds that a change of gear costs a car which rolls at some m/s, or it would rock to and fro.
   */
  private static final double GEAR_CHANGE = 2;

  private static final double ROLLING = 0.03;

  /** Seconds that a way into a wall costs, at the most. */
  private static final double WALL = 20;

  /** Seconds beyond a way's end in which standoffs are looked for, and between two looks. */
  private static final double FAR = 40;

  private static final double GLANCE = 0.25;

  /** The share of a mover's way by which its forecast may be off. */
  private static final double DRIFT = 0.05;

  private static final class Candidate {
    final Manoeuvre way;
    double cost;

    Candidate(Manoeuvre way) {
      this.way = way;
    }
  }

  final RouteFollower follower;
  private final Vehicle vehicle;
  private final MissionCost missionCost;
  private final CostToGo costToGo;
  private final Exposure exposure;
  private final int steps;
  private final Manoeuvre plain;

  /** The way that was taken last, and the rest of it, so that the robot does not dither. */
  private final Manoeuvre last;

  private final Candidate continued;
  private final List<Candidate> options = new ArrayList<>();
  private final List<Prediction> moving = new ArrayList<>();
  private final Knot probe = new Knot();

  /** Whether a standoff lies ahead, by the cell at which a way ends. */
  private final Map<Integer, Boolean> standoffs = new HashMap<>();

  WayPlanner(Vehicle vehicle, double radius, MissionCost missionCost, CostToGo costToGo) {
    this.vehicle = vehicle;
    this.missionCost = missionCost;
    this.costToGo = costToGo;
    follower = RouteFollower.of(vehicle, missionCost, costToGo);
    exposure = new Exposure(radius, vehicle.braking());
    steps = (int) Math.min(200, Math.ceil(Math.max(HORIZON, vehicle.lookAhead()) / vehicle.step()));
    plain = new Manoeuvre(vehicle);
    last = new Manoeuvre(vehicle);
    continued = new Candidate(new Manoeuvre(vehicle));
    for (int k = 0; k < SPELLS.length * vehicle.aims(); k++) {
      options.add(new Candidate(new Manoeuvre(vehicle)));
    }
  }

  /** Offers ways, best first, until one is taken. Returns that one, or null. */
  @Nullable Manoeuvre offer(Manoeuvre start, List<Prediction> likely, Predicate<Manoeuvre> taken) {
    exposure.select(likely, start.time(0), start.knot(0), steps * vehicle.step(), vehicle.cruise());
    moving.clear();
    likely.stream().filter(mover -> mover.speed() > 0).forEach(moving::add);
    standoffs.clear();
    follower.follow(plain.begin(start, 0), steps);
    double trouble = trouble(plain, false);
    if (trouble < NEGLIGIBLE && taken.test(plain)) {
      return plain;
    }
    double bearing = missionCost.descent(start.x(0), start.y(0));
    for (int k = 0; k < options.size(); k++) {
      Candidate option = options.get(k);
      int spell = k / vehicle.aims();
      boolean waits = spell == SPELLS.length - 1;
      vehicle.dodge(
          option.way.begin(start, 0),
          k % vehicle.aims(),
          (int) Math.ceil(SPELLS[spell] * steps),
          bearing);
      if (waits) {
        follower.stop(option.way, steps - option.way.steps());
      } else if (!missionCost.arrives(option.way) && crash(option.way, option.way.steps()) == 0) {
        follower.follow(option.way, steps);
      }
      option.cost = seconds(option.way) + trouble(option.way, waits);
    }
    List<Candidate> ranked = new ArrayList<>(options);
    Candidate straight = new Candidate(plain);
    straight.cost = seconds(plain) + trouble - NEGLIGIBLE;
    ranked.add(straight);
    if (last.steps() > 1
        && missionCost.seeking()
        && last.indexAt(start.time(0)) == 1
        && last.passes(1, start.knot(0))) {
      continued.way.begin(start, 0);
      for (int k = 1; k < last.steps(); k++) {
        continued.way.add(last.knot(k).longitudinal, last.knot(k).lateral);
      }
      if (!missionCost.arrives(continued.way)) {
        follower.follow(continued.way, steps);
      }
      continued.cost = seconds(continued.way) + trouble(continued.way, false);
      ranked.add(continued);
    }
    ranked.sort(Comparator.comparingDouble(option -> option.cost));
    for (Candidate option : ranked) {
      if (taken.test(option.way)) {
        last.begin(option.way, option.way.steps());
        return option.way;
      }
    }
    return null;
  }

  /** The steps of a way that count: those to the goal, or to the horizon. */
  private int counted(Manoeuvre way) {
    int arrival = missionCost.arrival(way);
    return arrival > 0 ? arrival : Math.min(steps, way.steps());
  }

  /** The first step of those at which a way is in a wall; 0 if there is none. */
  private int crash(Manoeuvre way, int count) {
    boolean wasFree = costToGo.room(way.x(0), way.y(0)) > 0;
    double here = missionCost.length(way.knot(0));
    for (int k = 1; k <= count; k++) {
      boolean free = costToGo.room(way.x(k), way.y(k)) > 0;
      // A robot that starts against a wall may leave it, but not go deeper.
      if (!free && (wasFree || missionCost.length(way.knot(k)) > here + CostToGo.LOST)) {
        return k;
      }
      wasFree |= free;
    }
    return 0;
  }

  /** Seconds to the goal by a way; with no goal, those that it would take to come back. */
  private double seconds(Manoeuvre way) {
    int count = counted(way);
    int crash = crash(way, count);
    Knot end = way.knot(crash > 0 ? crash - 1 : count);
    if (!missionCost.seeking()) {
      return Planar.length(end.x - way.x(0), end.y - way.y(0)) / vehicle.cruise()
          + Planar.length(way.knot(1).vx, way.knot(1).vy)
          + Planar.length(end.vx, end.vy);
    }
    double left =
        vehicle.turningRadius() > 0 ? missionCost.remaining(end) : missionCost.length(end);
    return (crash > 0 ? steps : count) * way.step()
        + (crash == 0 && missionCost.isAtGoal(end) ? 0 : left / vehicle.cruise());
  }

  private double trouble(Manoeuvre way, boolean waits) {
    int count = counted(way);
    int crash = crash(way, count);
    double cost = exposure.of(way, count) + (changesGear(way) ? GEAR_CHANGE : 0);
    if (crash > 0) {
      return cost + WALL * (1 - (crash - 1.0) / steps) + (moving.isEmpty() ? 0 : Exposure.STANDOFF);
    }
    boolean ends = missionCost.isAtGoal(way.knot(count));
    return !ends && leadsToStandoff(way, count, waits || !missionCost.seeking())
        ? cost + Exposure.STANDOFF
        : cost;
  }

  /** Whether a car that rolls one way is to roll the other way within a second. */
  private boolean changesGear(Manoeuvre way) {
    double speed = way.knot(0).speed;
    int soon = (int) Math.min(way.steps(), 1 / way.step());
    return vehicle.reverses() && Math.abs(speed) > ROLLING && speed * way.knot(soon).speed < 0;
  }

  private boolean leadsToStandoff(Manoeuvre way, int count, boolean stays) {
    if (moving.isEmpty() || vehicle.turningRadius() > 0) {
      return false;
    }
    int cell = costToGo.cellAt(way.x(count), way.y(count));
    return standoffs.computeIfAbsent(
        stays ? -2 - cell : cell, key -> meetsInNarrows(way, count, stays));
  }

  /** Goes on from the end of a way, or stays there, and looks for someone who cannot get past. */
  private boolean meetsInNarrows(Manoeuvre way, int count, boolean stays) {
    probe.set(way.knot(count));
    for (double ahead = 0; ahead < FAR && !missionCost.isNear(probe, 0); ahead += GLANCE) {
      double bearing = stays ? 0 : follower.descent(probe.x, probe.y);
      double time = way.time(count) + ahead;
      for (Prediction mover : moving) {
        boolean oncoming =
            stays || mover.vx() * Math.cos(bearing) + mover.vy() * Math.sin(bearing) < 0;
        double slack = mover.speed() * (GLANCE + DRIFT * (time - way.time(0)));
        if (oncoming && exposure.meets(mover, time, probe.x, probe.y, slack) && isNarrow(mover)) {
          return true;
        }
      }
      probe.x += stays ? 0 : GLANCE * vehicle.cruise() * Math.cos(bearing);
      probe.y += stays ? 0 : GLANCE * vehicle.cruise() * Math.sin(bearing);
    }
    return false;
  }

  /** Whether the probe's place has less room across a mover's path than the two need. */
  private boolean isNarrow(Prediction mover) {
    double needed = exposure.widthToPass(mover);
    double width = 0;
    for (int side : new int[] {1, -1}) {
      double ux = -side * mover.vy() / mover.speed();
      double uy = side * mover.vx() / mover.speed();
      for (double out = costToGo.cell;
          width < needed && costToGo.room(probe.x + out * ux, probe.y + out * uy) > 0;
          out += costToGo.cell) {
        width += costToGo.cell;
      }
    }
    return width < needed;
  }
}
