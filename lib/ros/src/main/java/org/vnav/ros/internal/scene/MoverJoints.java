package org.vnav.ros.internal.scene;

import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.ros.internal.node.Names;

/** A scheduled obstacle as joints: one angle in radians, or two offsets in metres. */
public final class MoverJoints {
  private MoverJoints() {}

  /** {@code NAME_angle}, or {@code NAME_x} and {@code NAME_y}; none for a fixed obstacle. */
  public static List<String> names(Obstacle obstacle) {
    String token = Names.token(obstacle.name());
    if (obstacle.motion() instanceof Motion.Rotation) {
      return List.of(token + "_angle");
    }
    return obstacle.moves() ? List.of(token + "_x", token + "_y") : List.of();
  }

  /** Where the schedule has those joints, counted from the shape as written. Angles do not wrap. */
  public static double[] positions(Obstacle obstacle, double time) {
    if (obstacle.motion() instanceof Motion.Rotation rotation) {
      return new double[] {rotation.rate() * time};
    }
    if (obstacle.motion() instanceof Motion.Waypoints waypoints) {
      Vec2 offset = waypoints.offsetAt(time);
      return new double[] {offset.x(), offset.y()};
    }
    return new double[0];
  }
}
