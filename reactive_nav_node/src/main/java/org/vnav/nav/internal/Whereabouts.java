package org.vnav.nav.internal;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;

/** The robot's recent poses, in the frame in which the pipeline gets them. */
final class Whereabouts {
  /** Seconds for which a pose is kept, and by which it may miss the time that is asked for. */
  private static final double KEPT = 2;

  private static final double NEAR = 0.25;

  private final NodeContext context;
  private final NavigableMap<Double, Pose> poses = new TreeMap<>();
  private String frame = "";

  Whereabouts(NodeContext context) {
    this.context = context;
  }

  void measured(String inFrame, double time, State state) {
    if (!inFrame.equals(frame)) {
      poses.clear();
      frame = inFrame;
    }
    poses.tailMap(time).clear();
    poses.headMap(time - KEPT).clear();
    poses.put(time, new Pose(state.x, state.y, state.heading));
  }

  String frame() {
    return frame;
  }

  /** The last pose, unless odometry has fallen silent. */
  Optional<Pose> newest() {
    return Optional.ofNullable(poses.lastEntry())
        .filter(last -> Math.abs(context.now() - last.getKey()) < KEPT)
        .map(Map.Entry::getValue);
  }

  Optional<Pose> at(double time) {
    return poses.subMap(time - NEAR, time + NEAR).entrySet().stream()
        .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - time)))
        .map(Map.Entry::getValue);
  }

  /** The place in words, in the world's frame if TF leads there. */
  String describe() {
    Pose pose = newest().orElse(null);
    if (pose == null) {
      return "where the robot stands";
    }
    Optional<Pose> motion = context.frames().toWorld(frame, context.node().now());
    Vec2 place = motion.orElse(Pose.IDENTITY).apply(new Vec2(pose.x(), pose.y()));
    return "at "
        + new Vec2(Math.round(100 * place.x()) / 100.0, Math.round(100 * place.y()) / 100.0)
        + " in "
        + (motion.isPresent() ? context.frames().world() : frame);
  }
}
