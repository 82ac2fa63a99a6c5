package org.vnav.recording.internal.validate;

import java.util.Arrays;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.ros.internal.scene.MoverJoints;

/**
 * A mover where it was seen: its schedule, plus a miss that changes evenly from one sighting to the
 * next. Only changes are stored, so a mover that keeps its schedule takes no memory.
 */
final class Sighted implements Mover {
  /** Metres by which the miss must change to be stored. */
  private static final double GRAIN = 0.001;

  /** Seconds within which two sightings are one. */
  private static final double INSTANT = 1e-4;

  private final Obstacle obstacle;
  private final Mover scheduled;

  /** Metres that a unit of the miss moves any point: 1, or the arm of a rotation. */
  private final double arm;

  private double[] times = new double[16];

  /** For each time, metres along x and y; or radians and 0. */
  private float[] misses = new float[32];

  private int size;
  private double lastSeen = Double.NEGATIVE_INFINITY;
  private double largest;

  Sighted(Obstacle obstacle, Mover scheduled) {
    this.obstacle = obstacle;
    this.scheduled = scheduled;
    arm =
        obstacle.motion() instanceof Motion.Rotation turn
            ? obstacle.shape().reachFrom(turn.center())
            : 1;
  }

  /** Adds a sighting of the {@link MoverJoints}, unless a later one has come. */
  void see(double time, double[] joints) {
    if (time < lastSeen + INSTANT) {
      return;
    }
    double[] due = MoverJoints.positions(obstacle, scheduleTime(time));
    Vec2 miss =
        joints.length == 1
            ? new Vec2(Planar.wrap(joints[0] - due[0]), 0)
            : new Vec2(joints[0] - due[0], joints[1] - due[1]);
    largest = Math.max(largest, arm * miss.length());
    if (size == 0 || arm * miss.distance(stored(size - 1)) > GRAIN) {
      if (size > 0 && times[size - 1] < lastSeen) {
        store(lastSeen, stored(size - 1));
      }
      store(time, miss);
    }
    lastSeen = time;
  }

  /** The time of its schedule that it is due to be at. */
  double scheduleTime(double time) {
    return scheduled instanceof Rephased own ? own.scheduleTime(time) : time;
  }

  private void store(double time, Vec2 miss) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      misses = Arrays.copyOf(misses, 4 * size);
    }
    times[size] = time;
    misses[2 * size] = (float) miss.x();
    misses[2 * size++ + 1] = (float) miss.y();
  }

  private Vec2 stored(int index) {
    return new Vec2(misses[2 * index], misses[2 * index + 1]);
  }

  /** How many changes are stored. */
  int size() {
    return size;
  }

  /** Whether it was ever seen off its schedule at all. */
  boolean strays() {
    return largest > GRAIN;
  }

  /** Metres, at the point that was furthest off. */
  double largest() {
    return largest;
  }

  /** The last stored change at or before a time; -1 before the first. */
  private int before(double time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    return found >= 0 ? found : -found - 2;
  }

  private Vec2 missAt(double time) {
    int k = before(time);
    if (k < 0 || k == size - 1) {
      return size == 0 ? Vec2.ZERO : stored(Math.max(0, k));
    }
    double part = (time - times[k]) / (times[k + 1] - times[k]);
    return stored(k).plus(stored(k + 1).minus(stored(k)).times(part));
  }

  @Override
  public String name() {
    return scheduled.name();
  }

  @Override
  public Shape shape() {
    return scheduled.shape();
  }

  @Override
  public Pose poseAt(double time) {
    Vec2 miss = missAt(time);
    if (obstacle.motion() instanceof Motion.Rotation turn) {
      return scheduled.poseAt(time + miss.x() / turn.rate());
    }
    return new Pose(miss.x(), miss.y(), 0).compose(scheduled.poseAt(time));
  }

  @Override
  public double speedBound(double from, double to) {
    double fastest = 0;
    for (int k = Math.max(0, before(from)); k < size - 1 && times[k] < to; k++) {
      fastest = Math.max(fastest, stored(k).distance(stored(k + 1)) / (times[k + 1] - times[k]));
    }
    return scheduled.speedBound(from, to) + arm * fastest;
  }
}
