package org.vnav.benchmarks.internal.kernel;

import java.util.List;
import java.util.SplittableRandom;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.World;

/**
 * Robots with the worst errors that their bounds allow, at doors with random bounds that behave in
 * every way that those allow. One run in three has a hostile commander behind the filter.
 *
 * <p>Arguments: the runs for each robot and behaviour, and the first seed.
 */
public final class DoorSoak {
  private static final double SECONDS = 45;

  private static final List<String> WORLDS = List.of("doorway", "wheeled/doorway", "sliding_door");

  private DoorSoak() {}

  public static void main(String[] args) {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 60;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
    Bench.row("| World | Door | Runs | Violations | With an ERROR | Missions that passed it |");
    Bench.row("|---|---|--:|--:|--:|--:|");
    for (String name : WORLDS) {
      World world = Bench.world(name);
      Object kernel = Precomputer.of(world).job(world).solve(1, part -> {}, line -> {}).data();
      for (Door.Behaviour behaviour : Door.Behaviour.values()) {
        int[] counts = new int[4];
        for (int seed = first; seed < first + runs; seed++) {
          Outcome outcome = run(world, kernel, behaviour, seed);
          boolean mission = seed % 3 == 0;
          counts[0] += outcome.verdict().safe() ? 0 : 1;
          counts[1] += outcome.lapses().isEmpty() ? 0 : 1;
          counts[2] += mission && outcome.verdict().goalsReached() > 0 ? 1 : 0;
          counts[3] += mission ? 1 : 0;
          if (!outcome.verdict().safe() || !outcome.lapses().isEmpty()) {
            System.err.println(name + " " + behaviour + ", seed " + seed + ": " + outcome);
          }
        }
        Bench.row(
            "| %s | %s | %d | %d | %d | %d of %d |",
            name, behaviour.key(), runs, counts[0], counts[1], counts[2], counts[3]);
      }
    }
  }

  private static Outcome run(World plain, Object kernel, Door.Behaviour behaviour, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int kind = random.nextInt(3);
    Door door =
        new Door(
            "door",
            gap(plain),
            kind == 0 ? 0 : random.nextDouble(3, 20),
            kind == 1 ? 0 : random.nextDouble(0.5, 10),
            new Door.Simulated(behaviour, random.nextDouble(0.5, 3), random.nextDouble(1, 10)));
    World world = plain.toBuilder().extension(new Doors(List.of(door))).build();
    Setup setup =
        Setup.of(world).withSeed(seed).withPrecomputed(kernel).withSetting("errors", "worst");
    if (seed % 3 != 0) {
      setup = setup.withSetting("commander", seed % 3 == 1 ? "goals" : "hostile");
    }
    return Simulator.run(Methods.choose(setup, null).prepare(setup), SECONDS);
  }

  /** The opening between the two walls of a world. */
  private static Box gap(World world) {
    Box south = world.obstacles().get(0).shape().extent();
    Box north = world.obstacles().get(1).shape().extent();
    return Box.of(south.min().x(), south.max().y(), south.max().x(), north.min().y());
  }
}
