package org.vnav.lidar.internal.robot;

import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.Response;

/** Reads {@code model: differential_drive}. What is left out is as in the paper. */
public final class DifferentialDriveModel implements RobotModel {
  /** m/s, and seconds of lag: more than any wheeled robot has. */
  private static final double FASTEST = 100;

  private static final double LONGEST_LAG = 60;

  /** A mapping that may be left out, with numbers that may be. */
  private record Keys(Optional<Section> section) {
    static Keys of(Section robot, String name, String... keys) {
      return new Keys(robot.find(name).map(section -> section.only(keys)));
    }

    Optional<Section> find(String key) {
      return section.flatMap(mapping -> mapping.find(key));
    }

    double number(String key, double fallback, double least, double most) {
      return section.map(keys -> keys.within(key, fallback, least, most)).orElse(fallback);
    }

    double positive(String key, double fallback) {
      return number(key, fallback, 1e-6, 1e6);
    }

    double degrees(String key, double fallback, double least, double most) {
      return find(key).isPresent() ? Math.toRadians(number(key, 0, least, most)) : fallback;
    }
  }

  @Override
  public String name() {
    return DifferentialDrive.MODEL;
  }

  @Override
  public boolean takesSpeedLimits() {
    return true;
  }

  @Override
  public Robot read(Section robot, Section world) {
    Keys keys =
        new Keys(
            Optional.of(robot.only("radius", "delay", "motors", "lidar", "steering", "guard")));
    double radius = keys.number("radius", DifferentialDrive.PAPER.radius(), 0.01, 10);
    DifferentialDrive usual =
        DifferentialDrive.of(
            radius, motors(robot), lidar(robot, radius), keys.number("delay", 0, 0, 2));
    robot.noteOverhang(radius, "each wheel", usual.motors().wheelSeparation() / 2);
    Keys guard =
        Keys.of(
            robot,
            "guard",
            "braking",
            "turn_acceleration",
            "tolerance",
            "thinnest",
            "margin",
            "scan_timeout",
            "drift",
            "start_clearance");
    return new DifferentialDrive(
        usual.motors(),
        usual.lidar(),
        steering(robot),
        base(guard, usual.base()),
        caution(guard, usual.caution()));
  }

  private static Motors motors(Section robot) {
    Keys keys =
        Keys.of(
            robot,
            "motors",
            "mass",
            "inertia",
            "wheel_radius",
            "wheel_separation",
            "gear_ratio",
            "back_emf",
            "max_voltage");
    Motors paper = Motors.PAPER;
    Motors motors =
        new Motors(
            keys.positive("mass", paper.mass()),
            keys.positive("inertia", paper.inertia()),
            keys.number("wheel_radius", paper.wheelRadius(), 0.001, 10),
            keys.number("wheel_separation", paper.wheelSeparation(), 0.01, 20),
            keys.positive("gear_ratio", paper.gearRatio()),
            keys.positive("back_emf", paper.backEmf()),
            keys.positive("max_voltage", paper.maxVoltage()));
    double lag = Math.max(motors.speedLag(), motors.turnLag());
    if (motors.topSpeed() > FASTEST || lag > LONGEST_LAG) {
      throw robot
          .get("motors")
          .error(
              "these motors reach "
                  + Text.number(motors.topSpeed(), 3)
                  + " m/s with a lag of "
                  + Text.number(lag, 3)
                  + " s",
              "check the units: at most 100 m/s and 60 s are allowed");
    }
    return motors;
  }

  private static Lidar lidar(Section robot, double radius) {
    return robot.has("lidar") ? Lidar.of(LidarSpec.read(robot.get("lidar"), radius)) : Lidar.PAPER;
  }

  private static Steering steering(Section robot) {
    Keys keys =
        Keys.of(
            robot,
            "steering",
            "collision_time",
            "response_time",
            "turning_time",
            "rotation_deg",
            "clearance");
    Steering usual = Steering.USUAL;
    return new Steering(
        keys.number("collision_time", usual.collisionTime(), 0.01, 60),
        keys.number("response_time", usual.responseTime(), 0.001, 10),
        keys.number("turning_time", usual.turningTime(), 0.01, 60),
        keys.degrees("rotation_deg", usual.rotation(), 0, 45),
        keys.number("clearance", usual.clearance(), 0, 10));
  }

  private static Base base(Keys guard, Base usual) {
    return new Base(
        usual.radius(),
        usual.maxSpeed(),
        usual.maxTurnRate(),
        usual.wheelSeparation(),
        new Response(guard.positive("braking", usual.braking().rate()), usual.braking().lag()),
        new Response(
            guard.positive("turn_acceleration", usual.turning().rate()), usual.turning().lag()),
        guard.number("tolerance", usual.tolerance(), 0, 1),
        usual.delay(),
        usual.period());
  }

  private static Caution caution(Keys guard, Caution usual) {
    return new Caution(
        usual.rangeError(),
        guard.number("thinnest", usual.thinnest(), 0.001, 10),
        guard.number("margin", usual.margin(), 0.001, 10),
        guard.number("scan_timeout", usual.scanTimeout(), 0.001, 10),
        guard.number("drift", usual.drift(), 0, 1),
        guard.number("start_clearance", usual.startClearance(), 0, 10));
  }

  @Override
  public World finish(World read, Section world) {
    world.refuseKernelKeys(name(), "tracking", "lattice");
    DifferentialDrive robot = (DifferentialDrive) read.robot();
    read.mission().ifPresent(mission -> checkStart(mission, robot, world.get("mission")));
    if (!world.items("masks").isEmpty()) {
      world.get("masks").note("a real lidar sees no mask, so only the judge will know of these");
    }
    if (!world.items("rules").isEmpty()) {
      world.get("rules").note("a robot with only a lidar knows no rules, but is judged by them");
    }
    UnknownObstacles.revealed(read).obstacles().stream()
        .filter(obstacle -> !covered(obstacle, robot.caution().thinnest()))
        .findFirst()
        .ifPresent(
            obstacle ->
                world
                    .get(world.has("obstacles") ? "obstacles" : "masks")
                    .note(
                        "the promise does not cover '"
                            + obstacle.name()
                            + "': it moves, is thinner than robot.guard.thinnest or has a corner"
                            + " under 60°"));
    return read;
  }

  private static void checkStart(Mission mission, DifferentialDrive robot, Section keys) {
    Vec2 heading = new Vec2(Math.cos(mission.heading()), Math.sin(mission.heading()));
    double speed = mission.velocity().length();
    if (Math.abs(heading.cross(mission.velocity())) > 0.02 * speed
        || speed > robot.motors().topSpeed()) {
      throw keys.get("start")
          .error(
              "a differential drive cannot start with the velocity " + mission.velocity(),
              "give one along the heading, of at most "
                  + Text.number(robot.motors().topSpeed(), 3)
                  + " m/s");
    }
  }

  /** False if an obstacle plainly breaks an assumption. A polygon's thin parts go unnoticed. */
  private static boolean covered(Obstacle obstacle, double thinnest) {
    Shape shape = obstacle.shape();
    Box extent = shape.extent();
    if (obstacle.moves() || Math.min(extent.width(), extent.height()) < thinnest - 1e-9) {
      return false;
    }
    List<Vec2> ring = shape instanceof Polygon polygon ? polygon.vertices() : List.of();
    for (int k = 0; k < ring.size(); k++) {
      Vec2 corner = ring.get((k + 1) % ring.size());
      Vec2 back = ring.get(k).minus(corner);
      Vec2 on = ring.get((k + 2) % ring.size()).minus(corner);
      if (on.cross(back) > 0 && on.dot(back) > 0.501 * on.length() * back.length()) {
        return false;
      }
    }
    return true;
  }
}
