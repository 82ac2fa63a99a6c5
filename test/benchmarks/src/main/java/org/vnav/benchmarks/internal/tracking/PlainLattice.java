package org.vnav.benchmarks.internal.tracking;

import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Pilot;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Algorithm 3 with no tube: at each step it takes the measurement for the nearest lattice state,
 * and brakes if that is not viable.
 */
final class PlainLattice implements Controller {
  private final Kernel kernel;
  private final Pilot pilot;
  private long step = -1;
  private int control;

  PlainLattice(Kernel kernel, Pilot pilot) {
    this.kernel = kernel;
    this.pilot = pilot;
  }

  @Override
  public void decide(double time, State measured, Command out) {
    Lattice lattice = kernel.lattice();
    if (time + 1e-9 >= (step + 1) * lattice.step()) {
      LatticeState state =
          lattice.nearest(
              ++step * lattice.step(),
              new Vec2(measured.x, measured.y),
              new Vec2(measured.vx, measured.vy));
      control =
          kernel.viable(state)
              ? pilot.choose(state, kernel.controls(state))
              : Controls.of(-Integer.signum(state.nx), -Integer.signum(state.ny));
    }
    double a = lattice.acceleration();
    out.set(Controls.x(control) * a, Controls.y(control) * a, Status.TRACKING);
  }

  @Override
  public Promise promise() {
    return Promise.NONE;
  }
}
