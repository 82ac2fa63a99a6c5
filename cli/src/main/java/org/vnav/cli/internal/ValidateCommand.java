package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.solver.LatticeChoice;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.report.Report;
import org.vnav.formats.internal.text.Json;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.Topics;
import org.vnav.recording.internal.input.WorldFrame;
import org.vnav.recording.internal.validate.Doubt;
import org.vnav.recording.internal.validate.Finding;
import org.vnav.recording.internal.validate.JunitXml;
import org.vnav.recording.internal.validate.RecordedChanges;
import org.vnav.recording.internal.validate.RecordedDoors;
import org.vnav.recording.internal.validate.RecordedTracks;
import org.vnav.recording.internal.validate.Rephased;
import org.vnav.recording.internal.validate.ReplayPage;
import org.vnav.recording.internal.validate.Validation;
import org.vnav.recording.internal.validate.Validator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Judge the motion in a ROS 2 bag against a world's rules.",
    sortOptions = false,
    footer = {
      "",
      "Exit 0: safe. Exit 1: unsafe, or the bag cannot show that it was safe.",
      "",
      "Example:",
      "  vnav validate worlds/revolving_door.yaml run1 --report run1.html"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ValidateCommand implements Callable<Integer> {
  /** Bytes of the largest kernel that is computed unasked. */
  private static final double LARGEST_UNASKED = 1e9;

  @Spec private CommandSpec spec;

  @Mixin private WorldArgument input;

  @Parameters(index = "1", paramLabel = "BAG", description = BagCommand.BAG)
  private Path bagPath;

  @Mixin private BagOptions options;

  @Option(
      names = "--body-frame",
      paramLabel = "F",
      description =
          "Judge this frame of TF. Default, with no odometry: base_link or base_footprint.")
  private @Nullable String body;

  @Mixin private DoubtOptions doubts;

  @Option(names = "--no-kernel", description = "Judge the rules only, and compute no kernel.")
  private boolean noKernel;

  @Option(
      names = "--observed-phase",
      description =
          "Take each mover's phase from what the bag shows of it, as for a node with phase:=observed.")
  private boolean observedPhase;

  @Option(names = "--strict", description = "Fail on a warning too, such as leaving the kernel.")
  private boolean strict;

  @Option(names = "--report", paramLabel = "R.html", description = "Write a page that replays it.")
  private @Nullable Path reportPath;

  @Option(names = "--junit", paramLabel = "J.xml", description = "Write the checks as JUnit XML.")
  private @Nullable Path junitPath;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    FileGuard.claim(reportPath, junitPath);
    WorldArgument.Loaded loaded = input.load(err);
    try (Bag bag = Bag.open(bagPath)) {
      Validation validation = validate(bag, loaded);
      if (junitPath != null) {
        AtomicFile.writeText(junitPath, JunitXml.of(bagPath.toString(), validation, strict));
        err.println("wrote " + junitPath);
      }
      if (json) {
        spec.commandLine()
            .getOut()
            .println(toJson(validation).put(LeftOut.KEY, loaded.file().world().leftOut()));
        validation.missing().forEach(line -> err.println("missing: " + Words.printable(line)));
      } else {
        print(validation);
      }
      return validation.good(strict) ? Main.GOOD : Main.BAD;
    }
  }

  private Validation validate(Bag bag, WorldArgument.Loaded loaded) {
    Setup setup = loaded.setup(spec.commandLine().getErr());
    World world = setup.world();
    doubts.hideTopics(bag);
    WorldFrame frame = options.judged(bag, body);
    Samples.Source source = frame.source();
    RecordedChanges changes = new RecordedChanges(source);
    RecordedDoors doors = RecordedDoors.of(world, source);
    RecordedTracks.Found found = RecordedTracks.of(doors.in(changes.in(world)), source);
    boolean rephased =
        observedPhase
            || (!options.namesEpoch()
                && Settings.of(bag).filter(Settings::observesPhase).isPresent());
    Scene scene = rephased ? Rephased.in(found.scene(), source) : found.scene();
    Validator validator =
        new Validator(scene, frame)
            .gaps(found.gaps())
            .gaps((from, to) -> changes.faults())
            .gaps((from, to) -> doors.faults());
    RecordedTracks.unjudged(world, scene, source).forEach(validator::unjudgedObstacles);
    doubts.applyTo(validator);
    if (options.namesEpoch()) {
      validator.epochNamed();
    }
    // A robot that did not follow a chosen lattice is measured against all of its acceleration.
    Setup solved =
        Settings.of(bag)
            .map(
                noted ->
                    noted.plainLattice() ? setup.withWorld(LatticeChoice.unrevised(world)) : setup)
            .orElseGet(() -> setup.withWorld(LatticeChoice.plain(world)));
    String unfit =
        rephased
            ? "the movers had phases of their own"
            : changes.alter(world) ? "the world changed" : null;
    String whyNot = unfit != null ? unfit : whyNoKernel(solved);
    Display display = Display.NONE;
    if (whyNot == null) {
      var commands = Topics.commands(bag, options.commands);
      Kernel kernel = KernelMethod.kernel(solved);
      validator.kernel(kernel, commands);
      display = Display.of(new KernelSlicer(kernel));
    } else if (noKernel || unfit != null || world.robot() instanceof DoubleIntegrator) {
      validator.noKernel(whyNot);
    } else {
      display = addOtherKernel(validator.noKernel(whyNot), setup, bag);
    }
    if (reportPath == null) {
      return validator.run();
    }
    String title =
        bagPath.toAbsolutePath().normalize().getFileName() + " in " + loaded.file().name();
    boolean hasHeading = !(world.robot() instanceof DoubleIntegrator);
    Display shown = display;
    ReplayPage page = new ReplayPage(() -> new Report(title, scene, shown, hasHeading));
    Validation validation = validator.watcher(page).run();
    page.write(reportPath, validation);
    spec.commandLine().getErr().println("wrote " + reportPath);
    return validation;
  }

  /**
   * Gives the validator the kernel of another robot's method, if it has one, and returns its
   * picture.
   */
  private Display addOtherKernel(Validator validator, Setup setup, Bag bag) {
    Optional<Viability> kernel;
    try {
      kernel = Methods.find(setup, null).viability(setup, LARGEST_UNASKED);
    } catch (InputException e) {
      validator.noKernel(e.problem() + ": " + e.remedy());
      return Display.NONE;
    }
    kernel.ifPresent(found -> validator.viability(found, Topics.twists(bag, options.commands)));
    return kernel.map(found -> Display.of(found.slicer())).orElse(Display.NONE);
  }

  private @Nullable String whyNoKernel(Setup setup) {
    if (noKernel) {
      return "--no-kernel was given";
    }
    if (!(setup.world().robot() instanceof DoubleIntegrator)) {
      return "a " + setup.world().robot().model() + " has no lattice kernel";
    }
    if (setup.precomputed(Kernel.class).isPresent()) {
      return null;
    }
    try {
      double bytes = (double) new Solver(setup.world()).estimatedBytes();
      return bytes <= LARGEST_UNASKED
          ? null
          : "the kernel takes " + Text.bytes(bytes) + ": compute it, and give it with --kernel";
    } catch (InputException e) {
      return "no kernel can be computed: " + e.problem();
    }
  }

  private Json toJson(Validation validation) {
    Verdict verdict = validation.verdict();
    List<Json> checks =
        validation.findings().stream()
            .map(
                finding ->
                    new Json()
                        .put("check", finding.check())
                        .put("result", finding.result().key())
                        .put("text", finding.lines()))
            .toList();
    Json json =
        new Json()
            .put("verdict", validation.word())
            .put("violations", verdict.violations())
            .put("first_violation_time", verdict.first().map(Violation::time))
            .put("first_violation", verdict.first().map(OutcomePrinter::toJson))
            .put("passed_limit", validation.passedLimit())
            .put("min_clearance", verdict.minClearance());
    validation.figures().forEach(json::put);
    return json.put("missing", validation.missing())
        .put("doubts", validation.doubts().stream().map(ValidateCommand::toJson).toList())
        .put("checks", checks)
        .put("notes", validation.notes())
        .put("promise", Validation.PROMISE.toString());
  }

  private static Json toJson(Doubt doubt) {
    return new Json()
        .put("cause", doubt.cause().key())
        .put("text", doubt.text())
        .put("remedy", doubt.remedy())
        .put("accepted", doubt.accepted());
  }

  private void print(Validation validation) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(Words.printable(validation.headline()));
    for (Finding finding : validation.findings()) {
      String label = String.format("  %-10s %-12s ", finding.check(), finding.result().label());
      for (String line : finding.lines()) {
        out.println(label + Words.printable(line));
        label = " ".repeat(label.length());
      }
    }
    validation.notes().forEach(note -> out.println("note: " + Words.printable(note)));
    out.println("promise: " + Validation.PROMISE);
  }
}
