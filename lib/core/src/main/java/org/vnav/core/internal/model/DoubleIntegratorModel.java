package org.vnav.core.internal.model;

import org.vnav.core.internal.Text;
import org.vnav.core.internal.solver.TubeChoice;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** The default robot. */
final class DoubleIntegratorModel implements RobotModel {
  @Override
  public String name() {
    return DoubleIntegrator.MODEL;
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
    robot.only(
        "radius",
        "max_acceleration",
        "max_speed",
        "min_speed",
        "top_speed",
        "max_turn_rate",
        "lidar");
    return new DoubleIntegrator(
        robot.number("radius"),
        robot.number("max_acceleration"),
        robot.number("max_speed"),
        robot.number("min_speed", 0),
        robot.number("top_speed", Double.POSITIVE_INFINITY),
        robot.number("max_turn_rate", Double.POSITIVE_INFINITY));
  }

  @Override
  public World finish(World plain, Section world) {
    World read =
        world
            .get("robot")
            .find("lidar")
            .map(
                keys ->
                    plain.toBuilder()
                        .extension(LidarSpec.read(keys, plain.robot().radius()))
                        .build())
            .orElse(plain);
    Tracking bounds = read.tracking().orElse(null);
    if (bounds != null && !bounds.takesVelocities() && !world.get("tracking").has("reserve")) {
      Section block = world.get("tracking");
      return block.make(() -> withUsualReserve(read, bounds, block));
    }
    double limit = read.doubleIntegrator().maxAcceleration();
    if (bounds != null && bounds.reserve() >= limit) {
      throw world
          .get("tracking")
          .get("reserve")
          .error(
              "reserve leaves nothing of max_acceleration, " + Text.number(limit) + " m/s²",
              "keep reserve below robot.max_acceleration: the lattice gets the rest");
    }
    return read;
  }

  private static World withUsualReserve(World read, Tracking bounds, Section block) {
    double reserve = TubeChoice.usualReserve(bounds, read.doubleIntegrator());
    World world = read.toBuilder().tracking(bounds.withReserve(reserve)).build();
    // This refuses bounds that need all of the robot's acceleration.
    block.note("vnav chose a reserve of " + Text.number(Tube.margins(world).reserve()) + " m/s^2");
    return world;
  }
}
