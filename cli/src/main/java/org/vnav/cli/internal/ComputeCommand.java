package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Compute a world's viability kernel and regulation map.",
    footer = {"", "Example:", "  vnav compute worlds/revolving_door.yaml -o door.vk"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ComputeCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "WORLD", description = "The world file.")
  private Path worldPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "K.vk",
      required = true,
      description = "The kernel file to write.")
  private Path output;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  private int threads = Workers.defaultThreads();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads", threads + " is not a number of threads", "give 1 to " + MOST_THREADS);
    }
    long started = System.nanoTime();
    PrintWriter err = spec.commandLine().getErr();
    WorldFile world = WorldFile.read(worldPath);
    world.notes().forEach(note -> err.println("note: " + note));
    Solver solver;
    try {
      solver = new Solver(world.world());
    } catch (InputException e) {
      throw e.at(worldPath.toString());
    }
    Lattice lattice = solver.lattice();
    err.println(
        describe(lattice, world.world().step().isEmpty())
            + "; needs about "
            + Text.bytes((double) solver.estimatedBytes()));
    Kernel kernel = solver.solve(threads, new ProgressLine(err, "solving"));
    long bytes = KernelFile.write(output, world, kernel, threads);
    double seconds = (System.nanoTime() - started) / 1e9;
    Optional<String> fault = fault(kernel);
    print(kernel, bytes, seconds, fault);
    fault.ifPresent(err::println);
    return fault.isPresent() ? Main.BAD : Main.GOOD;
  }

  private static String describe(Lattice lattice, boolean chosen) {
    return "lattice: step "
        + Text.number(lattice.step())
        + (chosen ? " s (chosen), " : " s, ")
        + lattice.columns()
        + " x "
        + lattice.rows()
        + " cells of "
        + Text.number(lattice.cell())
        + " m, "
        + lattice.velocities()
        + " velocities up to "
        + Text.number(lattice.velocity(lattice.levels()))
        + " m/s, "
        + lattice.phases()
        + (lattice.phases() == 1 ? " phase" : " phases");
  }

  private static Optional<String> fault(Kernel kernel) {
    if (kernel.viableStates() == 0) {
      return Optional.of("the kernel is empty: " + Explanation.ofEmptyKernel(kernel));
    }
    return kernel
        .world()
        .mission()
        .flatMap(mission -> Explanation.ofState(kernel, 0, mission.position(), mission.velocity()))
        .map(why -> "the start is not viable: " + why);
  }

  private void print(Kernel kernel, long bytes, double seconds, Optional<String> fault) {
    PrintWriter out = spec.commandLine().getOut();
    long states = kernel.lattice().states();
    if (json) {
      out.println(
          new Json()
              .put("states", states)
              .put("viable_states", kernel.viableStates())
              .put("phases", kernel.lattice().phases())
              .put("seconds", seconds)
              .put("bytes", bytes)
              .put("step", kernel.lattice().step())
              .put("fault", fault)
              .put("promise", kernel.promise().toString()));
      return;
    }
    out.println(
        Text.count(kernel.viableStates())
            + " of "
            + Text.count(states)
            + " states are viable ("
            + Text.number(100.0 * kernel.viableStates() / states, 3)
            + "%)");
    out.println(
        "wrote "
            + output
            + ": "
            + Text.bytes((double) bytes)
            + " in "
            + Text.number(seconds, 2)
            + " s");
    out.println("promise: " + kernel.promise());
  }
}
