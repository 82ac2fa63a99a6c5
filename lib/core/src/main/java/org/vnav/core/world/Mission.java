package org.vnav.core.world;

import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;

/**
 * Where the robot starts at time 0 and what it is to do. A kernel does not depend on it.
 *
 * @param heading radians, for models that have one
 * @param tolerance metres: a goal is reached when the robot's centre is this near
 * @param repeat whether the first goal follows the last
 */
public record Mission(
    Vec2 position,
    Vec2 velocity,
    double heading,
    List<Vec2> goals,
    double tolerance,
    boolean repeat,
    Policy policy) {
  public static final double DEFAULT_TOLERANCE = 0.3;

  public Mission {
    Require.finite(
        "the start", position.x() + position.y() + velocity.x() + velocity.y() + heading);
    goals = List.copyOf(goals);
    for (Vec2 goal : goals) {
      Require.finite("a goal", goal.x() + goal.y());
    }
    Require.positive("tolerance", tolerance);
  }

  /** From rest through some goals, once and in the least time. */
  public static Mission of(Vec2 start, Vec2... goals) {
    Policy policy = goals.length > 0 ? Policy.FASTEST : Policy.STEADY;
    return new Mission(start, Vec2.ZERO, 0, List.of(goals), DEFAULT_TOLERANCE, false, policy);
  }

  public Mission withPolicy(Policy other) {
    return new Mission(position, velocity, heading, goals, tolerance, repeat, other);
  }
}
