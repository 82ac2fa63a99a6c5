package org.vnav.ics.internal.model;

import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.model.Footprints;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;

/** The keys of the two robot models in a world file. */
public final class VehicleReaders {
  /** Seconds that braking from the top speed may take. */
  private static final double LONGEST_STOP = 100;

  private VehicleReaders() {}

  /** Reads {@code car_like}. */
  public static final class Car implements RobotModel {
    @Override
    public String name() {
      return CarLike.MODEL;
    }

    @Override
    public boolean takesGoalStates() {
      return true;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only(
          "radius",
          "footprint",
          "wheelbase",
          "max_speed",
          "max_reverse_speed",
          "max_acceleration",
          "max_steering",
          "max_steering_rate");
      double wheelbase = robot.number("wheelbase");
      Optional<Polygon> footprint =
          robot.oneOf("footprint", "radius").equals("footprint")
              ? Optional.of(Footprints.read(robot.get("footprint")))
              : Optional.empty();
      if (footprint.isEmpty()) {
        robot.noteOverhang(
            robot.number("radius"), "the front axle (wheelbase)", wheelbase, "a footprint");
      } else if (Planar.distance(footprint.get(), new Vec2(wheelbase, 0)) > 0) {
        robot
            .get("footprint")
            .note(
                "the front axle, at ("
                    + Text.number(wheelbase)
                    + ", 0), is outside the footprint, and is not protected. Give the footprint about the middle of the rear axle");
      }
      return new CarLike(
          footprint
              .map(outline -> outline.reachFrom(Vec2.ZERO))
              .orElseGet(() -> robot.number("radius")),
          footprint,
          wheelbase,
          robot.number("max_speed"),
          robot.number("max_reverse_speed", 0),
          robot.number("max_acceleration"),
          robot.number("max_steering"),
          robot.number("max_steering_rate"));
    }

    @Override
    public World finish(World read, Section world) {
      read.mission().ifPresent(mission -> checkStart((CarLike) read.robot(), mission, world));
      return withoutKernelKeys(read, world);
    }

    private static void checkStart(CarLike car, Mission mission, Section world) {
      Vec2 forward = new Vec2(Math.cos(mission.heading()), Math.sin(mission.heading()));
      double speed = mission.velocity().length();
      double ahead = mission.velocity().dot(forward);
      if (speed > (ahead < 0 ? car.maxReverseSpeed() : car.maxSpeed())
          || Math.abs(ahead) < 0.9999 * speed) {
        throw world
            .get("mission")
            .get("start")
            .error(
                "a car cannot have the velocity " + mission.velocity() + " at this heading",
                "give a velocity along the heading and within max_speed or max_reverse_speed, or leave it out");
      }
    }
  }

  /** Reads {@code spaceship}. */
  public static final class Ship implements RobotModel {
    @Override
    public String name() {
      return Spaceship.MODEL;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only("radius", "max_thrust", "max_torque", "cruise_speed");
      return new Spaceship(
          robot.number("radius"),
          robot.number("max_thrust"),
          robot.number("max_torque"),
          robot.number("cruise_speed"));
    }

    @Override
    public World finish(World read, Section world) {
      world.refuseKernelKeys(name(), "tracking");
      return withoutKernelKeys(read, world);
    }
  }

  /** Refuses what only a kernel can honour, rather than ignoring it. */
  private static World withoutKernelKeys(World read, Section world) {
    String robot = "a " + read.robot().model();
    world.refuseKernelKeys(read.robot().model(), "rules", "lattice");
    for (Section obstacle : world.items("obstacles")) {
      if (obstacle.has("motion") && obstacle.get("motion").has("waypoints")) {
        throw obstacle
            .get("motion")
            .error(
                robot + " cannot avoid an obstacle on waypoints",
                "give it a straight or circular path under tracked.movers");
      }
    }
    return read;
  }

  static void checkStop(double speed, double acceleration) {
    if (speed / acceleration > LONGEST_STOP) {
      throw new InputException(
          "stopping from " + Text.number(speed) + " m/s would take over 100 s",
          "lower the speed, or raise the acceleration");
    }
  }
}
