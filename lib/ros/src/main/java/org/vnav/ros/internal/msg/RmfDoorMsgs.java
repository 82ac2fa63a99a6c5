package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;

/** The messages of Open-RMF's rmf_door_msgs that a robot needs. */
@RosPackage("rmf_door_msgs/msg")
public final class RmfDoorMsgs {
  private RmfDoorMsgs() {}

  public record DoorMode(@Wire("uint32") int value) {
    public static final int CLOSED = 0;
    public static final int MOVING = 1;
    public static final int OPEN = 2;
    public static final int UNKNOWN = 4;
  }

  public record DoorState(Time doorTime, String doorName, DoorMode currentMode) {}

  public record DoorRequest(
      Time requestTime, String requesterId, String doorName, DoorMode requestedMode) {}
}
