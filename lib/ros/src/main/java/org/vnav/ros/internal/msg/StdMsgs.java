package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;

/** The messages of std_msgs. */
@RosPackage("std_msgs/msg")
public final class StdMsgs {
  private StdMsgs() {}

  public record Header(Time stamp, String frameId) {
    public static Header of(long nanos, String frameId) {
      return new Header(Time.ofNanos(nanos), frameId);
    }
  }

  public record Float64(double data) {}

  @RosName("String")
  public record StringMsg(String data) {}

  public record ColorRGBA(float r, float g, float b, float a) {}
}
