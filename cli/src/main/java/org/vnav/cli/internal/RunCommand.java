package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.report.Report;
import org.vnav.formats.internal.report.Trace;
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
    checkDuration(duration);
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
    return OutcomePrinter.report(
        outcome, trial.scene().world(), loaded.method().name(), json, spec.commandLine());
  }

  static void checkDuration(@Nullable Double duration) {
    if (duration != null && !(duration >= SHORTEST && duration <= LONGEST)) {
      throw new InputException(
          "--duration",
          Text.number(duration) + " is not a duration",
          "give " + Text.number(SHORTEST) + " to " + Text.number(LONGEST) + " seconds");
    }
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
    return simulate(trial, seconds, observers, tracePath);
  }

  /** Runs a trial, and writes its trace if a file is named. */
  static Outcome simulate(
      Trial trial, OptionalDouble seconds, List<Observer> observers, @Nullable Path tracePath) {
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
}
