package org.vnav.recording.internal.validate;

import java.util.List;
import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Tracking;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;

/** The commands that the kernel of a double integrator allows. */
final class ViableAccelerations implements CommandCheck.Allowed {
  private static final double ROUNDING = 1e-6;

  private final Kernel kernel;
  private final Lattice lattice;
  private final Neighbours neighbours;
  private final double limit;

  /** Metres per second by which a step may end off its reference; 0 for an ideal plant. */
  private final double slack;

  ViableAccelerations(Kernel kernel, Neighbours neighbours) {
    this.kernel = kernel;
    this.neighbours = neighbours;
    lattice = kernel.lattice();
    limit = kernel.world().doubleIntegrator().maxAcceleration();
    Tracking tracking = kernel.world().tracking().orElse(null);
    // The tube, what the disturbance adds, and the commands still on their way at either end.
    slack =
        tracking == null
            ? 0
            : neighbours.velocity
                + tracking.disturbance() * lattice.step()
                + limit * tracking.latency();
  }

  @Override
  public Optional<String> beyondLimits(Vector3 command) {
    double largest = Math.max(Math.abs(command.x()), Math.abs(command.y()));
    return largest <= limit + ROUNDING
        ? Optional.empty()
        : Optional.of(Text.number(largest, 4) + " m/s^2 is beyond max_acceleration");
  }

  @Override
  public Optional<String> whyNotViable(long step, State state, Vector3 mean) {
    List<LatticeState> nodes = neighbours.viable(step, state);
    for (LatticeState node : nodes) {
      int controls = kernel.controls(node);
      for (int control = 0; control < Controls.COUNT; control++) {
        if (Controls.contains(controls, control)
            && amountsTo(mean.x(), Controls.x(control), state.vx, node.nx)
            && amountsTo(mean.y(), Controls.y(control), state.vy, node.ny)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        ("(" + Text.number(Math.rint(mean.x() * 1000) / 1000))
            + (", " + Text.number(Math.rint(mean.y() * 1000) / 1000))
            + ") m/s^2, where the viable signs were "
            + Controls.format(kernel.controls(nodes.get(0))));
  }

  private boolean amountsTo(double mean, int sign, double velocity, int level) {
    return Math.abs(mean / lattice.acceleration() - sign) <= 0.5
        || Math.abs(velocity + mean * lattice.step() - lattice.velocity(level + sign)) <= slack;
  }
}
