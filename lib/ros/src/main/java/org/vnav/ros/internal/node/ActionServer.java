package org.vnav.ros.internal.node;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.vnav.ros.internal.msg.ActionMsgs.GoalInfo;
import org.vnav.ros.internal.msg.ActionMsgs.GoalStatus;
import org.vnav.ros.internal.msg.ActionMsgs.GoalStatusArray;
import org.vnav.ros.internal.msg.ActionServices.CancelGoalRequest;
import org.vnav.ros.internal.msg.ActionServices.CancelGoalResponse;
import org.vnav.ros.internal.msg.ActionType;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;

/**
 * A ROS 2 action, as its three services and two topics. It accepts every new goal, because a
 * rejection cannot say why, and grants every cancellation. For the node's thread only.
 */
public final class ActionServer<G, F, R> {
  /** Goals that are remembered, so that their results can still be asked for. */
  private static final int MOST_GOALS = 100;

  /** Clients that may wait for one result. */
  private static final int MOST_WAITING = 100;

  private static final String NO_ID = new Uuid(new byte[16]).text();

  /** A goal that has been accepted. Once it has ended, nothing more has an effect. */
  public final class GoalHandle {
    private final GoalInfo info;
    private final List<BiConsumer<Byte, R>> waiting = new ArrayList<>();
    private byte status = GoalStatus.EXECUTING;
    private R result = blank;
    private Runnable onCancel = () -> {};

    private GoalHandle(GoalInfo info) {
      this.info = info;
    }

    /** Says what stops the work. The goal ends as cancelled when that returns. */
    public void onCancel(Runnable stop) {
      onCancel = stop;
    }

    public void feedback(F progress) {
      if (isActive()) {
        feedback.accept(info.goalId(), progress);
      }
    }

    public void succeed(R outcome) {
      end(GoalStatus.SUCCEEDED, outcome);
    }

    public void abort(R outcome) {
      end(GoalStatus.ABORTED, outcome);
    }

    private boolean isActive() {
      return status < GoalStatus.SUCCEEDED;
    }

    private void cancel() {
      status = GoalStatus.CANCELING;
      publishStatus();
      onCancel.run();
      end(GoalStatus.CANCELED, blank);
    }

    private void end(byte how, R outcome) {
      if (isActive()) {
        status = how;
        result = outcome;
        publishStatus();
        waiting.forEach(reply -> reply.accept(how, outcome));
        waiting.clear();
      }
    }
  }

  private final Node node;
  private final String prefix;
  private final R blank;
  private final BiConsumer<Uuid, F> feedback;
  private final Publisher<GoalStatusArray> statuses;
  private final Map<String, GoalHandle> goals = new LinkedHashMap<>();
  private Runnable onCancelAll = () -> {};

  /** {@code begin} gets each goal, and must end it sooner or later. */
  public ActionServer(
      Node node, String name, ActionType<G, F, R> type, BiConsumer<G, GoalHandle> begin) {
    this.node = node;
    prefix = node.resolve(name) + "/_action/";
    blank = type.blank();
    feedback = publisher(type.feedbackMessage());
    statuses = node.publisher(statusTopic(), GoalStatusArray.class, Qos.LATCHED);
    serve("get_result", type.resultRequest(), type.resultResponse(), this::onResultRequest);
    node.serveLater(
        prefix + "cancel_goal", CancelGoalRequest.class, CancelGoalResponse.class, this::onCancel);
    serve(
        "send_goal",
        type.goalRequest(),
        type.goalResponse(),
        (request, reply) -> {
          Time now = Time.ofNanos(node.now());
          boolean isNew = !goals.containsKey(request.goalId().text());
          reply.accept(isNew, now);
          if (isNew) {
            begin.accept(request.goal(), add(new GoalInfo(request.goalId(), now)));
          }
        });
  }

  /** Says what to do when every goal is to be cancelled, and this action has none. */
  public void onCancelAll(Runnable stop) {
    onCancelAll = stop;
  }

  /** The absolute topic that every server of this action publishes on. */
  public String statusTopic() {
    return prefix + "status";
  }

  private <T> BiConsumer<Uuid, F> publisher(ActionType.Envelope<Uuid, F, T> message) {
    Publisher<T> publisher = node.publisher(prefix + "feedback", message.type(), Qos.DEFAULT);
    return (id, progress) -> publisher.publish(message.of().apply(id, progress));
  }

  private <Q, A, B, T> void serve(
      String service,
      Class<Q> request,
      ActionType.Envelope<A, B, T> response,
      BiConsumer<? super Q, BiConsumer<A, B>> server) {
    node.serveLater(
        prefix + service,
        request,
        response.type(),
        (asked, reply) -> server.accept(asked, (a, b) -> reply.accept(response.of().apply(a, b))));
  }

  private GoalHandle add(GoalInfo info) {
    if (goals.size() >= MOST_GOALS) {
      goals.values().stream()
          .filter(goal -> !goal.isActive())
          .findFirst()
          .ifPresent(oldest -> goals.remove(oldest.info.goalId().text()));
    }
    GoalHandle goal = new GoalHandle(info);
    goals.put(info.goalId().text(), goal);
    publishStatus();
    return goal;
  }

  private void onResultRequest(ActionType.AboutGoal request, BiConsumer<Byte, R> reply) {
    GoalHandle goal = goals.get(request.goalId().text());
    if (goal == null) {
      reply.accept(GoalStatus.UNKNOWN, blank);
    } else if (!goal.isActive()) {
      reply.accept(goal.status, goal.result);
    } else {
      if (goal.waiting.size() == MOST_WAITING) {
        goal.waiting.remove(0).accept(goal.status, blank);
      }
      goal.waiting.add(reply);
    }
  }

  private void onCancel(CancelGoalRequest request, Consumer<CancelGoalResponse> reply) {
    String id = request.goalInfo().goalId().text();
    long stamp = request.goalInfo().stamp().nanos();
    long upTo = stamp != 0 ? stamp : id.equals(NO_ID) ? Long.MAX_VALUE : Long.MIN_VALUE;
    GoalHandle named = goals.get(id);
    List<GoalHandle> chosen =
        goals.values().stream()
            .filter(
                goal ->
                    goal.isActive() && (goal.equals(named) || goal.info.stamp().nanos() <= upTo))
            .toList();
    byte code = CancelGoalResponse.NONE;
    if (chosen.isEmpty() && upTo == Long.MIN_VALUE) {
      code =
          named == null ? CancelGoalResponse.UNKNOWN_GOAL_ID : CancelGoalResponse.GOAL_TERMINATED;
    }
    reply.accept(new CancelGoalResponse(code, chosen.stream().map(goal -> goal.info).toList()));
    chosen.forEach(GoalHandle::cancel);
    if (chosen.isEmpty() && upTo == Long.MAX_VALUE) {
      onCancelAll.run();
    }
  }

  private void publishStatus() {
    statuses.publish(
        new GoalStatusArray(
            goals.values().stream().map(goal -> new GoalStatus(goal.info, goal.status)).toList()));
  }
}
