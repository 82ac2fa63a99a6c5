package org.vnav.planning.internal.agent;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;

/** The keys of the built-in agents in a world file. */
public final class AgentReaders {
  private AgentReaders() {}

  /** What the four models share. */
  abstract static class Reader implements RobotModel {
    @Override
    public List<String> topLevelKeys() {
      return List.of(EnvelopeSpec.KEY);
    }

    @Override
    public boolean takesGoalStates() {
      return true;
    }

    @Override
    public World finish(World read, Section world) {
      world.refuseKernelKeys(name(), "rules", "tracking", "lattice");
      Agent agent = (Agent) read.robot();
      read.mission()
          .ifPresent(mission -> checkStart(agent, mission, world.get("mission").get("start")));
      read.mission()
          .ifPresent(mission -> world.get("mission").make(() -> GoalState.of(mission, agent)));
      return world.has(EnvelopeSpec.KEY)
          ? read.toBuilder()
              .extension(EnvelopeSpec.read(world.get(EnvelopeSpec.KEY), agent))
              .build()
          : read;
    }

    private static void checkStart(Agent agent, Mission mission, Section start) {
      StateLayout layout = new StateLayout(agent);
      State state =
          layout.toState(
              layout.start(mission), agent.controls().get(0), new State(layout.extras().size()));
      Vec2 velocity = new Vec2(state.vx, state.vy);
      if (start.has("velocity")
          && velocity.distance(mission.velocity()) > 0.01 * agent.topSpeed()) {
        throw start
            .get("velocity")
            .error(
                "this " + agent.model() + " cannot start with the velocity " + mission.velocity(),
                agent instanceof Steered
                    ? "leave it out: speed and heading give it"
                    : "give [0, vy]");
      }
    }

    /** Seconds; shorter steps than a millisecond would make trees of no use. */
    static double step(Section robot, double usual) {
      double step = robot.number("step", usual);
      if (step < 0.001 || step > 60) {
        throw robot.get("step").error("step is " + Text.number(step), "give 0.001 to 60 seconds");
      }
      return step;
    }
  }

  /** Reads {@code inertial_point}. */
  public static final class OfPoint extends Reader {
    @Override
    public String name() {
      return InertialPoint.MODEL;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only("radius", "acceleration", "max_speed", "min_speed", "step");
      return new InertialPoint(
          robot.number("radius"),
          robot.number("acceleration"),
          robot.number("max_speed"),
          robot.number("min_speed", 0),
          step(robot, 0.25),
          false);
    }
  }

  /** Reads {@code dubins_car}. */
  public static final class OfCar extends Reader {
    @Override
    public String name() {
      return DubinsCar.MODEL;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only("radius", "speed", "wheelbase", "max_steering", "step");
      robot.noteOverhang(
          robot.number("radius"), "the front axle (wheelbase)", robot.number("wheelbase"));
      return new DubinsCar(
          robot.number("radius"),
          robot.number("speed"),
          robot.number("wheelbase"),
          robot.number("max_steering"),
          step(robot, 0.25));
    }
  }

  /** Reads {@code bike}. */
  public static final class OfBike extends Reader {
    @Override
    public String name() {
      return Bike.MODEL;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only("radius", "speed", "wheelbase", "max_steering", "height", "max_lean", "step");
      robot.noteOverhang(
          robot.number("radius"), "the front wheel (wheelbase)", robot.number("wheelbase"));
      return new Bike(
          robot.number("radius"),
          robot.number("speed"),
          robot.number("wheelbase"),
          robot.number("max_steering"),
          robot.number("height"),
          robot.number("max_lean"),
          step(robot, 0.2));
    }
  }

  /** Reads {@code lunar_lander}. */
  public static final class OfLander extends Reader {
    @Override
    public String name() {
      return Lander.MODEL;
    }

    @Override
    public Robot read(Section robot, Section world) {
      robot.only("radius", "gravity", "max_thrust", "max_speed", "landing_speed", "step");
      return new Lander(
          robot.number("radius"),
          robot.number("gravity", 1.62),
          robot.number("max_thrust"),
          robot.number("max_speed"),
          robot.number("landing_speed", 0.5),
          step(robot, 0.25));
    }
  }
}
