package org.vnav.scenario.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.ros.internal.node.Node;
import org.vnav.scenario.internal.gazebo.GazeboPlant;
import org.vnav.scenario.internal.plant.PlantSetup;

/** Plays a world: its movers, its markers and a plant for the robot. */
public final class ScenarioNode {
  public static final String NAME = "scenario_publisher";

  /**
   * What a program that runs the navigator in the same process knows of it.
   *
   * @param navigator completed once that listens, with what tells the scenario time from which a
   *     run is over
   * @param knowsNavigator whether there is such a program, so that the first odometry is surely
   *     heard
   * @param observers more observers of the simulation
   */
  public record Supervisor(
      CompletableFuture<DoublePredicate> navigator,
      boolean knowsNavigator,
      Function<Plant, List<Observer>> observers) {
    static Supervisor none() {
      return new Supervisor(
          CompletableFuture.completedFuture(time -> false), false, plant -> List.of());
    }
  }

  private ScenarioNode() {}

  /** Whether a plant heeds an option of a method. */
  public static boolean heeds(Option<?> option) {
    return PlantSetup.heeds(option);
  }

  public static void attach(Node node) {
    play(node);
  }

  /** Like {@link #attach}, and returns the coming outcome if the plant is the built-in one. */
  public static Optional<CompletableFuture<Outcome>> play(Node node) {
    return play(node, Supervisor.none());
  }

  /** The same under a supervisor. */
  public static Optional<CompletableFuture<Outcome>> play(Node node, Supervisor supervisor) {
    Path path =
        node.parameters()
            .path("world", "the world file")
            .orElseThrow(
                () ->
                    node.parameters()
                        .refuse(
                            "world", "no world is given", "add -p world:=FILE after --ros-args"));
    String plant =
        node.parameters()
            .choice(
                "plant",
                List.of("builtin", "gazebo", "none"),
                "what simulates the robot; none only draws the world");
    WorldFile file =
        Container.isKernelFile(path)
            ? Container.read(path, kernel -> kernel.world())
            : WorldFile.read(path);
    file.notes().forEach(node.log()::info);
    World world = file.world();
    LeftOut.lines(world).forEach(node.log()::warn);
    SceneMarkers.attach(node, world);
    return Blame.on(path, () -> start(plant, node, world, supervisor));
  }

  private static Optional<CompletableFuture<Outcome>> start(
      String plant, Node node, World world, Supervisor supervisor) {
    if (plant.equals("gazebo")) {
      GazeboPlant.attach(node, world);
    }
    return plant.equals("builtin")
        ? Optional.of(new BuiltinPlant(node, world, supervisor).start())
        : Optional.empty();
  }
}
