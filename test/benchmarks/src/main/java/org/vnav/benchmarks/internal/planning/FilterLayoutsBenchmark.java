package org.vnav.benchmarks.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * The learned filter against the plain planner, on random pairs of vehicle and layout, each with a
 * model learned in that layout. Arguments: the pairs (30), and the first pair's seed (2010). Every
 * first plan is judged.
 */
public final class FilterLayoutsBenchmark {
  /** A pair gets at least so many queries, and more until the plain planner has had some time. */
  private static final int QUERIES = 10;

  private static final double MILLIS = 100;
  private static final long LIMIT = 60_000;
  private static final int WARM_UP = 3;

  /** The sums of one planner's queries. */
  private static final class Tally {
    int unsolved;
    double millis;
    double iterations;

    double run(AgentSpace space, Options options) {
      double started = Lab.millis();
      Search search =
          Search.run(
              space, options.withLimit(LIMIT, () -> false), space.world.mission().orElseThrow());
      double taken = Lab.millis() - started;
      millis += taken;
      iterations += search.iterations();
      unsolved +=
          (options.seed() == 0 ? Lab.solved(space, search) : search.plan().isPresent()) ? 0 : 1;
      return taken;
    }
  }

  private FilterLayoutsBenchmark() {}

  public static void main(String[] args) {
    int pairs = args.length > 0 ? Integer.parseInt(args[0]) : 30;
    long first = args.length > 1 ? Long.parseLong(args[1]) : 2010;
    List<Double> byPair = new ArrayList<>();
    List<Double> byQuery = new ArrayList<>();
    for (int seed = 0; seed < WARM_UP; seed++) {
      var unused = compare(seed, new ArrayList<>());
    }
    Bench.row("%s", "The pairs above warm the code up, and do not count.");
    for (long seed = first; seed < first + pairs; seed++) {
      byPair.add(compare(seed, byQuery));
    }
    summarize("pairs", byPair);
    summarize("single queries", byQuery);
  }

  /** Returns the filtered planner's time over the plain one's, and adds that of each query. */
  private static double compare(long pair, List<Double> byQuery) {
    AgentSpace space = AgentSpace.of(Layouts.world(pair));
    Filter filter =
        ViabilityModel.learn(List.of(space), ViabilityModel.Training.USUAL).filter(space);
    Tally plain = new Tally();
    Tally filtered = new Tally();
    int seed = 0;
    for (; seed < QUERIES || plain.millis < MILLIS; seed++) {
      // The second of two like searches finds the caches warm, so they take turns at going first.
      Options without = Options.of(Planner.Algorithm.BLOSSOM, Filter.NONE, seed);
      Options with = Options.of(Planner.Algorithm.BLOSSOM_VF, filter, seed);
      double early = seed % 2 == 0 ? filtered.run(space, with) : 0;
      double yardstick = plain.run(space, without);
      byQuery.add((seed % 2 == 0 ? early : filtered.run(space, with)) / yardstick);
    }
    Bench.row(
        "%5d %-14s %4d queries, plain %6.1f ms; with the filter: iterations %.2f, time %.2f; unsolved %d, %d",
        pair,
        Layouts.name(pair),
        seed,
        plain.millis / seed,
        filtered.iterations / plain.iterations,
        filtered.millis / plain.millis,
        plain.unsolved,
        filtered.unsolved);
    return filtered.millis / plain.millis;
  }

  private static void summarize(String name, List<Double> ratios) {
    double[] sorted = ratios.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    int n = sorted.length;
    Bench.row(
        "%d %s: time with the filter over time without: least %.2f, median %.3f, most %.2f; %d over 2",
        n,
        name,
        sorted[0],
        (sorted[n / 2] + sorted[(n - 1) / 2]) / 2,
        sorted[n - 1],
        Arrays.stream(sorted).filter(ratio -> ratio > 2).count());
  }
}
