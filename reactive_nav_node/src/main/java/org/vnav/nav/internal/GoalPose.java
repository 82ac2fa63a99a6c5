package org.vnav.nav.internal;

import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Quaternion;

/**
 * A goal in the world's frame.
 *
 * @param heading radians to face there
 */
record GoalPose(Vec2 place, OptionalDouble heading) {
  /**
   * The goal that a message asks for now. Its stamp is ignored: RViz often runs on another clock.
   *
   * @throws InputException if that is not a place in the world's frame
   */
  static GoalPose of(NodeContext context, PoseStamped message) {
    String frame = message.header().frameId();
    Vec2 place = new Vec2(message.pose().position().x(), message.pose().position().y());
    if (!(place.length() < 1e9)) {
      throw new InputException("it is not a place on any map", "give finite coordinates");
    }
    Pose motion =
        frame.isEmpty()
            ? Pose.IDENTITY
            : context.frames().toWorld(frame, context.node().now()).orElse(null);
    if (motion == null) {
      throw new InputException(
          context.frames().buffer().problem(), "give it in the frame " + context.frames().world());
    }
    // A quaternion that was left at zero asks for no heading.
    Quaternion facing = message.pose().orientation();
    return new GoalPose(
        motion.apply(place),
        facing.isRotation()
            ? OptionalDouble.of(Planar.wrap(motion.angle() + facing.yaw()))
            : OptionalDouble.empty());
  }
}
