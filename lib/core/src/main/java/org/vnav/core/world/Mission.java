package org.vnav.core.world;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;

/**
 * Where the robot starts at time 0 and what it is to do. A kernel does not depend on it.
 *
 * @param heading radians, for models that have one
 * @param tolerance metres: a goal is reached when the robot's centre is this near
 * @param repeat whether the first goal follows the last
 * @param goalHeadings for each goal, the radians that the robot must face there, if any
 * @param headingTolerance radians by which it may miss such a heading
 * @param clearance metres that routes keep from everything wherever the way has room. It is a
 *     comfort and not a rule.
 * @param goalSpeeds for each goal, the m/s that the robot must have there, if any
 * @param speedTolerance m/s by which it may miss such a speed
 */
public record Mission(
    Vec2 position,
    Vec2 velocity,
    double heading,
    List<Vec2> goals,
    double tolerance,
    boolean repeat,
    Policy policy,
    List<OptionalDouble> goalHeadings,
    double headingTolerance,
    double clearance,
    List<OptionalDouble> goalSpeeds,
    double speedTolerance) {
  public static final double DEFAULT_TOLERANCE = 0.3;
  public static final double DEFAULT_HEADING_TOLERANCE = 0.2;
  public static final double DEFAULT_SPEED_TOLERANCE = 0.1;

  public Mission {
    Require.finite(
        "the start", position.x() + position.y() + velocity.x() + velocity.y() + heading);
    goals = List.copyOf(goals);
    for (Vec2 goal : goals) {
      Require.finite("a goal", goal.x() + goal.y());
    }
    Require.positive("tolerance", tolerance);
    goalHeadings = List.copyOf(goalHeadings);
    if (goalHeadings.size() != goals.size()) {
      throw new InputException(
          "there are " + goals.size() + " goals and " + goalHeadings.size() + " headings",
          "give each goal a heading, or an empty one");
    }
    goalHeadings.forEach(angle -> Require.finite("a goal's heading", angle.orElse(0)));
    Require.positive("heading_tolerance", headingTolerance);
    Require.notNegative("clearance", clearance);
    goalSpeeds = List.copyOf(goalSpeeds);
    if (goalSpeeds.size() != goals.size()) {
      throw new InputException(
          "there are " + goals.size() + " goals and " + goalSpeeds.size() + " speeds",
          "give each goal a speed, or an empty one");
    }
    goalSpeeds.forEach(speed -> Require.notNegative("a goal's speed", speed.orElse(0)));
    Require.positive("speed_tolerance", speedTolerance);
  }

  /** A mission whose goals have no speeds. */
  public Mission(
      Vec2 position,
      Vec2 velocity,
      double heading,
      List<Vec2> goals,
      double tolerance,
      boolean repeat,
      Policy policy,
      List<OptionalDouble> goalHeadings,
      double headingTolerance,
      double clearance) {
    this(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        policy,
        goalHeadings,
        headingTolerance,
        clearance,
        Collections.nCopies(goals.size(), OptionalDouble.empty()),
        DEFAULT_SPEED_TOLERANCE);
  }

  /** A mission whose goals have no headings, and which asks for no clearance. */
  public Mission(
      Vec2 position,
      Vec2 velocity,
      double heading,
      List<Vec2> goals,
      double tolerance,
      boolean repeat,
      Policy policy) {
    this(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        policy,
        Collections.nCopies(goals.size(), OptionalDouble.empty()),
        DEFAULT_HEADING_TOLERANCE,
        0);
  }

  /** From rest through some goals, once and in the least time. */
  public static Mission of(Vec2 start, Vec2... goals) {
    Policy policy = goals.length > 0 ? Policy.FASTEST : Policy.STEADY;
    return new Mission(start, Vec2.ZERO, 0, List.of(goals), DEFAULT_TOLERANCE, false, policy);
  }

  public Mission withPolicy(Policy other) {
    return new Mission(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        other,
        goalHeadings,
        headingTolerance,
        clearance,
        goalSpeeds,
        speedTolerance);
  }

  public Mission withClearance(double metres) {
    return new Mission(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        policy,
        goalHeadings,
        headingTolerance,
        metres,
        goalSpeeds,
        speedTolerance);
  }

  /** This mission with a heading, or none, for each of its goals. */
  public Mission withGoalHeadings(List<OptionalDouble> radians, double within) {
    return new Mission(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        policy,
        radians,
        within,
        clearance,
        goalSpeeds,
        speedTolerance);
  }

  /** This mission with a speed, or none, for each of its goals. Only the planners heed those. */
  public Mission withGoalSpeeds(List<OptionalDouble> speeds, double within) {
    return new Mission(
        position,
        velocity,
        heading,
        goals,
        tolerance,
        repeat,
        policy,
        goalHeadings,
        headingTolerance,
        clearance,
        speeds,
        within);
  }

  /** This mission with one goal in place of all of its own. */
  public Mission withGoal(Vec2 goal, OptionalDouble goalHeading) {
    return new Mission(
        position,
        velocity,
        heading,
        List.of(goal),
        tolerance,
        false,
        policy,
        List.of(goalHeading),
        headingTolerance,
        clearance);
  }

  public boolean hasGoalHeadings() {
    return goalHeadings.stream().anyMatch(OptionalDouble::isPresent);
  }

  public boolean hasGoalSpeeds() {
    return goalSpeeds.stream().anyMatch(OptionalDouble::isPresent);
  }
}
