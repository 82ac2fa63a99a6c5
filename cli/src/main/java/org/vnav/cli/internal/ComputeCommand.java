package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vnav.core.InputException;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.sim.KernelMethod;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.kernel.Tube;
import org.vnav.core.world.Mission;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Compute a world's viability kernel and regulation map.",
    sortOptions = false,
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

  @Option(
      names = "--watch",
      description = "Compute again whenever the world file is saved, and draw a slice to K.png.")
  private boolean watch;

  @Mixin private Slice slice;

  @Override
  public Integer call() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads", threads + " is not a number of threads", "give 1 to " + MOST_THREADS);
    }
    slice.check();
    WorldArgument.checkDistinct(List.of(worldPath), output, watch ? picture() : null);
    if (!watch) {
      return compute();
    }
    PrintWriter err = spec.commandLine().getErr();
    SaveWatcher saves = new SaveWatcher(worldPath);
    do {
      try {
        compute();
      } catch (InputException e) {
        err.println("vnav: " + e.getMessage());
      }
      err.println("watching " + worldPath + "; Ctrl-C stops");
    } while (saves.awaitNext());
    return Main.GOOD;
  }

  private Path picture() {
    return Path.of(output.toString().replaceFirst("\\.vk$", "") + ".png");
  }

  private int compute() {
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
    if (watch) {
      Setup setup = Setup.of(world.world()).withPrecomputed(kernel);
      err.println(
          slice.draw(new Subject.Loaded(worldPath, world, setup, new KernelMethod()), picture()));
    }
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
        .flatMap(mission -> whyNoStart(kernel, mission))
        .map(why -> "the start is not viable: " + why);
  }

  /** A start off the lattice, or within the safety margin, counts if it can join the kernel. */
  private static Optional<String> whyNoStart(Kernel kernel, Mission mission) {
    Vec2 at = mission.position();
    Vec2 velocity = mission.velocity();
    LatticeState nearest = kernel.lattice().nearest(0, at, velocity);
    if (kernel.viable(nearest) && kernel.lattice().coincides(nearest, 0, at, velocity)) {
      return Optional.empty();
    }
    return Navigator.whyNoJoin(
            kernel, 0, new State().set(at.x(), at.y(), velocity.x(), velocity.y()))
        .map(noJoin -> Explanation.ofState(kernel, 0, at, velocity).orElse(noJoin));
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
              .put("tube_position", kernel.margins().position())
              .put("tube_velocity", kernel.margins().velocity())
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
    Tube.of(kernel.world()).ifPresent(tube -> out.println("tube: " + tube.describe()));
    out.println("promise: " + kernel.promise());
  }
}
