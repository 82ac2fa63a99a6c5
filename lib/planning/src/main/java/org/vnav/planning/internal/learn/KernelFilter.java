package org.vnav.planning.internal.learn;

import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.planning.internal.search.Filter;

/**
 * A double integrator's viability kernel as a filter. From a start on the lattice the forward tree
 * stays on it, and the answers are exact. Any other state gets the answer for the nearest one.
 */
public final class KernelFilter implements Filter {
  private final Kernel kernel;

  public KernelFilter(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public boolean viable(double[] state, double time, boolean reverse) {
    Lattice lattice = kernel.lattice();
    if (reverse && lattice.phases() > 1) {
      return true;
    }
    // In a world that stands still, the past of (p, v) is the future of (p, −v).
    Vec2 velocity = new Vec2(state[2], state[3]).times(reverse ? -1 : 1);
    return kernel.viable(
        lattice.nearest(reverse ? 0 : time, new Vec2(state[0], state[1]), velocity));
  }
}
