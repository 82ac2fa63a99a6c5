package org.vnav.ros.internal.tf;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.Quaternion;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;

/** Between odometry and a {@link State}. With no heading and no transform, no bit is changed. */
public final class Odometries {
  /** The frames of a simulated robot. */
  public static final String WORLD = "map";

  public static final String BODY = "base_link";

  private Odometries() {}

  /**
   * Fills {@code out} with the state in the world frame.
   *
   * @param worldFromHeader takes the header's frame to the world's
   * @return false if a number is not finite or the orientation is not a rotation
   */
  public static boolean toState(Odometry odometry, Pose worldFromHeader, State out) {
    Point position = odometry.pose().pose().position();
    Quaternion orientation = odometry.pose().pose().orientation();
    Vector3 velocity = odometry.twist().twist().linear();
    // The twist is in the child frame, which some drivers set to the header's.
    String child = TfBuffer.frame(odometry.childFrameId());
    if (child.isEmpty() || !child.equals(TfBuffer.frame(odometry.header().frameId()))) {
      velocity = Rigid.rotate(orientation, velocity);
    }
    double cos = StrictMath.cos(worldFromHeader.angle());
    double sin = StrictMath.sin(worldFromHeader.angle());
    out.set(
        worldFromHeader.x() + cos * position.x() - sin * position.y(),
        worldFromHeader.y() + sin * position.x() + cos * position.y(),
        cos * velocity.x() - sin * velocity.y(),
        sin * velocity.x() + cos * velocity.y());
    out.heading = worldFromHeader.angle() + orientation.yaw();
    return orientation.isRotation() && Double.isFinite(out.x + out.y + out.vx + out.vy);
  }

  /** Odometry of a state in the header's frame, with the twist turned into the body's. */
  public static Odometry of(Header header, String bodyFrame, State state, double yawRate) {
    double cos = StrictMath.cos(state.heading);
    double sin = StrictMath.sin(state.heading);
    return Odometry.of(
        header,
        bodyFrame,
        GeometryMsgs.Pose.planar(state.x, state.y, state.heading),
        Twist.planar(cos * state.vx + sin * state.vy, cos * state.vy - sin * state.vx, yawRate));
  }

  /** The same pose for {@code /tf}. */
  public static TFMessage transform(Header header, String bodyFrame, State state) {
    Transform place = Transform.planar(state.x, state.y, state.heading);
    return new TFMessage(List.of(new TransformStamped(header, bodyFrame, place)));
  }
}
