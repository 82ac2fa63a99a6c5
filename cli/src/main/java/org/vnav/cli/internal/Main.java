package org.vnav.cli.internal;

import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.ros.internal.node.Signals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point, which turns every failure into a message and an exit code. */
@Command(
    name = "vnav",
    description = "Safe navigation for mobile robots.",
    footer = {
      "",
      "Examples:",
      "  vnav run revolving_door --report run.html    a bundled scenario, by name",
      "  vnav init my_map.yaml && vnav run world.yaml  your own Nav2 map",
      "",
      "Exit codes: 0 a good verdict, 1 a bad verdict, 2 bad input or any failure."
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT)
public final class Main {
  /** Done, and the verdict is good. */
  static final int GOOD = 0;

  /** The verdict is bad. */
  static final int BAD = 1;

  /** Bad input or usage. */
  static final int BAD_INPUT = 2;

  /** A fault of the computer or of vnav, which shares its code with bad input. */
  private static final int NO_VERDICT = BAD_INPUT;

  private static volatile boolean aborted;

  private Main() {}

  /** Subcommands by name, in the order of the help. */
  private static Map<String, Class<?>> subcommands() {
    Map<String, Class<?>> all = new LinkedHashMap<>();
    all.put("init", InitCommand.class);
    all.put("check", CheckCommand.class);
    all.put("compute", ComputeCommand.class);
    all.put("query", QueryCommand.class);
    all.put("run", RunCommand.class);
    all.put("plot", PlotCommand.class);
    all.put("plan", PlanCommand.class);
    all.put("learn", LearnCommand.class);
    all.put("node", NodeCommand.class);
    all.put("bag", BagCommand.class);
    all.put("validate", ValidateCommand.class);
    all.put("replay", ReplayCommand.class);
    all.put("calibrate", CalibrateCommand.class);
    all.put("launch", LaunchCommand.class);
    all.put("gazebo", GazeboCommand.class);
    all.put("schema", SchemaCommand.class);
    all.put("completion", CompletionCommand.class);
    return all;
  }

  public static void main(String[] args) {
    // No option has these types, and loading them would slow every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintWriter err = new StandardStream(FileDescriptor.err);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> abort(failure, err));
    int exit = run(new StandardStream(FileDescriptor.out), err, args);
    Signals.exit(aborted ? NO_VERDICT : exit);
  }

  /** Ends the process after a failure on any thread. Nodes stop as they do on a signal. */
  private static void abort(Throwable failure, PrintWriter err) {
    aborted = true;
    try {
      Failures.explain(failure, err);
      // System.exit never returns, and others may be waiting for this thread to end.
      new Thread(() -> System.exit(NO_VERDICT), "exit").start();
    } catch (RuntimeException | Error worse) {
      try {
        err.println("vnav: " + failure);
      } finally {
        Runtime.getRuntime().halt(NO_VERDICT);
      }
    }
  }

  /** The parser for some arguments; with none, it knows every subcommand. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Class<?>> all = subcommands();
    // Reading a subcommand's annotations takes time, so only the one that is called is read.
    if (args.length > 0 && all.containsKey(args[0])) {
      line.addSubcommand(args[0], all.get(args[0]));
    } else {
      all.forEach(line::addSubcommand);
    }
    return line;
  }

  /** Runs one command line and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      String[] asked =
          Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new);
      return run(out, err, asked);
    }
    int exit;
    try {
      exit = execute(out, err, args);
    } catch (RuntimeException | Error failure) {
      Failures.explain(failure, err);
      exit = NO_VERDICT;
    }
    Optional<String> loss = StandardStream.loss(out);
    if (loss.isPresent()) {
      Failures.say(
          err,
          "the standard output cannot be written: " + loss.get(),
          "send it to a place that has room");
    }
    return StandardStream.loss(err).isPresent() || loss.isPresent() ? NO_VERDICT : exit;
  }

  private static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args);
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    line.setCaseInsensitiveEnumValuesAllowed(true);
    line.setExitCodeExceptionMapper(failure -> NO_VERDICT);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          Failures.explain(failure, err);
          return NO_VERDICT;
        });
    return FileGuard.over(() -> line.execute(args));
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"vnav " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
