package org.vnav.planning.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Mission;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.agent.Agents;
import org.vnav.planning.internal.learn.KernelFilter;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * One search, as {@code vnav plan} asks for it.
 *
 * @param planner null for blossom, or blossom-vf where there is a model or a kernel
 * @param model a file from {@code vnav learn}; null for the kernel, or else a cached model
 * @param cache null for the usual folder
 * @param pruning {@code adaptive} or {@code strict}; null for the first
 * @param timeout wall seconds
 */
public record PlanQuery(
    @Nullable String planner,
    @Nullable Path model,
    @Nullable Path cache,
    boolean twoTrees,
    String growth,
    boolean endsViable,
    @Nullable String pruning,
    long maxIterations,
    double timeout) {
  public static final long USUAL_ITERATIONS = Options.USUAL_ITERATIONS;

  /**
   * What a search found.
   *
   * @param run follows the plan from the mission's start, if there is one
   * @param duration seconds that the plan lasts
   * @param seconds that the search took
   */
  public record Found(Simulation run, double duration, double seconds) {}

  /** The values of {@code planner}. */
  public static List<String> planners() {
    return Options.words(Planner.Algorithm.class);
  }

  public Found search(Setup setup) {
    Optional<Kernel> kernel = setup.precomputed(Kernel.class);
    String usual = model != null || kernel.isPresent() ? "blossom-vf" : "blossom";
    Planner.Algorithm algorithm =
        choice("--planner", Planner.Algorithm.class, planner == null ? usual : planner);
    Options.Growth how = choice("--growth", Options.Growth.class, growth);
    Mission mission = setup.mission();
    AgentSpace space = new AgentSpace(setup.world(), Agents.of(setup.world(), kernel), 0);
    if (setup.world().tracking().isPresent()) {
      setup.log().accept("note: a plan is for the ideal model, and keeps no margin for tracking");
    }
    Filter filter = filter(algorithm, space, kernel, setup.log());
    long started = System.nanoTime();
    Options options =
        Options.of(algorithm, filter, setup.seed())
            .withShape(twoTrees, how)
            .endingViable(endsViable)
            .adapting(!"strict".equals(pruning))
            .withLimit(maxIterations, () -> (System.nanoTime() - started) / 1e9 > timeout);
    Search search = Search.run(space, options, mission);
    double seconds = (System.nanoTime() - started) / 1e9;
    return new Found(PlanMethod.following(space, search, mission), search.seconds(), seconds);
  }

  private static <E extends Enum<E>> E choice(String option, Class<E> type, String word) {
    return Blame.on(option, () -> Options.parse(type, word));
  }

  private Filter filter(
      Planner.Algorithm algorithm,
      AgentSpace space,
      Optional<Kernel> kernel,
      Consumer<String> log) {
    if (algorithm != Planner.Algorithm.BLOSSOM_VF) {
      if (model != null || pruning != null) {
        throw new InputException(
            model != null ? "--model" : "--pruning",
            "only blossom-vf uses a model",
            "use --planner blossom-vf");
      }
      return Filter.NONE;
    }
    if (model == null && kernel.isPresent()) {
      log.accept("filtering with the kernel");
      return new KernelFilter(kernel.get());
    }
    return ViabilityModels.obtain(model, cache, space, log).filter(space);
  }
}
