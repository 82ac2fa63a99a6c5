package org.vnav.core.internal.pilot;

import org.vnav.core.internal.comfort.Comfort;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** The {@link Comfort} of the arcs of a lattice. Not thread-safe. */
final class ArcComfort {
  final Comfort disc;
  private final Lattice lattice;

  ArcComfort(TiledKernel kernel, double clearance) {
    Space space = kernel.space();
    lattice = space.lattice;
    double body = space.world.robot().radius() + space.tube() * lattice.cell();
    double speed =
        Math.min(
            Math.sqrt(2) * lattice.velocity(lattice.levels()),
            space.world.doubleIntegrator().topSpeed());
    disc =
        new Comfort(space.world, body, clearance, lattice.cell(), lattice.step(), speed)
            .withMoversAhead(kernel::ahead);
  }

  /** The cost of the arc from a state under a control, in steps. */
  double cost(LatticeState from, int control) {
    if (disc.isFree()) {
      return 0;
    }
    int samples = disc.samples();
    long first = lattice.earliest(from.step) * samples;
    double cost = 0;
    for (int k = 1; k <= samples; k++) {
      double s = (double) k / samples;
      double x =
          lattice.position(from.i, from.nx)
              + (from.nx + Controls.x(control) * s / 2) * s * lattice.cell();
      double y =
          lattice.position(from.j, from.ny)
              + (from.ny + Controls.y(control) * s / 2) * s * lattice.cell();
      cost += disc.cost(first + k, x, y);
    }
    return cost / samples;
  }
}
