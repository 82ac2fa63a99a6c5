package org.vnav.core.internal.solver;

import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.kernel.Lattice;

/**
 * The {@link Unsynchronised} kernels of a holonomic robot, on the cells and velocities of a space.
 */
public final class UnsynchronisedLattice extends Unsynchronised<TiledKernel> {
  private final Space space;

  public UnsynchronisedLattice(Space space) {
    super(space.world, Sizing.grain(space), Sizing.touching(space.world, space.margins));
    this.space = space;
  }

  private Lattice lattice(Phasing phasing) {
    Lattice own = space.lattice;
    return new Lattice(
        own.step(),
        own.acceleration(),
        own.levels(),
        own.minI(),
        own.minJ(),
        own.columns(),
        own.rows(),
        own.prefix(),
        (int) phasing.cycle(),
        false);
  }

  @Override
  protected double bytes(Phasing phasing) {
    return new KernelBytes(space.world, lattice(phasing), space.margins).of(phasing);
  }

  @Override
  protected TiledKernel solve(Phasing phasing, int threads) {
    return FixedPoint.solve(
        new Space(space.world, lattice(phasing), space.margins), phasing, threads, part -> {});
  }

  @Override
  protected KernelStates states(TiledKernel kernel) {
    return kernel.states();
  }
}
