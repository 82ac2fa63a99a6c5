package org.vnav.core.control;

import org.vnav.core.Promise;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Reactive navigation (Bouguerra 2020, Algorithm 3): a pilot moves a reference through the kernel,
 * and feedback holds the robot to it. Not thread-safe.
 */
public final class Navigator implements Controller {
  private static final double EXACT = 1e-6;

  private final Kernel kernel;
  private final Pilot pilot;
  private final Lattice lattice;
  private final LatticeState node = new LatticeState();
  private final State reference = new State();
  private int control = -1;

  public Navigator(Kernel kernel, Pilot pilot) {
    this.kernel = kernel;
    this.pilot = pilot;
    lattice = kernel.lattice();
  }

  @Override
  public void decide(double time, State measured, Command out) {
    long step = Math.max(0, (long) Math.floor(time / lattice.step() + EXACT));
    if (control < 0 || step < node.step) {
      int nx = lattice.nearestLevel(measured.vx);
      int ny = lattice.nearestLevel(measured.vy);
      node.set(
          step, lattice.nearestCell(measured.x, nx), lattice.nearestCell(measured.y, ny), nx, ny);
      choose();
    }
    while (control >= 0 && node.step < step) {
      node.advance(control);
      choose();
    }
    if (control < 0) {
      out.set(limit(-4 * measured.vx), limit(-4 * measured.vy), Status.OUTSIDE_KERNEL);
      return;
    }
    double t = time - step * lattice.step();
    double ax = Controls.x(control) * lattice.acceleration();
    double ay = Controls.y(control) * lattice.acceleration();
    double vx = lattice.velocity(node.nx);
    double vy = lattice.velocity(node.ny);
    reference.set(
        lattice.position(node.i, node.nx) + (vx + ax * t / 2) * t,
        lattice.position(node.j, node.ny) + (vy + ay * t / 2) * t,
        vx + ax * t,
        vy + ay * t);
    out.set(
        limit(ax + feedback(measured.x - reference.x, measured.vx - reference.vx)),
        limit(ay + feedback(measured.y - reference.y, measured.vy - reference.vy)),
        Status.TRACKING);
  }

  private void choose() {
    int controls = kernel.controls(node);
    control = controls == 0 ? -1 : pilot.choose(node, controls);
  }

  private static double feedback(double position, double velocity) {
    return Math.abs(position) + Math.abs(velocity) < EXACT ? 0 : -2 * position - 3 * velocity;
  }

  private double limit(double acceleration) {
    double most = kernel.world().doubleIntegrator().maxAcceleration();
    return Math.max(-most, Math.min(most, acceleration));
  }

  @Override
  public Promise promise() {
    return kernel.promise();
  }
}
