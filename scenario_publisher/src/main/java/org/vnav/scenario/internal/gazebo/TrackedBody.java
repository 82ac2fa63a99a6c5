package org.vnav.scenario.internal.gazebo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.scenario.internal.plant.Joint;

/**
 * A body in Gazebo for tracked obstacles. No stock system lets a body come and go, so it waits
 * overhead until one appears, and rises again when that leaves. Each joint crosses the bridge at
 * every step, so a disc goes on to serve later obstacles of its size.
 *
 * @param name holds the seed, so that a node with another finds no such joints
 * @param movers in the order in which it serves them
 */
record TrackedBody(String name, List<Mover> movers) {
  /** The bridge loses the robot's commands among the topics of many more. */
  static final int MOST = 20;

  /** Metres up to which it is raised, and its m/s on the way. */
  private static final double OVERHEAD = 3;

  private static final double LIFT = 5;

  /** Seconds that it takes to rise or to come down, and its most m/s while overhead. */
  private static final double CLIMB = OVERHEAD / LIFT;

  private static final double FERRY = 5;

  /** All that a scene needs, in the order in which they first come down. */
  static List<TrackedBody> of(Scene scene, long seed) {
    List<List<Mover>> shifts = new ArrayList<>();
    List<Mover> movers =
        scene.addedMovers().stream()
            .filter(mover -> mover.leaves() >= 0)
            .sorted(Comparator.comparingDouble(Mover::appears))
            .toList();
    for (Mover next : movers) {
      shifts.stream()
          .filter(shift -> canFollow(shift.get(shift.size() - 1), next))
          .findFirst()
          .ifPresentOrElse(
              shift -> shift.add(next), () -> shifts.add(new ArrayList<>(List.of(next))));
    }
    return IntStream.range(0, shifts.size())
        .mapToObj(
            k ->
                new TrackedBody(
                    "seed" + Long.toUnsignedString(seed) + "_body" + k, List.copyOf(shifts.get(k))))
        .toList();
  }

  private static boolean canFollow(Mover last, Mover next) {
    double overhead = next.appears() - last.leaves() - 2 * CLIMB;
    return overhead > 0
        && last.shape() instanceof Disc one
        && next.shape() instanceof Disc other
        && one.radius() == other.radius()
        && center(last, last.leaves()).distance(center(next, next.appears())) <= FERRY * overhead;
  }

  Mover first() {
    return movers.get(0);
  }

  /** The index of the last that has appeared by a time, or 0. */
  private int indexAt(double time) {
    int low = 0;
    for (int high = movers.size(); high - low > 1; ) {
      int middle = (low + high) / 2;
      if (movers.get(middle).appears() <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static Pose pose(Mover mover, double time) {
    return mover.poseAt(Math.max(mover.appears(), Math.min(time, mover.leaves())));
  }

  private static Vec2 center(Mover mover, double time) {
    return pose(mover, time).apply(mover.shape().center());
  }

  Vec2 centerAt(double time) {
    int index = indexAt(time);
    Mover mover = movers.get(index);
    Vec2 here = center(mover, time);
    double risen = mover.leaves() + CLIMB;
    if (index + 1 == movers.size() || time <= risen) {
      return here;
    }
    Mover next = movers.get(index + 1);
    double share = Math.min(1, (time - risen) / (next.appears() - CLIMB - risen));
    return here.plus(center(next, time).minus(here).times(share));
  }

  Shape shapeAtStart() {
    return first().shape().moved(pose(first(), 0));
  }

  /**
   * Metres of its bottom above the floor. It is below the robot's top for as long as it is there.
   */
  double heightAt(double time) {
    int index = indexAt(time);
    Mover mover = movers.get(index);
    double away =
        Math.max(
            mover.appears() > 0 ? mover.appears() - time : Double.NEGATIVE_INFINITY,
            time - mover.leaves());
    if (index + 1 < movers.size()) {
      away = Math.min(away, movers.get(index + 1).appears() - time);
    }
    return Math.max(0, Math.min(OVERHEAD, SdfWriter.Body.ROBOT.height + LIFT * away));
  }

  /** From the base outwards. */
  List<Servo> servos() {
    List<Servo> servos = new ArrayList<>();
    servos.add(new Servo(name + "_x", Joint.Axis.X, time -> centerAt(time).x()));
    servos.add(new Servo(name + "_y", Joint.Axis.Y, time -> centerAt(time).y()));
    servos.add(new Servo(name + "_z", Joint.Axis.Z, this::heightAt));
    if (!(first().shape() instanceof Disc)) {
      servos.add(new Servo(name + "_angle", Joint.Axis.TURN, time -> pose(first(), time).angle()));
    }
    return servos;
  }
}
