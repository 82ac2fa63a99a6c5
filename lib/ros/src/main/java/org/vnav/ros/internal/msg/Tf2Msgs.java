package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;

/** The messages of tf2_msgs. */
@RosPackage("tf2_msgs/msg")
public final class Tf2Msgs {
  private Tf2Msgs() {}

  public record TFMessage(List<TransformStamped> transforms) {}
}
