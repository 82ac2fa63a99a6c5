package org.vnav.benchmarks.internal.racing;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.World;
import org.vnav.racing.internal.LapMonitor;
import org.vnav.racing.internal.RacingMethod;
import org.vnav.racing.internal.kernel.TrackSolver;

/**
 * Races on F1TENTH's actuators, against the same car on ideal ones. Arguments: the laps for each
 * track, the first seed of the generated tracks and of the errors, and any of {@code anvil}, {@code
 * aut}, {@code esp}, {@code orca} and {@code generated=N}. It exits with 1 if a race is bad.
 */
public final class ActuatorsSoak {
  private static final String STEERING = ", max_steering_rate: 3.2";
  private static final String TRACKING =
      "tracking: {rate: 50, latency: 0.04, lag: 0.1, position_error: 0.02, heading_error: 0.01,"
          + " velocity_error: 0.05}";

  /** For the 1:43 car, with errors to its scale. With 2 cm its track has no room for the margin. */
  private static final String SMALL =
      "tracking: {rate: 50, latency: 0.04, lag: 0.1, position_error: 0.004, heading_error: 0.01,"
          + " velocity_error: 0.02}";

  private static final int LAPS_A_RACE = 5;

  private ActuatorsSoak() {}

  public static void main(String[] args) {
    int laps = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 2000;
    List<String> names =
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of("anvil", "aut", "esp", "orca", "generated=16");
    int bad = 0;
    for (String name : names) {
      if (name.startsWith("generated=")) {
        for (int k = 0; k < Integer.parseInt(name.substring("generated=".length())); k++) {
          String rows = Circuits.generated(seed + k);
          bad +=
              race(
                  "generated " + (seed + k),
                  (robot, lines) -> Circuits.oneTenth(rows, robot, lines),
                  TRACKING,
                  laps,
                  seed + 100L * k);
        }
      } else if (name.equals("orca")) {
        bad += race(name, Circuits::orca, SMALL, laps, seed);
      } else {
        bad +=
            race(
                name,
                (robot, lines) -> Circuits.oneTenth(Circuits.rows(name), robot, lines),
                TRACKING,
                laps,
                seed);
      }
    }
    System.exit(bad == 0 ? 0 : 1);
  }

  /** Races on one track, whose world takes more keys for the robot and more lines. */
  private static int race(
      String name, BiFunction<String, String, World> track, String bounds, int laps, long seed) {
    double started = Circuits.cpuSeconds();
    Setup ideal = solved(track.apply("", "")).withSetting("plant", "tyres");
    Simulation yardstick = new RacingMethod().prepare(ideal.withSetting("laps", "2"));
    Outcome idealRace = Simulator.run(yardstick, 600);
    List<Double> idealLaps = LapMonitor.lapTimes(yardstick);
    double idealLap = idealLaps.size() == 2 ? idealLaps.get(1) : Double.NaN;

    Setup real = solved(track.apply(STEERING, bounds));
    DoubleSummaryStatistics flying = new DoubleSummaryStatistics();
    int driven = 0;
    int bad = 0;
    long exits = 0;
    long stops = 0;
    double clearance = Double.POSITIVE_INFINITY;
    double deviation = 0;
    for (int race = 0; race * LAPS_A_RACE < laps; race++) {
      Simulation run =
          new RacingMethod()
              .prepare(
                  real.withSeed(seed + race)
                      .withSetting("errors", race % 2 == 0 ? "worst" : "random")
                      .withSetting("laps", Integer.toString(LAPS_A_RACE)));
      Outcome outcome = Simulator.run(run, 600);
      List<Double> times = LapMonitor.lapTimes(run);
      times.stream().skip(1).forEach(flying::accept);
      driven += times.size();
      bad += outcome.good() && times.size() == LAPS_A_RACE ? 0 : 1;
      exits += outcome.verdict().violations();
      stops += (Long) outcome.figures().getOrDefault("emergency_stops", 0L);
      clearance = Math.min(clearance, outcome.verdict().minClearance());
      deviation =
          Math.max(deviation, (Double) outcome.figures().getOrDefault("max_deviation", 0.0));
    }
    System.out.printf(
        Locale.ROOT,
        "%-15s %4d laps, %d exits, %d emergency stops, %d bad races; lap %.2f s against %.2f s%s (%+.1f%%);"
            + " clearance %.0f mm, deviation %.0f mm; %.0f CPU s%n",
        name,
        driven,
        exits,
        stops,
        bad,
        flying.getAverage(),
        idealLap,
        idealRace.good() ? "" : ", in a bad race",
        100 * (flying.getAverage() / idealLap - 1),
        1000 * clearance,
        1000 * deviation,
        Circuits.cpuSeconds() - started);
    return bad;
  }

  private static Setup solved(World world) {
    return Setup.of(world)
        .withPrecomputed(new TrackSolver(world).solve(1, done -> {}, line -> {}).tables());
  }
}
