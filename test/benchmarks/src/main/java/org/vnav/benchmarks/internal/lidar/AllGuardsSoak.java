package org.vnav.benchmarks.internal.lidar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.PrimitiveMethod;

/**
 * All guards together in generated offices, with the worst errors. The arguments are the runs for
 * each row and the first seed: 20 and 2,000 by default. It fails if a guarded robot touches
 * anything that stands, or anyone while it moves.
 */
public final class AllGuardsSoak {
  /** Seconds of a trip at the most, and of a hostile ride. */
  private static final double TRIP = 240;

  private static final double RIDE = 30;

  private static final class Tally {
    final List<Double> times = new ArrayList<>();
    int runs;
    int crashes;
    int atRest;
    int lapsed;

    void add(String title, Outcome outcome) {
      runs++;
      outcome.verdict().goalTimes().stream().findFirst().ifPresent(times::add);
      crashes += crashed(outcome) ? 1 : 0;
      atRest += !outcome.verdict().safe() && !crashed(outcome) ? 1 : 0;
      lapsed += outcome.lapsed() > 0 ? 1 : 0;
      if (!title.isEmpty()
          && (crashed(outcome) || outcome.lapsed() > 0 || !outcome.failures().isEmpty())) {
        System.err.println(title + ": " + Trips.describe(outcome));
      }
    }

    void print(Sites.Base base, String driver) {
      Bench.row(
          "| %s | %s | %d | %d | %d | %d | %d | %.1f |",
          base.name().toLowerCase(Locale.ROOT),
          driver,
          runs,
          times.size(),
          crashes,
          atRest,
          lapsed,
          Trips.median(times));
    }
  }

  private AllGuardsSoak() {}

  public static void main(String[] args) {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 20;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 2000;
    Bench.row(
        "| Base | Driver | Runs | Arrived | Crashed | Touched at rest | With an ERROR | Median time, s |%n|---|---|---|---|---|---|---|---|");
    int crashes = 0;
    for (Sites.Base base : Sites.Base.values()) {
      Tally mission = new Tally();
      Tally hostile = new Tally();
      Tally kernelAlone = new Tally();
      for (int seed = first; seed < first + runs; seed++) {
        Setup setup = solved(Sites.office(seed, base, true), seed);
        mission.add(base + " " + seed, Trips.run(setup, null, TRIP));
        hostile.add(base + " hostile " + seed, ride(setup, true, RIDE));
        kernelAlone.add("", ride(setup, false, RIDE));
      }
      mission.print(base, "the mission");
      hostile.print(base, "hostile");
      kernelAlone.print(base, "hostile, kernel alone");
      crashes += mission.crashes + hostile.crashes;
    }
    System.exit(crashes == 0 ? 0 : 1);
  }

  /** A run with the worst errors, whose kernel is computed once. */
  static Setup solved(World world, long seed) {
    Object kernel =
        Precomputer.of(world)
            .job(world)
            .solve(Workers.defaultThreads(), done -> {}, line -> {})
            .data();
    return Setup.of(world).withSeed(seed).withSetting("errors", "worst").withPrecomputed(kernel);
  }

  /** A hostile commander behind all guards, or behind the kernel alone in the same surroundings. */
  static Outcome ride(Setup plain, boolean allGuards, double seconds) {
    Setup setup = plain.withSetting("commander", "hostile");
    Method method = Methods.choose(setup, null);
    Method kernel =
        setup.world().robot() instanceof WheeledRobot ? new PrimitiveMethod() : new KernelMethod();
    return Simulator.run(
        Simulation.of(
            Methods.environment(method, setup), (allGuards ? method : kernel).pipeline(setup)),
        seconds);
  }

  /** Whether the robot touched something that stands, or someone while it moved. */
  static boolean crashed(Outcome outcome) {
    return outcome.verdict().episodes().stream()
            .anyMatch(broken -> !broken.rule().contains("person"))
        || !outcome.figures().getOrDefault("contacts_moving", 0L).equals(0L);
  }
}
