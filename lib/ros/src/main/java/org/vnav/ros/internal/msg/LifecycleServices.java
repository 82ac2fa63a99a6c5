package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.LifecycleMsgs.LifecycleState;

/** The services of lifecycle_msgs. */
@RosPackage("lifecycle_msgs/srv")
public final class LifecycleServices {
  private LifecycleServices() {}

  @RosName("GetState_Request")
  public record GetStateRequest(@Wire("uint8") byte structureNeedsAtLeastOneMember) {}

  @RosName("GetState_Response")
  public record GetStateResponse(LifecycleState currentState) {}
}
