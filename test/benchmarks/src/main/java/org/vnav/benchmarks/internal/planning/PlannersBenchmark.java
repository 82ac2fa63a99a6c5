package org.vnav.benchmarks.internal.planning;

import java.util.List;
import java.util.Locale;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * Table 4.1 of the thesis again: means over 20 seeds, with models learned on the cluttered worlds
 * alone. As there, the filter is strict and a plan may end anywhere. Every plan is simulated from
 * its start and judged. Arguments: the agents, by default all.
 */
public final class PlannersBenchmark {
  private static final int SEEDS = 20;
  private static final long LIMIT = 100_000;

  /** The sums of one planner's runs. */
  private static final class Tally {
    int solved;
    double millis;
    double iterations;
    double nodes;

    void run(AgentSpace space, Options options) {
      double started = Lab.millis();
      Search search =
          Search.run(
              space,
              options.endingViable(false).adapting(false).withLimit(LIMIT, () -> false),
              space.world.mission().orElseThrow());
      millis += Lab.millis() - started;
      iterations += search.iterations();
      nodes += search.nodes();
      solved += Lab.solved(space, search) ? 1 : 0;
    }

    String text() {
      return String.format(
          Locale.ROOT,
          "%2d %6.1f %7.0f %7.0f",
          solved,
          millis / SEEDS,
          iterations / SEEDS,
          nodes / SEEDS);
    }
  }

  private PlannersBenchmark() {}

  public static void main(String[] args) {
    String heads = "ok     ms   iter.   nodes";
    Bench.row("%-15s | %-25s | %-25s | %-25s | gain in", "", "rrt-ct", "blossom", "blossom-vf");
    Bench.row("%-15s | %s | %s | %s | iter.  time", "world", heads, heads, heads);
    for (String agent : args.length > 0 ? List.of(args) : List.of("point", "car", "bike")) {
      AgentSpace home = AgentSpace.of(Bench.world(agent + "_complex"));
      double started = Lab.millis();
      ViabilityModel model = ViabilityModel.learn(List.of(home), ViabilityModel.Training.USUAL);
      double learning = Lab.millis() - started;
      var unused = compare(home, model, -SEEDS, 0, false); // Warms the code up.
      for (String layout : List.of("complex", "rooms", "showroom")) {
        String name = agent + "_" + layout;
        Tally[] all = compare(AgentSpace.of(Bench.world(name)), model, 0, SEEDS, true);
        Bench.row(
            "%-15s | %s | %s | %s | %5.1f %5.1f",
            name,
            all[0].text(),
            all[1].text(),
            all[2].text(),
            all[1].iterations / all[2].iterations,
            all[1].millis / all[2].millis);
      }
      Bench.row(
          "  learned once in %.0f ms, with %d support vectors", learning, model.supportVectors());
    }
  }

  /** The planners take turns, so that a change in the machine's load touches them alike. */
  private static Tally[] compare(
      AgentSpace space, ViabilityModel model, int first, int end, boolean withTendency) {
    Tally[] all = {new Tally(), new Tally(), new Tally()};
    for (int seed = first; seed < end; seed++) {
      if (withTendency || seed == first) {
        all[0].run(space, Options.of(Planner.Algorithm.RRT_CT, Filter.NONE, seed));
      }
      all[1].run(space, Options.of(Planner.Algorithm.BLOSSOM, Filter.NONE, seed));
      all[2].run(space, Options.of(Planner.Algorithm.BLOSSOM_VF, model.filter(space), seed));
    }
    return all;
  }
}
