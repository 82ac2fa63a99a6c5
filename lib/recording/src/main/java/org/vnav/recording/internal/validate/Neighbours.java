package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Tracking;

/**
 * The viable lattice states that a measured state may stand for: those whose tube it is in, and the
 * nearest. This diagnoses a recording; no promise rests on such rounding.
 */
final class Neighbours {
  private static final double ROUNDING = 1e-6;

  /** Metres and metres per second, per axis: the tube and the error of a measurement. */
  final double position;

  final double velocity;

  private final Kernel kernel;
  private final Lattice lattice;
  private final LatticeState probe = new LatticeState();

  Neighbours(Kernel kernel) {
    this.kernel = kernel;
    lattice = kernel.lattice();
    var tracking = kernel.world().tracking();
    position = kernel.margins().position() + tracking.map(Tracking::positionError).orElse(0.0);
    velocity = kernel.margins().velocity() + tracking.map(Tracking::velocityError).orElse(0.0);
  }

  List<LatticeState> viable(long step, State state) {
    List<LatticeState> found = new ArrayList<>();
    List<int[]> alongY = axis(state.y, state.vy);
    for (int[] x : axis(state.x, state.vx)) {
      for (int[] y : alongY) {
        if (kernel.viable(probe.set(step, x[0], y[0], x[1], y[1]))) {
          found.add(new LatticeState().set(probe));
        }
      }
    }
    return found;
  }

  /** Pairs of cell and level. */
  private List<int[]> axis(double p, double v) {
    List<int[]> pairs = new ArrayList<>();
    double level = lattice.velocity(1);
    double levels = Math.max(0.5, velocity / level) + ROUNDING;
    double cells = Math.max(0.5, position / lattice.cell()) + ROUNDING;
    double top = Math.min(lattice.levels(), v / level + levels);
    for (int n = (int) Math.ceil(Math.max(-lattice.levels(), v / level - levels)); n <= top; n++) {
      double cell = (p - lattice.position(0, n)) / lattice.cell();
      if (Math.abs(cell) < 1e9) {
        for (int i = (int) Math.ceil(cell - cells); i <= cell + cells; i++) {
          pairs.add(new int[] {i, n});
        }
      }
    }
    return pairs;
  }
}
