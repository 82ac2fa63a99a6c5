package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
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
 * The bounds of the exported robot behind the bridge. {@code docs/reference/gazebo.md} has their
 * evidence.
 */
final class GazeboBounds {
  static final String OPENING = "# The world for the nodes, when Gazebo is the plant.\n";

  private static final double RATE = 100;
  private static final double LATENCY = 0.05;
  private static final double CLOCK_ERROR = 0.05;
  private static final double DISTURBANCE = 0.001;
  private static final double POSITION_ERROR = 0.001;

  /** Of wheels. The latency and the clock are the bridge's, and the rest has not been measured. */
  private static final String DIFFERENTIAL =
      """
      tracking: # ASSUMED, but for latency and clock_error
        {command: velocity, rate: 50, latency: 0.05, lag: 0.02, command_error: 0.02, turn_error: 0.03,
         position_error: 0.005, heading_error: 0.005, velocity_error: 0.02, clock_error: 0.05}
      """;

  private static final String CAR =
      """
      tracking: # ASSUMED, but for latency
        {rate: 50, latency: 0.05, lag: 0.1, position_error: 0.005, heading_error: 0.005, velocity_error: 0.05}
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

  private static double roundUp(double value) {
    return Math.ceil(value * 1000) / 1000;
  }

  /** A world file that is the one at {@code base}, with these bounds unless it has its own. */
  static String worldFile(World world, Path base) {
    StringBuilder text = new StringBuilder(OPENING);
    text.append("base: " + Quoting.yaml(base.toAbsolutePath().toString()) + "\n");
    if (areAddedTo(world) && !(world.robot() instanceof DoubleIntegrator)) {
      text.append(world.robot() instanceof Steerable ? CAR : DIFFERENTIAL);
    } else if (areAddedTo(world)) {
      text.append("tracking:\n");
      TrackingKeys.of(of(world))
          .forEach((key, value) -> text.append("  " + key + ": " + Text.number(value, 12) + "\n"));
    }
    return text.toString();
  }
}
