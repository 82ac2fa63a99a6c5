package org.vnav.benchmarks.internal.lidar;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** A run to a goal, with default settings. */
final class Trips {
  private Trips() {}

  /** A run on the lidar alone. */
  static Outcome run(World world, long seed, double seconds) {
    return run(Setup.of(world).withSeed(seed), "lidar", seconds);
  }

  /** It ends at the first goal, at a stall, or after so many seconds. */
  static Outcome run(Setup setup, @Nullable String method, double seconds) {
    Simulation plain = Methods.choose(setup, method).prepare(setup);
    Mission mission = setup.mission();
    Environment.Monitor end =
        new Environment.Monitor() {
          @Override
          public boolean over(double time) {
            State now = plain.plant().state();
            return time >= seconds
                || mission.goals().get(0).distance(new Vec2(now.x, now.y))
                    < 0.95 * mission.tolerance();
          }
        };
    return Simulator.run(
        new Simulation(plain.environment().withMonitor(end), plain.controller(), plain.display()),
        OptionalDouble.empty(),
        List.of());
  }

  static String describe(Outcome outcome) {
    return "arrivals "
        + outcome.verdict().goalTimes()
        + ", violations "
        + outcome.verdict().violations()
        + ", lapses "
        + outcome.lapses()
        + " "
        + outcome.failures();
  }

  static double median(List<Double> values) {
    return values.stream().sorted().skip(values.size() / 2).findFirst().orElse(Double.NaN);
  }
}
