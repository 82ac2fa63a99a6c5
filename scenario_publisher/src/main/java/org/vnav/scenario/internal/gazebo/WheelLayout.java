package org.vnav.scenario.internal.gazebo;

import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * The wheels that a robot gets in Gazebo, in metres. A world gives none but a car's wheelbase, so
 * they are sized to its body.
 *
 * @param track between left and right
 * @param wheelbase between front and back; for a differential drive, between its casters
 * @param rearAxle behind the robot's origin
 */
record WheelLayout(
    Drivetrain drivetrain, double radius, double track, double wheelbase, double rearAxle) {
  /** Each is driven by the system of Gazebo that it names. */
  enum Drivetrain {
    DIFFERENTIAL("DiffDrive"),
    MECANUM("MecanumDrive"),
    ACKERMANN("DiffDrive");

    final String system;

    Drivetrain(String system) {
      this.system = system;
    }
  }

  /** Metres: a smaller robot gets the wheels of one of this radius. */
  private static final double SMALLEST = 0.05;

  /** The driven wheels' joints, left before right and front before back, then the steered ones. */
  List<String> joints() {
    return switch (drivetrain) {
      case DIFFERENTIAL -> List.of("left_wheel_joint", "right_wheel_joint");
      case MECANUM ->
          List.of(
              "front_left_wheel_joint",
              "front_right_wheel_joint",
              "back_left_wheel_joint",
              "back_right_wheel_joint");
      case ACKERMANN ->
          List.of(
              "back_left_wheel_joint",
              "back_right_wheel_joint",
              Rig.STEERING.get(0),
              Rig.STEERING.get(1));
    };
  }

  /** Metres between the wheels of any robot but a car. */
  static double span(Robot robot) {
    return 1.2 * Math.max(SMALLEST, robot.radius());
  }

  /**
   * Empty for a double integrator that takes accelerations.
   *
   * @throws InputException for a model that has no counterpart
   */
  static Optional<WheelLayout> of(World world) {
    Robot robot = world.robot();
    double size = Math.max(SMALLEST, robot.radius());
    double span = span(robot);
    if (robot instanceof DoubleIntegrator) {
      return world
          .tracking()
          .filter(Tracking::takesVelocities)
          .map(bounds -> new WheelLayout(Drivetrain.MECANUM, size / 4, span, span, span / 2));
    }
    if (robot instanceof Steerable car) {
      double length = car.wheelbase();
      return Optional.of(
          new WheelLayout(Drivetrain.ACKERMANN, length / 6, 0.6 * length, length, car.rearAxle()));
    }
    if (robot.model().equals(WheeledRobot.MODEL)) {
      return Optional.of(new WheelLayout(Drivetrain.DIFFERENTIAL, size / 4, span, span, span / 2));
    }
    throw new InputException(
        "Gazebo has no robot for the model " + robot.model(),
        "use a double_integrator, a differential_drive, a car_like or a race_car, or the built-in plant");
  }
}
