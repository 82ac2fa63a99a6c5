package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.report.Report;
import org.vnav.formats.internal.report.Summary;
import org.vnav.formats.internal.report.Trace;
import org.vnav.formats.internal.text.Json;
import org.vnav.formats.internal.text.Words;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.recording.internal.replay.RunRecorder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Simulate a world's mission, and judge the motion against every rule.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  vnav run worlds/revolving_door.yaml --report run.html",
      "  vnav run worlds/revolving_door.yaml --unguarded --report crash.html"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Callable<Integer> {
  private static final double SHORTEST = 0.001;

  /** Seconds up to which a double still holds whole nanoseconds. */
  private static final double LONGEST = 1e6;

  private static final int VIOLATIONS_PRINTED = 5;

  @Spec private CommandSpec spec;

  @Mixin private Subject subject;

  @Option(
      names = "--duration",
      paramLabel = "S",
      description =
          "Simulated seconds. Default: 60, or until every goal has been reached, up to 600.")
  private @Nullable Double duration;

  @Option(
      names = "--policy",
      paramLabel = "P",
      description = "fastest, greedy, steady, farthest or random. Default: the mission's.")
  private @Nullable String policy;

  @Option(names = "--unguarded", description = "Drive with no protection, to see what it prevents.")
  private boolean unguarded;

  @Option(
      names = "--trace",
      paramLabel = "T.csv",
      description = "Write states and commands, at 50 Hz or more.")
  private @Nullable Path tracePath;

  @Option(
      names = "--report",
      paramLabel = "R.html",
      description = "Write a page that replays the run.")
  private @Nullable Path reportPath;

  @Option(
      names = "--record",
      paramLabel = "BAG",
      description = "Write a ROS 2 bag: a new folder, or a lone file if it ends in .mcap.")
  private @Nullable Path bagPath;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    if (duration != null && !(duration >= SHORTEST && duration <= LONGEST)) {
      throw new InputException(
          "--duration",
          Text.number(duration) + " is not a duration",
          "give " + Text.number(SHORTEST) + " to " + Text.number(LONGEST) + " seconds");
    }
    subject.checkOutputs(tracePath, reportPath, bagPath);
    PrintWriter err = spec.commandLine().getErr();
    Subject.Loaded loaded = subject.load(err, this::amend);
    Trial trial = loaded.blamingWorld(() -> loaded.method().prepare(loaded.setup()));
    Outcome outcome;
    if (reportPath == null) {
      outcome = record(loaded, trial, List.of());
    } else {
      Report report = Report.of(loaded.file().name(), trial);
      loaded.file().notes().forEach(report::note);
      outcome = record(loaded, trial, List.of(report));
      report.write(reportPath, outcome);
      err.println("wrote " + reportPath);
    }
    if (json) {
      spec.commandLine().getOut().println(toJson(outcome, loaded.method()));
    } else {
      print(outcome, trial.scene().world());
    }
    outcome.failures().forEach(failure -> err.println(Words.printable(failure)));
    return outcome.good() ? Main.GOOD : Main.BAD;
  }

  private Setup amend(Setup setup) {
    Setup amended = unguarded ? setup.withoutGuard() : setup;
    if (policy == null) {
      return amended;
    }
    try {
      Policy chosen = Policy.parse(policy);
      Mission mission = setup.world().mission().map(m -> m.withPolicy(chosen)).orElse(null);
      return amended.withWorld(setup.world().toBuilder().mission(mission).build());
    } catch (InputException e) {
      throw e.at("--policy");
    }
  }

  private Outcome record(Subject.Loaded loaded, Trial trial, List<Observer> observers) {
    if (bagPath == null) {
      return simulate(trial, observers);
    }
    try (Recorder bag = new Recorder(bagPath)) {
      List<Observer> all = new ArrayList<>(observers);
      all.add(new RunRecorder(bag, loaded.setup(), loaded.method(), trial.plant()));
      spec.commandLine().getErr().println("recording to " + bagPath);
      return simulate(trial, all);
    }
  }

  private Outcome simulate(Trial trial, List<Observer> observers) {
    OptionalDouble seconds =
        duration == null ? OptionalDouble.empty() : OptionalDouble.of(duration);
    if (tracePath == null) {
      return Simulator.run(trial, seconds, observers);
    }
    List<Outcome> result = new ArrayList<>();
    AtomicFile.write(
        tracePath,
        out -> {
          Trace trace = new Trace(out, trial.plant());
          List<Observer> all = new ArrayList<>(observers);
          all.add(trace);
          result.add(Simulator.run(trial, seconds, all));
          trace.flush();
        });
    return result.get(0);
  }

  private static Json toJson(Outcome outcome, Method method) {
    Verdict verdict = outcome.verdict();
    Json json =
        new Json()
            .put("violations", verdict.violations())
            .put("goals_reached", verdict.goalsReached())
            .put("min_clearance", verdict.minClearance())
            .put("duration", outcome.seconds())
            .put("goal_times", verdict.goalTimes())
            .put("first_violation", verdict.first().map(RunCommand::toJson))
            .put("failures", outcome.failures())
            .put("lapses", outcome.lapses())
            .put("method", method.name())
            .put("promise", outcome.promise().toString());
    new TreeMap<>(outcome.figures()).forEach(json::put);
    return json;
  }

  static Json toJson(Violation violation) {
    return new Json()
        .put("rule", violation.rule())
        .put("time", violation.time())
        .put("x", violation.place().x())
        .put("y", violation.place().y())
        .put("speed", violation.speed());
  }

  private void print(Outcome outcome, World world) {
    PrintWriter out = spec.commandLine().getOut();
    Verdict verdict = outcome.verdict();
    out.println("verdict: " + Summary.headline(outcome));
    verdict.episodes().stream()
        .limit(VIOLATIONS_PRINTED)
        .forEach(violation -> out.println("  " + Words.printable(violation.describe())));
    if (verdict.violations() > VIOLATIONS_PRINTED) {
      out.println("  and " + Text.count(verdict.violations() - VIOLATIONS_PRINTED) + " more");
    }
    Summary.figures(outcome, world).forEach((label, value) -> out.println(label + ": " + value));
    out.println("promise: " + outcome.promise());
    Summary.lapses(outcome).forEach(line -> out.println("  " + line));
  }
}
