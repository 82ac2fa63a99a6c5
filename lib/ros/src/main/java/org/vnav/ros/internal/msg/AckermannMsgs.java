package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** The messages of ackermann_msgs. */
@RosPackage("ackermann_msgs/msg")
public final class AckermannMsgs {
  private AckermannMsgs() {}

  public record AckermannDrive(
      float steeringAngle,
      float steeringAngleVelocity,
      float speed,
      float acceleration,
      float jerk) {}

  public record AckermannDriveStamped(Header header, AckermannDrive drive) {}
}
