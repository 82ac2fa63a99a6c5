package org.vnav.primitives.internal.kernel;

import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.world.World;

/** The kernel of a world whose map or still obstacles have changed, on the lattice that it had. */
public final class PrimitiveUpdate {
  private PrimitiveUpdate() {}

  public static PrimitiveKernel of(PrimitiveKernel earlier, World changed, int threads) {
    KernelStates states = earlier.tables().states();
    return states.isUnsynchronised()
        ? new UnsynchronisedPrimitives(changed).solveLike(states, threads)
        : new PrimitiveSolver(changed).solve(threads, fraction -> {});
  }
}
