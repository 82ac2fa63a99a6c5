package org.vnav.core.kernel;

import java.util.function.DoubleConsumer;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.solver.FixedPoint;
import org.vnav.core.internal.solver.LatticeChoice;
import org.vnav.core.internal.solver.Sizing;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TubeChoice;
import org.vnav.core.world.World;

/**
 * Computes the kernel of a world with a double integrator. The result is the same on any number of
 * threads.
 */
public final class Solver {

  private final World world;
  private final Margins margins;
  private final Sizing sizing;
  private final Lattice lattice;

  /**
   * Chooses the lattice, and computes nothing yet.
   *
   * @throws org.vnav.core.InputException if it would not fit into memory, naming a step that would
   */
  public Solver(World world) {
    this.world = world;
    margins = TubeChoice.of(world);
    sizing = LatticeChoice.of(world, margins);
    lattice = sizing.lattice(Sizing.memoryAtHand());
  }

  /** Computes a kernel on all processors. */
  public static Kernel solve(World world) {
    return new Solver(world).solve(Workers.defaultThreads(), fraction -> {});
  }

  /**
   * Computes the kernel. An interrupt ends it with a {@link
   * java.util.concurrent.CancellationException}.
   *
   * @param progress is told the fraction done, on the calling thread
   * @throws org.vnav.core.InputException if movers turn out to affect each other, and do not fit
   *     into memory together
   */
  public Kernel solve(int threads, DoubleConsumer progress) {
    return FixedPoint.solve(new Space(world, lattice, margins), threads, progress);
  }

  public Lattice lattice() {
    return lattice;
  }

  /** What every rule is tightened by. */
  public Margins margins() {
    return margins;
  }

  /** An estimate of the memory that solving takes. */
  public long estimatedBytes() {
    return (long) sizing.bytes(lattice.step());
  }
}
