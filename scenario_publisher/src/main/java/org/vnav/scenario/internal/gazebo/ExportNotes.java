package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.method.SimulatedBlock;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;

/** What the user should be told of an export. */
final class ExportNotes {
  private ExportNotes() {}

  /** {@code bounded} says that the export adds bounds to the world. */
  static List<String> of(Rig rig, boolean bounded, Path nodesWorld) {
    World world = rig.world();
    List<String> notes = new ArrayList<>();
    world
        .extensions(SimulatedBlock.class)
        .forEach(block -> notes.add("LEFT OUT: the block '" + block.key() + "'"));
    if (Double.isFinite(rig.builtUntil())) {
      notes.add(
          "LEFT OUT: the bodies of some tracked obstacles from "
              + Text.number(Math.max(0, rig.builtUntil()), 4)
              + " s on, since "
              + TrackedBody.MOST
              + " are too few. They are still tracked, and seen by a cast lidar");
    }
    if (!rig.hasRobot()) {
      notes.add("the world has no mission, so no robot is placed. Add mission.start for one");
      return notes;
    }
    if (bounded) {
      notes.add(
          "the world has no tracking block, and Gazebo has delay. Give the nodes "
              + nodesWorld
              + ", which adds the bounds measured in Gazebo");
    }
    if (world.robot() instanceof DoubleIntegrator) {
      refusal(world).ifPresent(notes::add);
    }
    if (!bounded) {
      GazeboBounds.shortfall(world).ifPresent(notes::add);
    }
    if (world.robot() instanceof Steerable car && !Double.isFinite(car.maxAcceleration())) {
      notes.add(
          "Gazebo's motor and tyres are not those of this car's model, which breaks the promise");
    }
    if (rig.mission().velocity().length() > 0) {
      notes.add(
          !rig.takesRunUp()
              ? "LEFT OUT: the start's velocity, since only a holonomic robot takes a run-up"
              : "the robot starts in motion, which SDF cannot say. Give the nodes an epoch of some seconds, and scenario_publisher brings it up to speed before time 0");
    }
    return notes;
  }

  private static Optional<String> refusal(World world) {
    try {
      var unused =
          new Solver(
              world.toBuilder()
                  .tracking(world.tracking().orElseGet(() -> GazeboBounds.of(world)))
                  .build());
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(
          "the nodes will refuse this world: " + e.problem() + ". Remedy: " + e.remedy());
    }
  }
}
