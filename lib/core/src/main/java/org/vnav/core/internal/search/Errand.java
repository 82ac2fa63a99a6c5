package org.vnav.core.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;

/** The goals of a mission, and which of them is next. Not thread-safe. */
final class Errand {
  /** Radians between two headings of a lattice, at most. */
  private static final double HEADING_STEP = 0.25;

  /**
   * The way to one goal.
   *
   * @param reach metres from the goal within which the reference must come
   * @param slack radians by which the robot may seem to miss the heading
   * @param stops whether it must come to rest there
   */
  record Leg(Vec2 goal, double reach, OptionalDouble heading, double slack, boolean stops) {
    boolean isMetAt(MotionGraph<?> graph, Station station) {
      return graph.place(station).distance(goal) <= reach
          && (!stops || graph.velocity(station).length() == 0)
          && (!graph.scale().mustTurn() || faces(graph.pose(station).angle()));
    }

    boolean faces(double angle) {
      return Math.abs(Planar.wrap(heading.orElse(angle) - angle)) <= slack;
    }
  }

  private final MotionGraph<?> graph;
  private Mission mission;
  private int next;
  private @Nullable Leg leg;

  Errand(MotionGraph<?> graph, Mission mission) {
    this.graph = graph;
    this.mission = mission;
    leg = legTo(0);
  }

  /** The leg under way; a new object whenever that changes, and null with no goal left. */
  @Nullable Leg leg() {
    return leg;
  }

  void observe(Input input) {
    if (input instanceof Input.Goal goal) {
      mission = mission.withGoal(goal.place(), goal.heading());
      leg = legTo(0);
    } else if (input instanceof Input.Cancel || input instanceof Input.Halt) {
      leg = null;
    }
  }

  /** The mission to this leg's goal, with the next one after it if the robot is to drive on. */
  Mission task() {
    Leg current = Objects.requireNonNull(leg);
    Mission one = mission.withGoal(current.goal, current.heading);
    return current.stops
        ? one
        : new Mission(
            one.position(),
            one.velocity(),
            one.heading(),
            List.of(current.goal, mission.goals().get((next + 1) % mission.goals().size())),
            one.tolerance(),
            false,
            one.policy(),
            List.of(OptionalDouble.empty(), OptionalDouble.empty()),
            one.headingTolerance(),
            one.clearance());
  }

  /** Goes on to the next goal if the reference has met this one. A heading must be measured too. */
  void arriveAt(Station station, Pose measured) {
    if (leg != null && leg.isMetAt(graph, station) && isDone(leg, measured)) {
      leg = legTo(isLast(next) || next + 1 < mission.goals().size() ? next + 1 : 0);
    }
  }

  private boolean isDone(Leg current, Pose measured) {
    Pose off = new Pose(measured.x() - current.goal.x(), measured.y() - current.goal.y(), 0);
    return current.heading.isEmpty()
        || (current.faces(measured.angle())
            && Planar.length(off.x(), off.y()) <= mission.tolerance());
  }

  private boolean isLast(int index) {
    return index == mission.goals().size() - 1 && (!mission.repeat() || index == 0);
  }

  private @Nullable Leg legTo(int index) {
    next = index;
    if (index >= mission.goals().size()) {
      return null;
    }
    MotionGraph.Scale scale = graph.scale();
    OptionalDouble heading = mission.goalHeadings().get(index);
    // The tolerances are less the errors, so that the true robot arrives.
    double doubt = graph.world().tracking().map(Tracking::headingError).orElse(0.0);
    double finest = scale.mustTurn() ? HEADING_STEP / 2 : mission.headingTolerance() / 4;
    return new Leg(
        mission.goals().get(index),
        Math.max(mission.tolerance() - scale.tube(), scale.cell() / Math.sqrt(2)),
        heading,
        Math.max(mission.headingTolerance() - doubt, finest),
        isLast(index) || heading.isPresent());
  }
}
