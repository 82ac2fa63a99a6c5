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

  static List<String> of(Rig rig, Path nodesWorld) {
    World world = rig.world();
    List<String> notes = new ArrayList<>();
    world
        .extensions(SimulatedBlock.class)
        .forEach(block -> notes.add("LEFT OUT: the block '" + block.key() + "'"));
    if (Double.isFinite(rig.builtUntil())) {
      notes.add(
          "LEFT OUT: the bodies of tracked obstacles after the first "
              + TrackedBody.MOST
              + ", which appear from "
              + Text.number(Math.max(0, rig.builtUntil()), 4)
              + " s on. They are still tracked, and seen by a cast lidar");
    }
    if (!rig.hasRobot()) {
      notes.add("the world has no mission, so no robot is placed. Add mission.start for one");
      return notes;
    }
    if (GazeboBounds.areAddedTo(world)) {
      notes.add(
          "the world has no tracking block, and Gazebo has delay. Give the nodes "
              + nodesWorld
              + ", which adds "
              + (rig.wheels().isEmpty() ? "the bounds measured in Gazebo" : "assumed bounds"));
    }
    if (world.robot() instanceof DoubleIntegrator) {
      refusal(world).ifPresent(notes::add);
    }
    if (rig.wheels().isPresent()) {
      notes.add(
          "this robot on wheels has not been run in Gazebo, and its bounds are not measured. Record a drive, and run vnav calibrate");
    }
    if (world.robot() instanceof Steerable car) {
      notes.add(
          "a car needs Gazebo Harmonic: in Fortress it steers with a lag of 1 s, which breaks the promise");
      if (car.maxSteering() > Math.PI / 4) {
        notes.add(
            "LEFT OUT: steering beyond 0.785 rad, which Gazebo's AckermannSteering cannot do. Lower max_steering");
      }
    }
    if (rig.mission().velocity().length() > 0) {
      notes.add(
          rig.wheels().isPresent()
              ? "LEFT OUT: the start's velocity, since a robot on wheels starts at rest"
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
