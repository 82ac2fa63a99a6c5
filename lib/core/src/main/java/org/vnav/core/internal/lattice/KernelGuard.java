package org.vnav.core.internal.lattice;

import java.util.Optional;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * The viability kernel as a guard. It rounds nothing: a lattice control must be in the regulation
 * map, and any other arc must pass the rule check and lead to a viable state.
 */
public final class KernelGuard implements Guard<LatticePath> {
  private final Kernel kernel;
  private final RuleCheck check;

  private final LatticeState state = new LatticeState();
  private KeepOut keepOut;

  public KernelGuard(LatticePlatform platform) {
    kernel = platform.kernel;
    check = platform.check;
    keepOut = keepOutOf(platform.kernel.current());
    platform.kernel.onSwap(next -> keepOut = keepOutOf(next));
  }

  private static KeepOut keepOutOf(Kernel kernel) {
    return new KeepOut.Outside(() -> viablePlaces(kernel));
  }

  /** Where the robot may stand, or else pass slowly or fast, as it must in a door's sweep. */
  private static Slice viablePlaces(Kernel kernel) {
    Lattice lattice = kernel.lattice();
    Box bounds = kernel.world().bounds();
    KernelSlicer slicer = new KernelSlicer(kernel);
    Slice all = slicer.slice(0, new State(), bounds);
    long[] steps = KeepOut.Outside.someSteps(lattice.phases()).toArray();
    double top = lattice.velocity(lattice.levels());
    for (int k = 0; k < steps.length; k++) {
      double time = steps[k] * lattice.step();
      all.include(slicer.slice(time, new State(), bounds));
      // Each look at the schedule takes other velocities, since all of them would take too long.
      for (int n = 2 * k; n < 2 * k + (steps.length < 8 ? 16 : 4); n++) {
        double speed = top * (n / 8 % 2 == 0 ? 0.4 : 0.8);
        Vec2 velocity = new Pose(0, 0, n * Math.PI / 4).apply(new Vec2(speed, 0));
        all.include(slicer.slice(time, new State().set(0, 0, velocity.x(), velocity.y()), bounds));
      }
    }
    return all;
  }

  @Override
  public Promise promise() {
    return kernel.promise();
  }

  /** Checks the arcs of a path that leaves the course. Those of its way back were checked then. */
  @Override
  public boolean permits(LatticePath path) {
    for (int k = 0; path.departs && k < path.arcCount; k++) {
      check.allowFor(kernel.margins());
      if (!check.along(path.arcs[k]).safe()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean certifies(LatticePath path) {
    if (path.standsIn) {
      return true;
    }
    if (path.lacksWayBack() || !kernel.viable(state.set(path.node)) || !permits(path)) {
      return false;
    }
    for (int step = path.arcCount; step < path.steps(); step++) {
      int control = path.control(step);
      if (!Controls.contains(kernel.controls(state), control)) {
        return false;
      }
      state.advance(control);
    }
    return true;
  }

  /** The reference is always viable, or on a checked way back. The tracker says if it is left. */
  @Override
  public boolean holds(LatticePath start, boolean certified) {
    return true;
  }

  @Override
  public Optional<KeepOut> keepOut() {
    return Optional.of(keepOut);
  }
}
