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
 * A tracked obstacle in Gazebo. No stock system lets a body come and go, so it waits overhead until
 * it appears, and rises again when it leaves.
 *
 * @param name holds the seed, so that a node with another finds no such joints
 */
record TrackedBody(String name, Mover mover) {
  /** Each has three or four joints, all of which cross the bridge at every step. */
  static final int MOST = 60;

  /** Metres up to which it is raised, and its m/s on the way. */
  private static final double OVERHEAD = 3;

  private static final double LIFT = 5;

  /** All of a scene's, in the order in which they appear. */
  static List<TrackedBody> of(Scene scene, long seed) {
    List<Mover> movers =
        scene.addedMovers().stream()
            .filter(mover -> mover.leaves() >= 0)
            .sorted(Comparator.comparingDouble(Mover::appears))
            .toList();
    return IntStream.range(0, movers.size())
        .mapToObj(
            k -> new TrackedBody("seed" + Long.toUnsignedString(seed) + "_body" + k, movers.get(k)))
        .toList();
  }

  private Pose poseAt(double time) {
    return mover.poseAt(Math.max(mover.appears(), Math.min(time, mover.leaves())));
  }

  Vec2 centerAt(double time) {
    return poseAt(time).apply(mover.shape().center());
  }

  Shape shapeAtStart() {
    return mover.shape().moved(poseAt(0));
  }

  /**
   * Metres of its bottom above the floor. It is below the robot's top for as long as it is there.
   */
  double heightAt(double time) {
    double away =
        Math.max(
            mover.appears() > 0 ? mover.appears() - time : Double.NEGATIVE_INFINITY,
            time - mover.leaves());
    return Math.max(0, Math.min(OVERHEAD, SdfWriter.Body.ROBOT.height + LIFT * away));
  }

  /** From the base outwards. */
  List<Servo> servos() {
    List<Servo> servos = new ArrayList<>();
    servos.add(new Servo(name + "_x", Joint.Axis.X, time -> centerAt(time).x()));
    servos.add(new Servo(name + "_y", Joint.Axis.Y, time -> centerAt(time).y()));
    servos.add(new Servo(name + "_z", Joint.Axis.Z, this::heightAt));
    if (!(mover.shape() instanceof Disc)) {
      servos.add(new Servo(name + "_angle", Joint.Axis.TURN, time -> poseAt(time).angle()));
    }
    return servos;
  }
}
