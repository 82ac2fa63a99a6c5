package org.vnav.primitives.internal.kernel;

import org.vnav.core.world.World;

/** The kernel of a world whose map or still obstacles have changed, on the lattice that it had. */
public final class PrimitiveUpdate {
  private PrimitiveUpdate() {}

  public static PrimitiveKernel of(PrimitiveKernel earlier, World changed, int threads) {
    return new PrimitiveSolver(changed).solve(threads, fraction -> {});
  }
}
