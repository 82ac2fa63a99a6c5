package org.vnav.planning.internal.agent;

import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.car.KinematicCar;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;

/** Finds a world's agent. */
public final class Agents {
  /** The most controls that an agent may have. */
  private static final int MOST_CONTROLS = 256;

  private Agents() {}

  public static boolean has(World world) {
    return world.robot() instanceof Agent || world.robot() instanceof DoubleIntegrator;
  }

  /**
   * The world's robot as an agent. A double integrator becomes an inertial point, with the step and
   * the acceleration of the kernel's lattice if there is one.
   */
  public static Agent of(World world, Optional<Kernel> kernel) {
    if (world.robot() instanceof Agent agent) {
      check(agent);
      return agent;
    }
    if (world.robot() instanceof KinematicCar car) {
      return new CarAgent(car);
    }
    if (!(world.robot() instanceof DoubleIntegrator robot)) {
      throw new InputException(
          "the sampling planners have no agent for a " + world.robot().model(),
          "use a double_integrator, car_like, inertial_point, dubins_car, bike or lunar_lander");
    }
    double toTopSpeed = robot.maxSpeed() / robot.maxAcceleration();
    double step = world.step().orElse(toTopSpeed / Math.max(4, Math.ceil(toTopSpeed / 0.5)));
    return new InertialPoint(
        robot.radius(),
        kernel.map(k -> k.lattice().acceleration()).orElse(robot.maxAcceleration()),
        robot.maxSpeed(),
        robot.minSpeed(),
        kernel.map(k -> k.lattice().step()).orElse(step),
        true);
  }

  private static void check(Agent agent) {
    List<Agent.Coordinate> all = agent.coordinates();
    List<double[]> controls = agent.controls();
    if (all.size() < 2 || !all.get(0).name().equals("x") || !all.get(1).name().equals("y")) {
      throw new InputException(
          "the coordinates of " + agent.model() + " do not begin with x and y",
          "list Coordinate.X and Coordinate.Y first");
    }
    if (controls.isEmpty()
        || controls.size() > MOST_CONTROLS
        || controls.stream().anyMatch(control -> control.length != agent.inputs().size())) {
      throw new InputException(
          "the controls of " + agent.model() + " do not fit",
          "give 1 to " + MOST_CONTROLS + " controls, each with one value for each input");
    }
    all.forEach(each -> Require.positive("the weight of " + each.name(), each.weight()));
    Require.notNegative("radius", agent.radius());
    Require.positive("step", agent.step());
    Require.positive("the top speed", agent.topSpeed());
  }
}
