package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.view.Picture;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.report.Plot;
import org.vnav.planning.internal.PlanMethod;
import org.vnav.planning.internal.PlanQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Search for one trajectory through a mission's goals, then simulate and judge it.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  vnav plan worlds/bike_complex.yaml --planner blossom-vf --report plan.html",
      "  vnav plan worlds/car_rooms.yaml --planner blossom-vf --model car.model.yaml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldArgument input;
  @Mixin private RunFiles outputs;

  @Option(
      names = "--planner",
      completionCandidates = Candidates.Planners.class,
      paramLabel = "P",
      description =
          "rrt, rrt-ct, blossom or blossom-vf. Default: blossom, or blossom-vf given a model or a kernel.")
  private @Nullable String planner;

  @Option(
      names = "--model",
      paramLabel = "M.yaml",
      description =
          "From vnav learn. Default: the kernel if one is given, else learn and cache one.")
  private @Nullable Path modelPath;

  @Option(names = "--cache-dir", paramLabel = "DIR", description = "Default: ~/.cache/vnav.")
  private @Nullable Path cache;

  @Option(names = "--trees", paramLabel = "1|2", description = "Default: 2, from both ends.")
  private int trees = 2;

  @Option(
      names = "--growth",
      paramLabel = "G",
      description =
          "ext-ext (default), ext-con, con-ext or con-con: extend or connect, first to a random target and then to the other tree or the goal.")
  private String growth = "ext-ext";

  @Option(
      names = "--end",
      paramLabel = "viable|any",
      description = "Default: viable, a state from which the robot can go on.")
  private String end = "viable";

  @Option(
      names = "--pruning",
      paramLabel = "adaptive|strict",
      description = "Default: adaptive, which asks the filter only where that pays.")
  private @Nullable String pruning;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the search. Default: 0.")
  private long seed;

  @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 300000.")
  private long maxIterations = PlanQuery.USUAL_ITERATIONS;

  @Option(names = "--timeout", paramLabel = "S", description = "Seconds of search. Default: 60.")
  private double timeout = 60;

  @Option(names = "--plot", paramLabel = "P.png", description = "Draw the trees and the plan.")
  private @Nullable Path plotPath;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    checkOptions();
    PrintWriter err = spec.commandLine().getErr();
    WorldArgument.Loaded files = input.load(err);
    return Blame.on(files.path(), () -> plan(files, files.setup(err)));
  }

  private void checkOptions() {
    FileGuard.claim(outputs.trace, outputs.report, plotPath);
    if (trees != 1 && trees != 2) {
      throw new InputException("--trees", "there cannot be " + trees, "give 1 or 2");
    }
    if (!List.of("viable", "any").contains(end)) {
      throw new InputException("--end", "'" + end + "' is not known", "use viable or any");
    }
    if (pruning != null && !List.of("adaptive", "strict").contains(pruning)) {
      throw new InputException(
          "--pruning", "'" + pruning + "' is not known", "use adaptive or strict");
    }
    if (maxIterations < 1) {
      throw new InputException("--max-iterations", maxIterations + " is too few", "give 1 or more");
    }
    if (!(timeout > 0)) {
      throw new InputException(
          "--timeout", Text.number(timeout) + " is not a duration", "give seconds above 0");
    }
  }

  private int plan(WorldArgument.Loaded files, Setup setup) {
    PlanQuery.Found found =
        new PlanQuery(
                planner,
                modelPath,
                cache,
                trees == 2,
                growth,
                end.equals("viable"),
                pruning,
                maxIterations,
                timeout)
            .search(setup.withSeed(seed));
    Outcome outcome = judge(files.file(), found.run(), found.duration());
    // The search is not taken at its word: its controls have now been applied from the start.
    Map<String, Object> figures = new LinkedHashMap<>(outcome.figures());
    List<String> failures = new ArrayList<>(outcome.failures());
    if (failures.isEmpty() && outcome.verdict().goalsReached() < setup.mission().goals().size()) {
      failures.add("the plan's controls do not reach every goal");
    }
    figures.put("solved", failures.isEmpty() && outcome.verdict().safe());
    figures.put("seconds", Math.rint(found.seconds() * 1e5) / 1e5);
    Outcome whole =
        new Outcome(
            outcome.verdict(),
            outcome.promise(),
            outcome.seconds(),
            failures,
            outcome.lapses(),
            figures);
    return OutcomePrinter.report(whole, setup.world(), PlanMethod.NAME, json, spec.commandLine());
  }

  /** Simulates the plan, and writes the files that were asked for. */
  private Outcome judge(WorldFile file, Simulation trial, double seconds) {
    PrintWriter err = spec.commandLine().getErr();
    State start = new State(trial.plant().state().extra.length).set(trial.plant().state());
    Outcome outcome = outputs.simulate(file, trial, OptionalDouble.of(seconds), List.of(), err);
    if (plotPath != null) {
      Plot.write(
          plotPath,
          file.name(),
          new Picture(trial.scene(), trial.display(), trial.controller().promise(), 0, start));
      err.println("wrote " + plotPath);
    }
    return outcome;
  }
}
