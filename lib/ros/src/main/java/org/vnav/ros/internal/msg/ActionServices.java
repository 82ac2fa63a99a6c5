package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.msg.ActionMsgs.GoalInfo;

/** The service of action_msgs. */
@RosPackage("action_msgs/srv")
public final class ActionServices {
  private ActionServices() {}

  /** It means the goal with that id and all up to that stamp; with both at zero, every goal. */
  @RosName("CancelGoal_Request")
  public record CancelGoalRequest(GoalInfo goalInfo) {}

  @RosName("CancelGoal_Response")
  public record CancelGoalResponse(byte returnCode, List<GoalInfo> goalsCanceling) {
    public static final byte NONE = 0;
    public static final byte UNKNOWN_GOAL_ID = 2;
    public static final byte GOAL_TERMINATED = 3;
  }
}
