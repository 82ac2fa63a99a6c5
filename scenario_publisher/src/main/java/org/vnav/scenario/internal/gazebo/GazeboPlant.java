package org.vnav.scenario.internal.gazebo;

import java.util.List;
import java.util.Optional;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.world.World;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.scene.MethodParameters;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.scenario.internal.plant.PlantOutputs;
import org.vnav.scenario.internal.plant.PlantSetup;

/** The plant that is an exported world in Gazebo, behind {@code ros_gz_bridge}. */
public final class GazeboPlant {
  /** Seconds of simulation between two commands to a joint. */
  static final double SERVO_PERIOD = 0.01;

  private static final double USUAL_RATE = 50;
  private static final double REMINDER = 5;

  private GazeboPlant() {}

  public static void attach(Node node, World world) {
    if (!node.usesSimTime()) {
      throw node.parameters()
          .refuse(
              "use_sim_time",
              "Gazebo keeps its own clock",
              "give every node -p use_sim_time:=true");
    }
    MethodParameters.Choice choice = PlantSetup.of(node, world);
    Setup setup = choice.setup();
    boolean rendered =
        node.parameters()
            .choice(
                "lidar",
                List.of("cast", "rendered"),
                "whether this node casts the lidar's rays, or Gazebo renders them")
            .equals("rendered");
    if (PointMasses.ERRORS.isGivenIn(setup.settings())) {
      throw node.parameters().refuse("errors", "Gazebo makes its own errors", "leave it out");
    }
    Rig rig = Rig.of(world, setup.seed());
    Environment environment = Methods.environment(choice.method(), setup);
    PlantOutputs outputs = new PlantOutputs(node);
    double period =
        world
            .tracking()
            .map(bounds -> 1 / bounds.rate())
            .orElse(rig.wheels().isPresent() ? environment.plant().period() : 1 / USUAL_RATE);
    OnboardSensors sensors =
        new OnboardSensors(node, setup, environment, outputs, new Sampler(node, period));
    if (rendered) {
      sensors.useRendered(ScanLayout.of(Methods.environment(choice.method(), setup)));
    }
    GazeboRobot robot =
        rig.wheels().isEmpty()
            ? new ForceDrive(node, rig, sensors)
            : new WheelDrive(
                node,
                rig,
                SetpointTopic.of(environment.takes(), setup.get(CommonOptions.OUTPUT)),
                sensors);
    node.every(SERVO_PERIOD, robot::update);
    // Gazebo holds the last force and velocity for ever.
    node.onShutdown(robot::release);
    moveObstacles(node, rig, outputs, new Sampler(node, period));
    node.everyWall(REMINDER, () -> remind(node, rig, robot));
  }

  private static void moveObstacles(Node node, Rig rig, PlantOutputs outputs, Sampler sampler) {
    MoverServo scheduled =
        new MoverServo(
            node,
            Rig.MOVERS,
            rig.moverServos(),
            (stamp, names, positions, velocities) -> {
              if (sampler.takes(stamp)) {
                outputs.movers(stamp, names, positions, velocities);
              }
            });
    MoverServo tracked =
        new MoverServo(
            node, Rig.TRACKED, rig.trackedServos(), (stamp, names, positions, velocities) -> {});
    for (MoverServo servo : List.of(scheduled, tracked)) {
      node.every(SERVO_PERIOD, servo::update);
      node.onShutdown(servo::halt);
    }
  }

  private static void remind(Node node, Rig rig, GazeboRobot robot) {
    (node.hasTime() ? robot.awaited() : Optional.of(Rig.CLOCK))
        .ifPresent(
            topic ->
                node.log()
                    .info("waiting for " + topic.ros() + " from Gazebo, through ros_gz_bridge"));
    if (node.hasTime() && node.scenarioTime(node.now()) > rig.builtUntil()) {
      node.log()
          .warn(
              "some tracked obstacles now have no body in Gazebo, so it reports no contact with them");
    }
  }
}
