package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Duration;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;

/**
 * The actions of nav2_msgs, in Jazzy's layout. Humble's and Iron's differ only in their results,
 * which are the first bytes of Jazzy's, so their readers take these too.
 */
@RosPackage("nav2_msgs/action")
public final class Nav2Actions {
  private Nav2Actions() {}

  @RosName("NavigateToPose_Goal")
  public record ToPoseGoal(PoseStamped pose, String behaviorTree) {}

  @RosName("NavigateToPose_Result")
  public record ToPoseResult(@Wire("uint16") short errorCode, String errorMsg) {}

  @RosName("NavigateToPose_Feedback")
  public record ToPoseFeedback(
      PoseStamped currentPose,
      Duration navigationTime,
      Duration estimatedTimeRemaining,
      short numberOfRecoveries,
      float distanceRemaining) {}

  @RosName("NavigateToPose_SendGoal_Request")
  public record ToPoseGoalRequest(Uuid goalId, ToPoseGoal goal)
      implements ActionType.GoalRequest<ToPoseGoal> {}

  @RosName("NavigateToPose_SendGoal_Response")
  public record ToPoseGoalResponse(boolean accepted, Time stamp) {}

  @RosName("NavigateToPose_GetResult_Request")
  public record ToPoseResultRequest(Uuid goalId) implements ActionType.AboutGoal {}

  @RosName("NavigateToPose_GetResult_Response")
  public record ToPoseResultResponse(byte status, ToPoseResult result) {}

  @RosName("NavigateToPose_FeedbackMessage")
  public record ToPoseFeedbackMessage(Uuid goalId, ToPoseFeedback feedback) {}

  @RosName("NavigateThroughPoses_Goal")
  public record ThroughPosesGoal(List<PoseStamped> poses, String behaviorTree) {}

  @RosName("NavigateThroughPoses_Result")
  public record ThroughPosesResult(@Wire("uint16") short errorCode, String errorMsg) {}

  @RosName("NavigateThroughPoses_Feedback")
  public record ThroughPosesFeedback(
      PoseStamped currentPose,
      Duration navigationTime,
      Duration estimatedTimeRemaining,
      short numberOfRecoveries,
      float distanceRemaining,
      short numberOfPosesRemaining) {}

  @RosName("NavigateThroughPoses_SendGoal_Request")
  public record ThroughPosesGoalRequest(Uuid goalId, ThroughPosesGoal goal)
      implements ActionType.GoalRequest<ThroughPosesGoal> {}

  @RosName("NavigateThroughPoses_SendGoal_Response")
  public record ThroughPosesGoalResponse(boolean accepted, Time stamp) {}

  @RosName("NavigateThroughPoses_GetResult_Request")
  public record ThroughPosesResultRequest(Uuid goalId) implements ActionType.AboutGoal {}

  @RosName("NavigateThroughPoses_GetResult_Response")
  public record ThroughPosesResultResponse(byte status, ThroughPosesResult result) {}

  @RosName("NavigateThroughPoses_FeedbackMessage")
  public record ThroughPosesFeedbackMessage(Uuid goalId, ThroughPosesFeedback feedback) {}

  public static final ActionType<ToPoseGoal, ToPoseFeedback, ToPoseResult> TO_POSE =
      new ActionType<>(
          ToPoseGoalRequest.class,
          new ActionType.Envelope<>(ToPoseGoalResponse.class, ToPoseGoalResponse::new),
          ToPoseResultRequest.class,
          new ActionType.Envelope<>(ToPoseResultResponse.class, ToPoseResultResponse::new),
          new ActionType.Envelope<>(ToPoseFeedbackMessage.class, ToPoseFeedbackMessage::new),
          new ToPoseResult((short) 0, ""));

  public static final ActionType<ThroughPosesGoal, ThroughPosesFeedback, ThroughPosesResult>
      THROUGH_POSES =
          new ActionType<>(
              ThroughPosesGoalRequest.class,
              new ActionType.Envelope<>(
                  ThroughPosesGoalResponse.class, ThroughPosesGoalResponse::new),
              ThroughPosesResultRequest.class,
              new ActionType.Envelope<>(
                  ThroughPosesResultResponse.class, ThroughPosesResultResponse::new),
              new ActionType.Envelope<>(
                  ThroughPosesFeedbackMessage.class, ThroughPosesFeedbackMessage::new),
              new ThroughPosesResult((short) 0, ""));
}
