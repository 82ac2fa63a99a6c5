package org.vnav.ros.internal.scene;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;

/** Tracked obstacles as a {@link MultiDOFJointState}: one joint for each, at its centre. */
public final class Tracks {
  public static final String TOPIC = "tracked_obstacles";

  /** Makes the caller's type for an obstacle. The velocity is null in a message with no twists. */
  public interface Maker<T> {
    T make(String name, Vec2 place, @Nullable Vec2 velocity, double turnRate);
  }

  private Tracks() {}

  /**
   * Adds a message's obstacles to a list, or says why it cannot.
   *
   * @param worldFromHeader takes the header's frame, along whose axes the twists are, to the
   *     world's
   */
  public static <T> Optional<String> read(
      MultiDOFJointState message, Pose worldFromHeader, Maker<T> maker, List<T> into) {
    int count = message.jointNames().size();
    boolean twists = !message.twist().isEmpty();
    if (message.transforms().size() != count || (twists && message.twist().size() != count)) {
      return Optional.of("it needs one transform for each joint name, and one twist each or none");
    }
    Pose turn = new Pose(0, 0, worldFromHeader.angle());
    for (int k = 0; k < count; k++) {
      Twist twist = twists ? message.twist().get(k) : null;
      into.add(
          maker.make(
              message.jointNames().get(k),
              worldFromHeader.apply(flat(message.transforms().get(k).translation())),
              twist == null ? null : turn.apply(flat(twist.linear())),
              twist == null ? 0 : twist.angular().z()));
    }
    return Optional.empty();
  }

  private static Vec2 flat(Vector3 vector) {
    return new Vec2(vector.x(), vector.y());
  }
}
