package org.vnav.core.internal.pipeline;

import java.util.Optional;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;

/** Proposes motions. It decides progress, and cannot make the robot unsafe. */
public interface Policy<M> extends Stage, AutoCloseable {
  /**
   * Offers motions to the shield, best first, until one is committed. With none, the robot follows
   * its backup.
   *
   * @param start a motion of no length, from which the next must begin
   * @return why the robot does what it then does; the guards may have worse to say
   */
  Reason propose(M start, Shield<M> shield);

  /**
   * Looks for any way out, once nothing was committed and the last backup no longer holds. It may
   * end with {@link Shield#salvage}.
   */
  default void rescue(M start, Shield<M> shield) {}

  /** The kind of request that it follows; empty if it carries out a mission. */
  default Optional<Setpoint.Kind> requests() {
    return Optional.empty();
  }

  /** Slow work to be done on any thread before it is given a goal, so that no command waits. */
  default Optional<Runnable> preparation(Vec2 goal) {
    return Optional.empty();
  }

  /** Whether it turns the robot to a goal's heading, if the base is told a rate of turn. */
  default boolean turnsToGoals() {
    return false;
  }

  /** The path that it has planned; a new object whenever that changes. */
  default Optional<PlannedPath> path() {
    return Optional.empty();
  }

  /** What the user should know of the mission, such as a goal that is out of reach. */
  default Optional<Reason> notice() {
    return Optional.empty();
  }

  /** Whether it goes on looking for a way while its {@link #notice} stands, which may then end. */
  default boolean keepsTrying() {
    return false;
  }

  /** What keeps the robot from its goal, as far as it knows. It is asked at a stall. */
  default Optional<String> hindrance() {
    return Optional.empty();
  }

  /** Ends any search in the background. */
  @Override
  default void close() {}
}
