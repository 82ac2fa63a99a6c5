package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;

/** The messages of lifecycle_msgs. */
@RosPackage("lifecycle_msgs/msg")
public final class LifecycleMsgs {
  private LifecycleMsgs() {}

  @RosName("State")
  public record LifecycleState(@Wire("uint8") byte id, String label) {
    public static final LifecycleState INACTIVE = new LifecycleState((byte) 2, "inactive");
    public static final LifecycleState ACTIVE = new LifecycleState((byte) 3, "active");
  }
}
