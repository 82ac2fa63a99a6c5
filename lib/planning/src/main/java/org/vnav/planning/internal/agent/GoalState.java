package org.vnav.planning.internal.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.planning.Agent;

/**
 * A goal: a place, and perhaps a heading in radians and a speed in m/s.
 *
 * @param mission gives the tolerances of the three
 */
public record GoalState(Vec2 place, OptionalDouble heading, OptionalDouble speed, Mission mission) {
  /** What is kept inside the tolerance of a heading or a speed, so that rounding cannot undo it. */
  private static final double ROUNDING = 1e-6;

  /**
   * The goals of a mission.
   *
   * @throws InputException if one asks for what the agent cannot have
   */
  public static List<GoalState> of(Mission mission, Agent agent) {
    if (mission.hasGoalHeadings() && !new StateLayout(agent).hasHeading()) {
      throw new InputException(
          "a goal has a heading, and a planner's " + agent.model() + " has none",
          "leave it out; for a speed alone, write {position: [x, y], speed: 0}");
    }
    double least =
        agent instanceof Steered
            ? agent.topSpeed()
            : agent instanceof InertialPoint point ? point.minSpeed() : 0;
    List<GoalState> goals = new ArrayList<>();
    for (int k = 0; k < mission.goals().size(); k++) {
      OptionalDouble speed = mission.goalSpeeds().get(k);
      if (speed.orElse(least) <= least - mission.speedTolerance()
          || speed.orElse(least) >= agent.topSpeed() + mission.speedTolerance()) {
        throw new InputException(
            "this "
                + agent.model()
                + " cannot have a goal's speed of "
                + Text.number(speed.orElse(0))
                + " m/s",
            agent instanceof Steered
                ? "leave it out, since its speed is fixed; a car_like can stop"
                : "give " + Text.number(least) + " to " + Text.number(agent.topSpeed(), 4));
      }
      goals.add(
          new GoalState(mission.goals().get(k), mission.goalHeadings().get(k), speed, mission));
    }
    return goals;
  }

  public double tolerance() {
    return mission.tolerance();
  }

  /** Whether it asks for more than its place. */
  public boolean isChoosy() {
    return heading.isPresent() || speed.isPresent();
  }

  /** Whether a state has its heading and its speed, wherever that is. */
  public boolean suits(State state) {
    double turn = Planar.wrap(state.heading - heading.orElse(state.heading));
    double pace = Planar.length(state.vx, state.vy);
    return Math.abs(turn) <= Math.max(0, mission.headingTolerance() - ROUNDING)
        && Math.abs(pace - speed.orElse(pace)) <= Math.max(0, mission.speedTolerance() - ROUNDING);
  }

  @Override
  public String toString() {
    return place
        + (heading.isPresent() ? " at a heading of " + Text.number(heading.getAsDouble()) : "")
        + (speed.isPresent() ? " at " + Text.number(speed.getAsDouble()) + " m/s" : "");
  }
}
