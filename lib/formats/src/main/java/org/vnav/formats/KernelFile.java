package org.vnav.formats;

import java.nio.file.Path;
import org.vnav.core.InputException;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.formats.internal.kernel.KernelStore;
import org.vnav.formats.internal.kernel.LatticeCodec;

/** A kernel with its regulation map and its world, as a {@code .vk} file holds them. */
public final class KernelFile {
  private final Path path;
  private final WorldFile worldFile;
  private final Kernel kernel;

  private KernelFile(Path path, WorldFile worldFile, Kernel kernel) {
    this.path = path;
    this.worldFile = worldFile;
    this.kernel = kernel;
  }

  /**
   * Reads a kernel file.
   *
   * @throws InputException if it is missing, cut, altered or of a later version
   */
  public static KernelFile read(Path path) {
    return Container.read(
        path, file -> new KernelFile(path, file.world(), LatticeCodec.decode(file)));
  }

  /** Writes the kernel of a world and returns the file's size. On failure an old file is kept. */
  public static long write(Path path, WorldFile world, Kernel kernel) {
    return write(path, world, kernel, Workers.defaultThreads());
  }

  /** The same on so many threads, which does not change a byte. */
  public static long write(Path path, WorldFile world, Kernel kernel, int threads) {
    if (world.world().differenceFrom(kernel.world()).isPresent()) {
      throw new IllegalArgumentException("the kernel is not that of " + world.name());
    }
    return LatticeCodec.encode(world, TiledKernel.of(kernel), threads).write(path);
  }

  /** The world that the kernel was computed from. */
  public WorldFile worldFile() {
    return worldFile;
  }

  public Kernel kernel() {
    return kernel;
  }

  /**
   * The kernel, for use in a world that may differ from its own only in the mission.
   *
   * @throws InputException if it differs in more
   */
  public Kernel kernelFor(WorldFile world) {
    return (Kernel) new KernelStore(path, worldFile, kernel).dataFor(world);
  }
}
