package org.vnav.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Methods;
import org.vnav.core.internal.sim.Setup;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.Container;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The world that a command works on, with a kernel if a file gives one, and the choice of method.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Subject {
  @Parameters(index = "0", paramLabel = "WORLD", description = "A world file, or a kernel file.")
  private Path path;

  @Option(
      names = "--kernel",
      paramLabel = "K.vk",
      description = "The world's kernel. Default: compute it.")
  private @Nullable Path kernelPath;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all that is random. Default: 0.")
  private long seed;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Default: the one that suits the world.")
  private @Nullable String methodName;

  @Option(
      names = "--controller",
      paramLabel = "NAME",
      description = "Short for --set controller=NAME.")
  private @Nullable String controller;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the method; may be repeated. A wrong key lists the right ones.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** The files once read. */
  record Loaded(Path path, WorldFile file, Setup setup, Method method) {
    /** Does a job of the method's, and blames the world file for bad input that has no place. */
    <T> T blamingWorld(Supplier<T> job) {
      try {
        return job.get();
      } catch (InputException e) {
        throw e.at(path.toString());
      }
    }
  }

  /**
   * Reads the files and prints their notes.
   *
   * @param amend applies the command's own options
   */
  Loaded load(PrintWriter err, UnaryOperator<Setup> amend) {
    KernelFile own = Container.isKernelFile(path) ? KernelFile.read(path) : null;
    WorldFile file = own == null ? WorldFile.read(path) : own.worldFile();
    file.notes().forEach(note -> err.println("note: " + note));
    KernelFile kernel = kernelPath == null ? own : KernelFile.read(kernelPath);
    List<Object> precomputed = kernel == null ? List.of() : List.of(kernel.kernelFor(file));
    Setup setup = new Setup(file.world(), seed, false, settings, precomputed, err::println);
    setup = amend.apply(controller == null ? setup : setup.withSetting("controller", controller));
    return new Loaded(path, file, setup, Methods.choose(setup, methodName));
  }

  /** Refuses outputs that would replace an input or each other. Null stands for no file. */
  void checkOutputs(@Nullable Path... outputs) {
    Set<Path> taken = new HashSet<>();
    Stream.of(path, kernelPath).filter(Objects::nonNull).forEach(input -> taken.add(real(input)));
    for (Path output : outputs) {
      if (output != null && !taken.add(real(output))) {
        throw new InputException(
            output.toString(),
            "this command already reads or writes that file",
            "name another file");
      }
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }
}
