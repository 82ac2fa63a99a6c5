package org.vnav.primitives.internal.kernel;

import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.Unsynchronised;
import org.vnav.core.world.World;

/** The {@link Unsynchronised} kernels of a differential drive, on the lattice of a solver. */
public final class UnsynchronisedPrimitives extends Unsynchronised<PrimitiveKernel> {
  private final PrimitiveSolver solver;

  public UnsynchronisedPrimitives(World world) {
    this(world, new PrimitiveSolver(world));
  }

  private UnsynchronisedPrimitives(World world, PrimitiveSolver solver) {
    super(world, solver.sizing().grain(), solver.sizing().touching());
    this.solver = solver;
  }

  @Override
  protected double bytes(Phasing phasing) {
    return solver.sizing().with(phasing).bytes();
  }

  @Override
  protected PrimitiveKernel solve(Phasing phasing, int threads) {
    return solver.with(phasing).solve(threads, part -> {});
  }

  @Override
  protected KernelStates states(PrimitiveKernel kernel) {
    return kernel.tables().states();
  }
}
