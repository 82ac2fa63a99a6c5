package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.world.Policy;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.report.Animation;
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

  @Spec private CommandSpec spec;

  @Mixin private Subject subject;
  @Mixin private SimulationOptions simulation;
  @Mixin private RunFiles files;

  @Option(
      names = "--policy",
      completionCandidates = Candidates.Policies.class,
      paramLabel = "P",
      description = "fastest, greedy, steady, farthest or random. Default: the mission's.")
  private @Nullable String policy;

  @Option(names = "--unguarded", description = "Drive with no protection, to see what it prevents.")
  private boolean unguarded;

  @Option(
      names = "--animation",
      paramLabel = "A.gif",
      description = "Write a moving picture of the run.")
  private @Nullable Path animation;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    OptionalDouble seconds = simulation.duration();
    FileGuard.claim(files.trace, files.report, animation);
    PrintWriter err = spec.commandLine().getErr();
    Subject.Loaded loaded = subject.load(err, this::amend);
    Simulation trial = Blame.on(loaded.path(), () -> loaded.method().prepare(loaded.setup()));
    Animation frames = new Animation(trial);
    Outcome outcome;
    try (Recorder bag = simulation.bag == null ? null : new Recorder(simulation.bag)) {
      List<Observer> observers = new ArrayList<>();
      if (bag != null) {
        observers.add(new RunRecorder(bag, loaded.setup(), loaded.method(), trial));
        err.println("recording to " + simulation.bag);
      }
      if (animation != null) {
        observers.add(frames);
      }
      outcome = files.simulate(loaded.file(), trial, seconds, observers, err);
    }
    if (animation != null) {
      frames.write(animation, loaded.file().name());
      err.println("wrote " + animation);
    }
    return OutcomePrinter.report(
        outcome, trial.scene().world(), loaded.method().name(), json, spec.commandLine());
  }

  private Setup amend(Setup setup) {
    Setup amended = unguarded ? setup.withoutGuard() : setup;
    if (policy == null) {
      return amended;
    }
    String key = policy;
    Policy chosen = Blame.on("--policy", () -> Policy.parse(key));
    return amended.withSetting(CommonOptions.POLICY.key(), chosen.key());
  }
}
