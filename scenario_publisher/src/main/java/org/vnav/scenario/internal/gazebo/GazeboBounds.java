package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.internal.Quoting;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.world.TrackingKeys;

/**
 * The bounds of the exported robot behind the bridge. {@code docs/evidence/gazebo-evidence.md} has
 * their evidence.
 */
final class GazeboBounds {
  static final String OPENING = "# The world for the nodes, when Gazebo is the plant.\n";

  private static final double RATE = 100;
  private static final double LATENCY = 0.05;
  private static final double CLOCK_ERROR = 0.05;
  private static final double DISTURBANCE = 0.001;
  private static final double POSITION_ERROR = 0.001;

  /** Of robots on wheels: Hz, the least m/s of slip, radians, and a mecanum base's rad/s. */
  private static final double WHEEL_RATE = 50;

  private static final double SLIP = 0.005;
  private static final double HEADING_ERROR = 0.001;
  private static final double TURN_SLIP = 0.03;

  private static final String CAR =
      """
      tracking:
        {rate: 50, latency: 0.05, lag: 0.03, position_error: 0.005, heading_error: 0.01, velocity_error: 0.05}
      """;

  private GazeboBounds() {}

  /** Whether a world lacks bounds, and its model takes them. */
  static boolean areAddedTo(World world) {
    Robot robot = world.robot();
    return world.tracking().isEmpty()
        && (robot instanceof DoubleIntegrator
            || robot instanceof WheeledRobot
            || robot instanceof Steerable);
  }

  /** The reserve is the least that gives the full gains, and comes out of the robot's own limit. */
  static Tracking of(World world) {
    double limit = world.doubleIntegrator().maxAcceleration();
    // Gazebo reports the mean velocity over the last step: off by a h / 2.
    double velocityError = roundUp(limit * Rig.PHYSICS_STEP / 2);
    double reserve = Tube.fullReserve(bounds(limit, velocityError), limit);
    return bounds(roundUp(reserve), velocityError);
  }

  private static Tracking bounds(double reserve, double velocityError) {
    return new Tracking(
        RATE, reserve, DISTURBANCE, POSITION_ERROR, velocityError, LATENCY, CLOCK_ERROR);
  }

  /** Of a mecanum base or a differential drive, whose wheels follow within one step. */
  private static Tracking ofWheels(Robot robot) {
    // Gazebo turns the body and moves it one after the other: off by v ω h / 2.
    double skew = Agility.of(robot).turning() * Rig.PHYSICS_STEP / 2;
    // Now and then one of two wheels loses the floor for a step, and with it a h.
    double hop = robot instanceof WheeledRobot ? Agility.of(robot).along() * Rig.PHYSICS_STEP : 0;
    double slip = roundUp(SLIP + skew + hop);
    // Two wheels that slip so in opposite directions turn the robot.
    double turn =
        robot instanceof WheeledRobot ? roundUp(2 * slip / WheelLayout.span(robot)) : TURN_SLIP;
    return new Tracking(
        WHEEL_RATE,
        0,
        0,
        POSITION_ERROR,
        slip,
        LATENCY,
        CLOCK_ERROR,
        Tracking.Commanded.VELOCITY,
        0,
        slip,
        HEADING_ERROR,
        turn);
  }

  private static double roundUp(double value) {
    return Math.ceil(value * 1000) / 1000;
  }

  /**
   * A world whose holonomic robot takes velocities.
   *
   * @throws InputException if its own bounds are for accelerations
   */
  static World onWheels(World world) {
    if (!(world.robot() instanceof DoubleIntegrator)) {
      return world;
    }
    if (world.tracking().filter(own -> !own.takesVelocities()).isPresent()) {
      throw new InputException(
          "wheels take velocities, and the world's tracking block is for accelerations",
          "leave that block out, or give it command: velocity");
    }
    return world.toBuilder()
        .tracking(world.tracking().orElseGet(() -> ofWheels(world.robot())))
        .build();
  }

  /** What to say of a world whose own latency is less than Gazebo has been seen to need. */
  static Optional<String> shortfall(World world) {
    return world
        .tracking()
        .filter(own -> own.latency() < LATENCY)
        .map(
            own ->
                "tracking.latency is "
                    + Text.number(own.latency(), 3)
                    + " s, and in Gazebo a command can take "
                    + Text.number(LATENCY, 3)
                    + " s, which breaks the promise. If scenario_publisher reports late commands, lower the speed");
  }

  /** A world file that is the one at {@code base}, with these bounds unless it has its own. */
  static String worldFile(World world, Path base, boolean wheels) {
    String text = OPENING + "base: " + Quoting.yaml(base.toAbsolutePath().toString()) + "\n";
    if (!areAddedTo(world)) {
      return text;
    }
    if (world.robot() instanceof Steerable) {
      return text + CAR;
    }
    return text
        + block(
            wheels || world.robot() instanceof WheeledRobot ? ofWheels(world.robot()) : of(world));
  }

  private static String block(Tracking bounds) {
    StringBuilder text = new StringBuilder("tracking:\n");
    text.append(bounds.takesVelocities() ? "  command: velocity\n" : "");
    TrackingKeys.of(bounds)
        .forEach((key, value) -> text.append("  " + key + ": " + Text.number(value, 12) + "\n"));
    return text.toString();
  }
}
