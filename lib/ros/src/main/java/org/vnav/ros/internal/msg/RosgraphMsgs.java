package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;

/** The messages of rosgraph_msgs. */
@RosPackage("rosgraph_msgs/msg")
public final class RosgraphMsgs {
  private RosgraphMsgs() {}

  public record Clock(Time clock) {}
}
