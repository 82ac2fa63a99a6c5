package org.vnav.core.internal.wheeled;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.model.Footprints;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;

/** Reads a {@code differential_drive} that is described by its limits, and not by its motors. */
public final class WheeledRobotModel implements RobotModel {
  /** The share of its speed by which a start may be across its heading, for rounded figures. */
  private static final double SKEW = 0.02;

  private static final List<String> OWN_KEYS =
      List.of(
          "footprint",
          "max_speed",
          "max_reverse_speed",
          "max_acceleration",
          "max_turn_rate",
          "max_turn_acceleration");

  private static final List<String> MOTOR_KEYS = List.of("motors", "delay", "steering", "guard");

  @Override
  public String name() {
    return WheeledRobot.MODEL;
  }

  @Override
  public boolean accepts(Section robot) {
    return robot.keys().stream().anyMatch(OWN_KEYS::contains);
  }

  @Override
  public int rank() {
    return 1;
  }

  @Override
  public boolean takesSpeedLimits() {
    return true;
  }

  @Override
  public boolean takesClearanceAndHeadings() {
    return true;
  }

  @Override
  public Robot read(Section robot, Section world) {
    for (String key : MOTOR_KEYS) {
      robot.refuse(
          key,
          name() + " with max_speed or a footprint",
          "leave it out, and give delays under tracking; or describe the robot by its motors and"
              + " a radius alone, to drive it on its lidar");
    }
    robot.only(
        Stream.concat(OWN_KEYS.stream(), Stream.of("radius", "lidar")).toArray(String[]::new));
    Optional<Polygon> footprint =
        robot.oneOf("footprint", "radius").equals("footprint")
            ? Optional.of(Footprints.read(robot.get("footprint")))
            : Optional.empty();
    double radius =
        footprint.isPresent()
            ? footprint.get().reachFrom(Vec2.ZERO)
            : robot.within("radius", 0, Footprints.LARGEST);
    Optional<Section> lidar = robot.find("lidar");

    return new WheeledRobot(
        radius,
        footprint,
        robot.within("max_speed", 0.01, 20),
        robot.within("max_reverse_speed", 0, 0, 20),
        robot.within("max_acceleration", 0.01, 50),
        robot.within("max_turn_rate", 0.01, 20),
        robot.within("max_turn_acceleration", 0.01, 100),
        lidar.map(keys -> LidarSpec.read(keys, radius)));
  }

  @Override
  public World finish(World read, Section world) {
    WheeledRobot robot = (WheeledRobot) read.robot();

    if (read.tracking().filter(bounds -> !bounds.takesVelocities()).isPresent()) {
      throw world
          .get("tracking")
          .error(
              "a differential drive takes velocities",
              "add command: velocity, and give lag and command_error in place of reserve and disturbance");
    }
    read.mission().ifPresent(mission -> checkStart(mission, robot, world.get("mission")));
    return read;
  }

  private static void checkStart(Mission mission, WheeledRobot robot, Section keys) {
    Vec2 heading = new Vec2(Math.cos(mission.heading()), Math.sin(mission.heading()));
    Vec2 velocity = mission.velocity();
    double ahead = heading.dot(velocity);
    if (Math.abs(heading.cross(velocity)) > SKEW * velocity.length()
        || ahead > robot.maxSpeed() + 1e-9
        || -ahead > robot.maxReverseSpeed() + 1e-9) {
      throw keys.get("start")
          .error(
              "a differential drive cannot start with the velocity " + velocity,
              "give one along the heading, within max_speed and max_reverse_speed");
    }
  }
}
