package org.vnav.core.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.World;

/**
 * A named choice of platform, policy and guards, with the simulated robot that goes with it. To add
 * one, list a public class with a public constructor in {@code
 * META-INF/services/org.vnav.core.internal.method.Method}. It then runs, launches, records and
 * replays with no other edit. It keeps no state, and the same setup gives the same run.
 */
public interface Method {
  /** The value of {@code --method}. */
  String name();

  boolean handles(World world);

  /** Of the methods that handle a world, the highest is the default. The kernel's is 0. */
  default int rank(World world) {
    return 1;
  }

  /** Every option that it heeds. Its {@code mode} says whether it navigates, filters or both. */
  List<Option<?>> options();

  /** Why one of its options would have no effect in a setup; empty if it has one. */
  default Optional<String> whyUnused(Option<?> option, Setup setup) {
    return switch (option.key()) {
      case "input", "request_timeout", "blending" -> setup.onlyWhenFiltering();
      case "policy" ->
          setup.filtering() ? Optional.of("a filter has no mission") : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Whether a node waits for a kernel file, which {@link Precomputer} makes. */
  default boolean needsKernel() {
    return false;
  }

  /** Whether its shield takes the guards of {@link GuardedBlock}s, through {@link Setup#guards}. */
  default boolean takesMoreGuards() {
    return false;
  }

  /** Whether it guards the robot with a lidar, and so may be used among unknown obstacles. */
  default boolean usesLidar(World world) {
    return false;
  }

  /** The controller. With {@link Setup#unguarded} its promise is {@link Promise#NONE}. */
  Pipeline pipeline(Setup setup);

  /** The simulated robot, its sensors and its commander, at the mission's start. */
  Environment environment(Setup setup);

  /**
   * What a recording is judged against: the world, and whatever else it implies, as track edges.
   */
  default Scene scene(World world) {
    return Scene.of(world);
  }

  /**
   * Its kernel, for {@code vnav validate}; empty if it has none that a recording can be held to.
   *
   * @throws InputException if it is not precomputed, and would take over {@code mostBytes}
   */
  default Optional<Viability> viability(Setup setup, double mostBytes) {
    return Optional.empty();
  }

  /** What {@code vnav query} asks with no kernel file; empty if it needs one. */
  default Optional<StateQuery.Promised> query(Setup setup) {
    return Optional.empty();
  }

  /** Its name for people, with the size of the work that a world would take. */
  default String describe(World world) {
    return name();
  }

  /** What someone who runs it on a real robot in this world should be told. */
  default List<String> caveats(World world) {
    return List.of();
  }

  /** What it would give up of the robot's abilities in a world, where that is much. */
  default List<String> warnings(World world) {
    return List.of();
  }

  /** What closes the way to the mission's goals, as far as that shows without solving. */
  default List<Obstruction> obstructions(World world) {
    return List.of();
  }

  /** Metres beyond the robot's radius that a winding way needs on each side, if that is known. */
  default OptionalDouble sideRoom(World world) {
    return OptionalDouble.empty();
  }

  /** The pipeline in a closed loop with its environment. */
  default Simulation prepare(Setup setup) {
    Environment environment = Methods.environment(this, setup);
    return Simulation.of(
        environment, StallMonitor.watch(pipeline(setup), setup.world(), setup.missionOrWait()));
  }

  /** What {@code vnav plot} shows for a time, and for a state's velocity and heading. */
  default Picture picture(Setup setup, double time, State state) {
    Simulation run = prepare(setup);
    return new Picture(run.scene(), run.display(), run.controller().promise(), time, state);
  }
}
