package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseWithCovariance;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistWithCovariance;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** The messages of nav_msgs. */
@RosPackage("nav_msgs/msg")
@SuppressWarnings("ArrayRecordComponent")
public final class NavMsgs {
  private NavMsgs() {}

  /** The pose is in the header's frame, and the twist in the child frame. */
  public record Odometry(
      Header header, String childFrameId, PoseWithCovariance pose, TwistWithCovariance twist) {
    /** With no covariances. */
    public static Odometry of(Header header, String childFrameId, Pose pose, Twist twist) {
      return new Odometry(
          header,
          childFrameId,
          new PoseWithCovariance(pose, new double[36]),
          new TwistWithCovariance(twist, new double[36]));
    }
  }

  public record Path(Header header, List<PoseStamped> poses) {}

  public record MapMetaData(
      Time mapLoadTime,
      float resolution,
      @Wire("uint32") int width,
      @Wire("uint32") int height,
      Pose origin) {}

  /** Rows run from the lowest y; 0 is free, 100 occupied and -1 unknown. */
  public record OccupancyGrid(Header header, MapMetaData info, byte[] data) {}
}
