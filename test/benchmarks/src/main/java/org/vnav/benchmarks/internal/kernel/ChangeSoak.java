package org.vnav.benchmarks.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.change.ScriptedChanges;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * Crates that appear anywhere and go again, around robots with the worst errors that their bounds
 * allow. Kernels come ready late, as in a node. A crate may appear too near to be missed, so what
 * counts is a violation that begins after the swap with no ERROR before it.
 *
 * <p>Arguments: the runs for each world, and the first seed.
 */
public final class ChangeSoak {
  private static final double SECONDS = 30;

  /** Seconds between the moments at which a kernel may be ready, and that two of them can take. */
  private static final double READY = 0.15;

  private static final double UNPROMISED = 2.5 * READY;

  private static final List<String> WORLDS =
      List.of("pallet", "doorway", "wheeled/doorway", "compactor", "sliding_door");

  private ChangeSoak() {}

  public static void main(String[] args) {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 60;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
    Bench.row(
        "| World | Runs | Swaps | Runs with an ERROR | With a violation | With one unannounced | Goals |");
    Bench.row("|---|--:|--:|--:|--:|--:|--:|");
    for (String name : WORLDS) {
      World world = Bench.world(name);
      Object kernel = Precomputer.of(world).job(world).solve(1, part -> {}, line -> {}).data();
      long[] sums = new long[5];
      for (int seed = first; seed < first + runs; seed++) {
        long[] counts = run(world, kernel, seed);
        Arrays.setAll(sums, k -> sums[k] + counts[k]);
      }
      Bench.row(
          "| %s | %d | %d | %d | %d | %d | %d |",
          name, runs, sums[0], sums[1], sums[2], sums[3], sums[4]);
    }
  }

  private static List<Input.WorldChange> script(Box bounds, SplittableRandom random) {
    List<Input.WorldChange> changes = new ArrayList<>();
    Deque<Obstacle> crates = new ArrayDeque<>();
    for (double time = 1; time < SECONDS; time += random.nextDouble(0.05, 5)) {
      if (crates.size() > random.nextInt(3)) {
        crates.remove();
      } else {
        Vec2 at =
            bounds
                .min()
                .plus(
                    new Vec2(
                        random.nextDouble(bounds.width()), random.nextDouble(bounds.height())));
        crates.add(
            Obstacle.fixed(Double.toString(time), new Disc(at, random.nextDouble(0.05, 0.4))));
      }
      changes.add(
          new Input.StillObstacles(time, Input.StillObstacles.LASTING, List.copyOf(crates)));
    }
    return changes;
  }

  private static long[] run(World plain, Object kernel, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    World world =
        plain.toBuilder().extension(new ScriptedChanges(script(plain.bounds(), random))).build();
    Setup setup =
        Setup.of(world)
            .withSeed(seed)
            .withPrecomputed(kernel)
            .inNode(Planning.replay(Planning.NODE_LEAD, step -> false));
    setup = world.tracking().isPresent() ? setup.withSetting("errors", "worst") : setup;
    if (seed % 3 != 0) {
      setup = setup.withSetting("commander", seed % 3 == 1 ? "goals" : "hostile");
    }
    Method method = Methods.choose(setup, null);
    long[] rounds = {0};
    Environment.Source computer =
        (time, measured, out) -> {
          if (time >= READY * rounds[0]) {
            rounds[0]++;
            out.accept(new Input.KernelReady(time));
          }
        };
    NavigableSet<Double> errors = new TreeSet<>();
    Observer watch =
        new Observer() {
          @Override
          public void decided(double time, State measured, Command command) {
            if (command.reason.level() == Reason.Level.ERROR) {
              errors.add(time);
            }
          }
        };
    Environment environment = Methods.environment(method, setup).withSources(List.of(computer));
    Outcome outcome =
        Simulator.run(Simulation.of(environment, method.pipeline(setup)), SECONDS, watch);
    List<Violation> unannounced =
        outcome.verdict().episodes().stream()
            .filter(each -> each.time() > appeared(each) + UNPROMISED)
            .filter(each -> errors.subSet(each.time() - 0.1, each.time()).isEmpty())
            .toList();
    unannounced.forEach(each -> System.err.println("seed " + seed + ": " + each.describe()));
    return new long[] {
      (Long) outcome.figures().getOrDefault("kernel_swaps", 0L),
      errors.isEmpty() ? 0 : 1,
      outcome.verdict().safe() ? 0 : 1,
      unannounced.isEmpty() ? 0 : 1,
      outcome.verdict().goalsReached()
    };
  }

  /** A crate is named for its time. All else was there from the start. */
  private static double appeared(Violation violation) {
    Matcher crate = Pattern.compile("collision\\(([\\d.]+)\\)").matcher(violation.rule());
    return crate.matches() ? Double.parseDouble(crate.group(1)) : Double.NEGATIVE_INFINITY;
  }
}
