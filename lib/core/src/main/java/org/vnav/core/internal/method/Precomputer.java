package org.vnav.core.internal.method;

import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.vnav.core.InputException;
import org.vnav.core.world.World;

/**
 * The offline half of a {@link Method} that has a kernel file: what {@code vnav compute} and the
 * kernel node call. To add one, list a public class with a public constructor in {@code
 * META-INF/services/org.vnav.core.internal.method.Precomputer}.
 */
public interface Precomputer {
  boolean handles(World world);

  /** Sizes the work, and refuses what cannot be done. */
  Job job(World world);

  /** A kernel from the {@link Precomputed#data} that a file held for this world. */
  Precomputed restore(World world, Object data);

  /**
   * Whether a kernel that was computed for another mission is the one that this world would get.
   */
  default boolean suits(World world, Object data) {
    return true;
  }

  /** A computation that is ready to start. */
  interface Job {
    /** The grid and the memory that it needs, in a line. */
    String describe();

    /** Computes; {@code progress} takes fractions and {@code log} lines for the user. */
    Precomputed solve(int threads, DoubleConsumer progress, Consumer<String> log);
  }

  /**
   * The one for a world.
   *
   * @throws InputException if the world's robot has no kernel
   */
  static Precomputer of(World world) {

    for (Precomputer each :
        ServiceLoader.load(Precomputer.class, Precomputer.class.getClassLoader())) {
      if (each.handles(world)) {
        return each;
      }
    }
    throw new InputException(
        "a " + world.robot().model() + " has no kernel to compute, unlike a double_integrator",
        "give this world to vnav run, which needs no kernel file for it");
  }
}
