package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.control.Pilot;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;

/** Carries out a mission by its policy, and takes new goals on the way. Not thread-safe. */
public final class MissionPilot implements Pilot, AutoCloseable {
  private TiledKernel kernel;
  private final Mission mission;
  private final Planning planning;
  private final RouteStyle style;
  private Pilot pilot;

  /** The mission, or the goal that has replaced it. The pilot has one leg of it at a time. */
  private Mission task;

  private int nextGoal;
  private OptionalDouble heading = OptionalDouble.empty();
  private int stepsAtGoal;
  private double earlierDelay;

  /** A pilot whose routes have the style that suits the world. */
  public MissionPilot(Kernel kernel, Mission mission, long seed, Planning planning) {
    this(kernel, mission, seed, planning, RouteStyle.suiting(kernel.world(), mission));
  }

  public MissionPilot(
      Kernel kernel, Mission mission, long seed, Planning planning, RouteStyle style) {
    this.style = style;
    this.kernel = TiledKernel.of(kernel);
    this.mission = mission;
    this.planning = planning;
    task = mission;
    pilot =
        switch (mission.policy()) {
          case FASTEST, GREEDY -> nextLeg();
          case STEADY -> Reactive.steady();
          case FARTHEST -> Reactive.farthest(kernel, mission.position());
          case RANDOM -> Reactive.random(seed);
        };
  }

  /** A pilot for the goals up to the next that has a heading, where the robot must stop. */
  private Pilot nextLeg() {
    heading = OptionalDouble.empty();
    stepsAtGoal = 0;
    if (!task.hasGoalHeadings()) {
      return seeking(task);
    }
    List<Vec2> goals = new ArrayList<>();
    List<OptionalDouble> headings = new ArrayList<>();
    while (heading.isEmpty() && nextGoal < task.goals().size()) {
      goals.add(task.goals().get(nextGoal));
      heading = task.goalHeadings().get(nextGoal++);
      headings.add(heading);
      nextGoal %=
          task.repeat() && task.goals().size() > 1 ? task.goals().size() : Integer.MAX_VALUE;
    }
    return seeking(
        new Mission(
            task.position(),
            task.velocity(),
            task.heading(),
            goals,
            task.tolerance(),
            false,
            task.policy(),
            headings,
            task.headingTolerance(),
            task.clearance()));
  }

  /** The radians that the robot is to face at the goal where it next stops, if any. */
  public OptionalDouble heading() {
    return heading;
  }

  /** Says that the robot faces that way. It goes on once it has been at the goal for some steps. */
  public void aligned(int steps) {
    if (heading.isPresent() && stepsAtGoal > steps && nextGoal < task.goals().size()) {
      earlierDelay = delay();
      close();
      pilot = nextLeg();
    }
  }

  private Pilot seeking(Mission mission) {
    if (mission.goals().isEmpty()) {
      return Reactive.brake();
    }
    return mission.policy() == Policy.GREEDY
        ? new Greedy(kernel.space(), mission)
        : new Fastest(kernel, mission, planning, style);
  }

  /** Replaces the mission by one goal, under {@code greedy} if that is the policy, else fastest. */
  public void goTo(Vec2 goal) {
    goTo(goal, OptionalDouble.empty());
  }

  /** The same, with the radians to face there. */
  public void goTo(Vec2 goal, OptionalDouble facing) {
    close();
    task = mission.withGoal(goal, facing);
    nextGoal = 0;
    earlierDelay = 0;
    pilot = nextLeg();
  }

  /** Goes on in the kernel of a changed world, on the same route if that is still viable. */
  public void keepTo(Kernel current) {

    kernel = TiledKernel.of(current);
    if (pilot instanceof Fastest fastest) {
      fastest.keepTo(kernel);
    } else if (pilot instanceof Standby) {
      pilot = new Standby(kernel);
    } else if (pilot instanceof Reactive && task.policy() == Policy.FARTHEST) {
      pilot = Reactive.farthest(kernel, mission.position());
    }
  }

  /** Drops the mission. The robot stays where it is while that is viable, until it has a goal. */
  public void hold() {
    close();
    heading = OptionalDouble.empty();
    pilot = new Standby(kernel);
  }

  @Override
  public int choose(LatticeState state, int controls) {
    int control = pilot.choose(state, controls);
    boolean done =
        pilot instanceof Fastest fastest
            ? fastest.isDone()
            : pilot instanceof Greedy greedy && greedy.isDone();
    stepsAtGoal = done ? stepsAtGoal + 1 : 0;
    return control;
  }

  /** The plan that {@code fastest} follows; a new object whenever it changes. */
  public Optional<Plan> plan() {
    return pilot instanceof Fastest fastest ? fastest.plan() : Optional.empty();
  }

  /** The goal that no route reaches, once {@code fastest} has found that out. */
  public Optional<Vec2> outOfReach() {
    return pilot instanceof Fastest fastest ? fastest.outOfReach() : Optional.empty();
  }

  /** Why that goal is out of reach. It may solve kernels, so it is not for a control loop. */
  public Optional<Obstruction> explain() {
    return pilot instanceof Fastest fastest ? fastest.explain() : Optional.empty();
  }

  /** Seconds by which the routes to the present goals are longer than the least-time ones. */
  public double delay() {
    return earlierDelay + (pilot instanceof Fastest fastest ? fastest.delay() : 0);
  }

  /** Ends a search in the background. */
  @Override
  public void close() {
    if (pilot instanceof Fastest fastest) {
      fastest.cancel();
    }
  }
}
