package org.vnav.ros.internal.msg;

import java.util.function.BiFunction;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;

/**
 * The messages in which an action's goal, feedback and result travel.
 *
 * @param blank the result for a goal that is not known
 */
public record ActionType<G, F, R>(
    Class<? extends GoalRequest<G>> goalRequest,
    Envelope<Boolean, Time, ?> goalResponse,
    Class<? extends AboutGoal> resultRequest,
    Envelope<Byte, R, ?> resultResponse,
    Envelope<Uuid, F, ?> feedbackMessage,
    R blank) {
  /** A request that names a goal. */
  public interface AboutGoal {
    Uuid goalId();
  }

  /** A request that brings one. */
  public interface GoalRequest<G> extends AboutGoal {
    G goal();
  }

  /** A message of two fields, and its constructor. */
  public record Envelope<A, B, T>(Class<T> type, BiFunction<A, B, T> of) {}
}
