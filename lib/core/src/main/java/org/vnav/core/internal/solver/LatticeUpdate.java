package org.vnav.core.internal.solver;

import org.vnav.core.world.World;

/** The kernel of a world whose map or still obstacles have changed, on the lattice that it had. */
public final class LatticeUpdate {
  private LatticeUpdate() {}

  public static TiledKernel of(TiledKernel earlier, World changed, int threads) {
    Space space = new Space(changed, earlier.lattice(), earlier.margins());
    return earlier.states().isUnsynchronised()
        ? Unsynchronised.solveAgain(earlier, space, threads)
        : FixedPoint.solve(space, threads, fraction -> {});
  }
}
