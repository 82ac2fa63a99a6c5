package org.vnav.ics.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.plane.Planar;

/**
 * ICS-Check for one state, and the test of one manoeuvre. "Not inevitable" is proved by a witness;
 * "inevitable" only means that no manoeuvre of the set escapes (Property 2). Not thread-safe.
 */
public final class Checker {
  /** Metres added to the robot's radius, for rounding and the error of integration. */
  static final double SLACK = 1e-3;

  /** Metres of clearance beyond which the shape of a footprint is not looked into. */
  private static final double ROOMY = 0.5;

  /** Where a disc that follows a path first touches something. */
  private interface Probe {
    /** That step, from {@code from} up to but without {@code to}; or {@link Sweeps#NONE}. */
    int touch(Manoeuvre path, double radius, int from, int to);
  }

  private final Dynamics dynamics;
  private final @Nullable DiscTree footprint;

  /** The path of one of the footprint's discs. */
  private final Manoeuvre part;

  /** Whether the test at hand counts all that a real robot may do, or only its likeliest path. */
  private boolean proving = true;

  private final Surroundings surroundings;
  private final PointCover point = new PointCover();
  private final Knot start = new Knot();
  private final Manoeuvre trial;
  private final List<Prediction> all = new ArrayList<>();
  private @Nullable Prediction blocker;

  /** Where the last search of the obstacles ended. What blocks one manoeuvre often blocks more. */
  private int suspect;

  public Checker(Dynamics dynamics, Surroundings surroundings) {
    this.dynamics = dynamics;
    this.surroundings = surroundings;
    footprint = dynamics.footprint();
    part = new Manoeuvre(dynamics);
    trial = new Manoeuvre(dynamics);
    see(List.of());
  }

  /** Sets the tracked obstacles. */
  public Checker see(List<Prediction> movers) {
    all.clear();
    all.addAll(movers);
    all.addAll(surroundings.obstacles());
    suspect = 0;
    return this;
  }

  /**
   * A manoeuvre that keeps a state free of collision for ever; empty for an inevitable collision.
   * The next call reuses it.
   */
  public Optional<Manoeuvre> witness(double time, State state) {
    start.set(state);
    if (!Double.isFinite(time + start.x + start.y + start.speed + start.turn)
        || !dynamics.admits(start)) {
      return Optional.empty();
    }
    dynamics.settle(start);
    return witness(time, start);
  }

  /** The same, for a state that the model has completed. */
  public Optional<Manoeuvre> witness(double time, Knot start) {
    if (clearance(time, start) <= 0) {
      return Optional.empty();
    }
    for (int which = 0; which < repertoire(); which++) {
      if (evade(trial.begin(time, start), which) && grade(trial, 0, 0) == Grade.CLEAR) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }

  /** The size of the set of manoeuvres: the braking ones, then one for each obstacle. */
  int repertoire() {
    return dynamics.brakes() + all.size();
  }

  /** Continues a manoeuvre with one of the set; false if there is no such one. */
  boolean evade(Manoeuvre manoeuvre, int which) {
    return which < dynamics.brakes()
        ? dynamics.brake(manoeuvre, which)
        : imitate(manoeuvre, all.get(which - dynamics.brakes()));
  }

  /** Continues a manoeuvre by imitating a mover, unless that could not be an escape. */
  public boolean imitate(Manoeuvre manoeuvre, Prediction mover) {
    boolean endsAtWall = mover.turnRate() == 0 && surroundings.walls() != null;
    return !endsAtWall && mover.speed() > 0 && dynamics.imitate(manoeuvre, mover);
  }

  /** Grades a manoeuvre from a step on, keeping {@code margin} metres more than needed. */
  public Grade grade(Manoeuvre m, int from, double margin) {
    if (!m.closed || !stepsClear(m, from, margin)) {
      return Grade.NOTHING;
    }
    Grade otherwise = m.rests() ? Grade.AT_REST : Grade.NOTHING;
    if (touch(m, margin, 0, 1, true, this::tailAtWalls) != Sweeps.NONE) {
      return otherwise;
    }
    int index = Math.max(from, m.steps());
    for (int k = 0, at = suspect; k < all.size(); k++, at = at + 1 == all.size() ? 0 : at + 1) {
      Prediction obstacle = all.get(at);
      Probe tail =
          (path, radius, begin, end) ->
              Sweeps.tail(path, obstacle, index, radius, startOf(path)) ? begin : Sweeps.NONE;
      if (touch(m, margin, 0, 1, true, tail) != Sweeps.NONE) {
        blame(at);
        return otherwise;
      }
    }
    return Grade.CLEAR;
  }

  /** Whether a manoeuvre is untouched from a step until its tail. */
  public boolean stepsClear(Manoeuvre m, int from, double margin) {
    proving = true;
    return untouched(m, from, margin);
  }

  /** The same for its likeliest path alone, which proves nothing for a robot that may stray. */
  public boolean looksClear(Manoeuvre m, int from, double margin) {
    proving = false;
    return untouched(m, from, margin);
  }

  private boolean untouched(Manoeuvre m, int from, double margin) {
    blocker = null;
    for (int k = 0, at = suspect; k < all.size(); k++, at = at + 1 == all.size() ? 0 : at + 1) {
      if (touch(m, margin, from, m.steps(), true, stepsAt(all.get(at))) != Sweeps.NONE) {
        blame(at);
        return false;
      }
    }
    return touch(m, margin, from, m.steps(), true, this::stepsAtWalls) == Sweeps.NONE;
  }

  /**
   * How many of the first {@code count} steps of the likeliest path, or its tail, are untouched.
   */
  public int clearSteps(Manoeuvre m, int count, double margin) {
    proving = false;
    int atWalls = touch(m, margin, 0, count, false, this::stepsAtWalls);
    int clear = atWalls == Sweeps.NONE ? count : atWalls;
    for (Prediction obstacle : all) {
      int touched = touch(m, margin, 0, clear, false, stepsAt(obstacle));
      clear = touched == Sweeps.NONE ? clear : touched;
    }
    return clear;
  }

  private Probe stepsAt(Prediction obstacle) {
    return (path, radius, from, to) ->
        Sweeps.steps(path, obstacle, from, to, radius, startOf(path));
  }

  private Cover startOf(Manoeuvre path) {
    return point.at(path.x(0), path.y(0));
  }

  /**
   * Probes the disc that holds the robot, and where that touches, the discs of its footprint.
   *
   * @param any whether any step that touches will do, rather than the first
   */
  private int touch(Manoeuvre m, double margin, int from, int to, boolean any, Probe probe) {
    int step = probe.touch(m, radius(margin), from, to);
    if (step == Sweeps.NONE || (footprint == null && (proving || m.last().spread == 0))) {
      return step;
    }
    return footprint == null
        ? probe.touch(part.trace(m, 0, 0, false), radius(margin), step, to)
        : touch(footprint, m, margin, step, to, any, probe);
  }

  private int touch(
      DiscTree disc, Manoeuvre m, double margin, int from, int to, boolean any, Probe probe) {
    part.trace(m, disc.ahead(), disc.left(), proving);
    int step = probe.touch(part, disc.radius() + SLACK + margin, from, to);
    if (step == Sweeps.NONE || disc.parts().isEmpty()) {
      return step;
    }
    int first = Sweeps.NONE;
    for (DiscTree smaller : disc.parts()) {
      int touched = touch(smaller, m, margin, step, first == Sweeps.NONE ? to : first, any, probe);
      first = touched == Sweeps.NONE ? first : touched;
      if (first == step || (any && first != Sweeps.NONE)) {
        break;
      }
    }
    return first;
  }

  /** The obstacle that spoilt the last manoeuvre; empty if none or the walls did. */
  public Optional<Prediction> blocker() {
    return Optional.ofNullable(blocker);
  }

  /** Metres from the robot to the nearest wall, or place where an obstacle may be; at least. */
  public double clearance(double time, Knot pose) {
    return clearance(all, time, pose);
  }

  /** The same, leaving the tracked obstacles out. */
  public double fixedClearance(double time, Knot pose) {
    return clearance(surroundings.obstacles(), time, pose);
  }

  private double clearance(List<Prediction> obstacles, double time, Knot pose) {
    double ofDisc = distance(obstacles, time, pose.x, pose.y) - surroundings.radius();
    return footprint == null
        ? ofDisc
        : Math.max(
            ofDisc,
            footprint.clearance(
                new Pose(pose.x, pose.y, pose.heading),
                (x, y) -> distance(obstacles, time, x, y),
                ROOMY));
  }

  private double distance(List<Prediction> obstacles, double time, double x, double y) {
    double least = wallDistance(x, y);
    for (Prediction obstacle : obstacles) {
      double dx = x - obstacle.xAt(time);
      double dy = y - obstacle.yAt(time);
      double error = obstacle.errorAt(time);
      if (obstacle.covers(time) && Planar.length(dx, dy) - obstacle.hull().reach - error < least) {
        Vec2 local = new Pose(0, 0, -obstacle.angleAt(time)).apply(new Vec2(dx, dy));
        double gap = obstacle.hull().distance(local.x(), local.y(), local.x(), local.y());
        least = Math.min(least, gap - error);
      }
    }
    return least;
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  Surroundings surroundings() {
    return surroundings;
  }

  List<Prediction> obstacles() {
    return all;
  }

  private double radius(double margin) {
    return surroundings.radius() + SLACK + margin;
  }

  private void blame(int index) {
    suspect = index;
    blocker = all.get(index);
  }

  private double wallDistance(double x, double y) {
    Box walls = surroundings.walls();
    return walls == null
        ? Double.POSITIVE_INFINITY
        : Math.min(
            Math.min(x - walls.min().x(), walls.max().x() - x),
            Math.min(y - walls.min().y(), walls.max().y() - y));
  }

  /** The walls are convex, so the knots suffice. */
  private int stepsAtWalls(Manoeuvre m, double radius, int from, int to) {
    double keep = radius + m.sag();
    for (int k = from; from < to && k <= to && surroundings.walls() != null; k++) {
      if (wallDistance(m.x(k), m.y(k)) <= keep + m.spread(k + 1)) {
        return Math.max(from, k - 1);
      }
    }
    return Sweeps.NONE;
  }

  private int tailAtWalls(Manoeuvre m, double radius, int from, int unused) {
    return tailInsideWalls(m, radius + m.last().spread) ? Sweeps.NONE : from;
  }

  private boolean tailInsideWalls(Manoeuvre m, double radius) {
    if (m.tailRate == 0) {
      return surroundings.walls() == null
          || (m.rests() && wallDistance(m.last().x, m.last().y) > radius + m.sag());
    }
    double x = m.last().x - m.tailVy / m.tailRate;
    double y = m.last().y + m.tailVx / m.tailRate;
    return wallDistance(x, y) > radius + m.sag() + m.orbit();
  }
}
