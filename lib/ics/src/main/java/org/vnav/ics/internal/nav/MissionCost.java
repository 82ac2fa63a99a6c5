package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/** A mission as a cost on ways of driving. Safety does not depend on it. */
final class MissionCost {
  /** Shares of the tolerance: for which the robot aims, and within which a goal is done. */
  private static final double AIMED = 0.8;

  private static final double DONE = 0.97;

  /** Seconds for which the policy {@code random} keeps its mind. */
  private static final double RANDOM_HOLD = 2;

  /** Cells ahead at which the field is compared, and in how many directions. */
  private static final int STRIDE = 3;

  private static final int DIRECTIONS = 24;

  /** The share by which the grid may misjudge a straight way. */
  private static final double STRAIGHT = 0.04;

  private final Knot probe = new Knot();
  private List<Prediction> avoided = List.of();
  private final CostToGo costToGo;
  private final double tolerance;
  private final long seed;
  private List<Vec2> goals;
  private boolean repeat;
  private Policy policy;
  private int next;
  private int version;
  private @Nullable Vec2 goal;
  private float[] field = new float[0];

  MissionCost(Mission mission, CostToGo costToGo, long seed) {
    this.costToGo = costToGo;
    this.seed = seed;
    tolerance = mission.tolerance();
    goals = mission.goals();
    repeat = mission.repeat();
    policy = mission.policy();
    aimAt(0);
  }

  /** Replaces the mission by one goal. */
  void goTo(Vec2 place) {
    goals = List.of(place);
    repeat = false;
    policy = Policy.FASTEST;
    aimAt(0);
  }

  /** Drops the mission, so that rest is cheapest. */
  void cancel() {
    goals = List.of();
    policy = Policy.FASTEST;
    aimAt(0);
  }

  private void aimAt(int index) {
    boolean seeking = isDirected();
    next = repeat && !goals.isEmpty() ? index % goals.size() : index;
    goal = seeking && next < goals.size() ? goals.get(next) : null;
    if (goal != null) {
      field = costToGo.to(goal, tolerance);
    }
    avoided = List.of();
    version++;
  }

  /** Changes whenever the way does. */
  int version() {
    return version;
  }

  boolean isNear(Knot pose, double metres) {
    return goal != null && distance(pose, goal) <= tolerance + metres;
  }

  /** The parked obstacles that the way goes round. */
  List<Prediction> avoided() {
    return avoided;
  }

  /** Finds the way anew, some metres clear of parked obstacles. */
  void avoid(List<Prediction> parked, double metres) {
    if (goal != null) {
      avoided = parked;
      version++;
      field =
          parked.isEmpty()
              ? costToGo.to(goal, tolerance)
              : costToGo.around(parked, metres, goal, tolerance);
    }
  }

  /** Whether it drives to goals, or waits for one. */
  boolean isDirected() {
    return policy == Policy.FASTEST || policy == Policy.GREEDY;
  }

  /** Metres that are left, with no penalty for being beside a wall. */
  double length(Knot pose) {
    return goal == null ? 0 : costToGo.read(field, pose, goal, 0);
  }

  /** Metres that the parked obstacles add to the way from a pose. */
  double diversion(Knot pose) {
    return goal == null || avoided.isEmpty()
        ? 0
        : length(pose) - costToGo.read(costToGo.to(goal, tolerance), pose, goal, 0);
  }

  /** Whether the grid knows of no way from a pose. */
  boolean isCutOff(Knot pose) {
    return length(pose) >= 100 * CostToGo.LOST || (goal != null && costToGo.traps(field, pose));
  }

  /** The radians in which the way leads on from a place, for a robot that can go any way. */
  double descent(double x, double y) {
    int at = costToGo.cellAt(x, y);
    if (goal == null) {
      return 0;
    }
    double direct = Math.atan2(goal.y() - y, goal.x() - x);
    double stride = STRIDE * costToGo.cell;
    if (at < 0 || Planar.length(goal.x() - x, goal.y() - y) < tolerance + stride) {
      return direct;
    }
    double best = direct;
    double least = lengthToward(x, y, direct, stride) - STRAIGHT * stride;
    double gained = lengthToward(x, y, direct, 0) - least;
    if (gained >= stride && gained <= (1 + 3 * STRAIGHT) * stride) {
      return direct;
    }
    for (int k = 0; k < DIRECTIONS; k++) {
      double angle = 2 * Math.PI * k / DIRECTIONS;
      double metres = lengthToward(x, y, angle, stride);
      if (metres < least) {
        least = metres;
        best = angle;
      }
    }
    return best;
  }

  private double lengthToward(double x, double y, double angle, double metres) {
    probe.x = x + metres * Math.cos(angle);
    probe.y = y + metres * Math.sin(angle);
    return length(probe);
  }

  /** Moves on to the next goal if the robot is at this one. */
  void note(Vec2 place) {
    if (goal != null
        && Planar.length(place.x() - goal.x(), place.y() - goal.y()) <= DONE * tolerance) {
      aimAt(next + 1);
    }
  }

  private static double distance(Knot state, Vec2 place) {
    return Planar.length(state.x - place.x(), state.y - place.y());
  }

  double bearing(Knot state) {
    return goal == null
        ? Math.atan2(state.vy, state.vx)
        : Math.atan2(goal.y() - state.y, goal.x() - state.x);
  }

  /** The cost, roughly in metres, of the steps of one way of driving. */
  double cost(Manoeuvre m, int aim, Checker checker) {
    Knot start = m.knot(0);
    Knot end = m.last();
    if (goal != null) {
      return toGoal(m);
    }
    return switch (policy) {
      case FASTEST, GREEDY -> Planar.length(end.vx, end.vy) + Math.abs(end.turn) / 100;
      case STEADY -> Planar.length(end.vx - start.vx, end.vy - start.vy);
      case FARTHEST -> -Math.min(1e3, checker.clearance(m.time(m.steps()), end));
      case RANDOM ->
          new SplittableRandom(seed * 1_000_003 + 101 * (long) (m.time(0) / RANDOM_HOLD) + aim)
              .nextDouble();
    };
  }

  boolean seeking() {
    return goal != null;
  }

  /** Metres that are left to the goal; 0 with none. */
  double remaining(Knot pose) {
    return goal == null ? 0 : costToGo.read(field, pose, goal);
  }

  boolean isAtGoal(Knot pose) {
    return goal != null && distance(pose, goal) <= AIMED * tolerance;
  }

  boolean arrives(Manoeuvre m) {
    return arrival(m) > 0;
  }

  /** The first knot after the start that is at the goal; 0 if none is. */
  int arrival(Manoeuvre m) {
    for (int k = 1; k <= m.steps() && goal != null; k++) {
      if (distance(m.knot(k), goal) <= AIMED * tolerance) {
        return k;
      }
    }
    return 0;
  }

  private double toGoal(Manoeuvre m) {
    int arrival = arrival(m);
    if (arrival > 0) {
      return (arrival - m.steps()) * m.step();
    }
    double sum = 0;
    for (int third = 1; third <= 3; third++) {
      sum += remaining(m.knot(m.steps() * third / 3)) / 3;
    }
    return sum;
  }

  /** Whether an escape would take a robot that is free to where it cannot go on. */
  boolean strands(Manoeuvre escape) {
    return goal != null
        && escape.rests()
        && costToGo.traps(field, escape.last())
        && !costToGo.traps(field, escape.knot(0));
  }
}
