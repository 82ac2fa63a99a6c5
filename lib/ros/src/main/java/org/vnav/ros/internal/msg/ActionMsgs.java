package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;

/** The messages of action_msgs. */
@RosPackage("action_msgs/msg")
public final class ActionMsgs {
  private ActionMsgs() {}

  public record GoalInfo(Uuid goalId, Time stamp) {}

  public record GoalStatus(GoalInfo goalInfo, byte status) {
    public static final byte UNKNOWN = 0;
    public static final byte EXECUTING = 2;
    public static final byte CANCELING = 3;
    public static final byte SUCCEEDED = 4;
    public static final byte CANCELED = 5;
    public static final byte ABORTED = 6;
  }

  public record GoalStatusArray(List<GoalStatus> statusList) {}
}
