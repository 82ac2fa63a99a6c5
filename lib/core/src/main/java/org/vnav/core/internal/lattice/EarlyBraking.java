package org.vnav.core.internal.lattice;

import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Bends a reference towards a demand within the step that is under way, along a straight line and
 * with the lattice's acceleration. The robot keeps its tube, so this needs no more room than any
 * other step, and the shield certifies it as one. Not thread-safe.
 */
final class EarlyBraking {
  /** The share of the lattice's acceleration that must be gained for a step to be changed. */
  private static final double WORTHWHILE = 0.05;

  private final Kernel kernel;
  private final Lattice lattice;
  private final Course course;
  private final OtherGuards guards;
  private final LatticePath path;
  private final Arc arc = new Arc();
  private final Arc whole = new Arc();
  private final LatticeState nearest = new LatticeState();

  /** The end of the last step that was tried. */
  private double tried = Double.NaN;

  EarlyBraking(Kernel kernel, Course course, OtherGuards guards) {
    this.kernel = kernel;
    this.course = course;
    this.guards = guards;
    lattice = kernel.lattice();
    path = new LatticePath(kernel);
  }

  /** Brakes from a time on, which no command has yet depended on, if that is safe. */
  void from(double time, Demand demand) {
    double end = (Math.floor(time / lattice.step() + Loop.INSTANT) + 1) * lattice.step();
    Arc old = course.reference.arcAt(time);
    arc.at(time, old.xAt(time), old.yAt(time), old.vxAt(time), old.vyAt(time));
    if (end == tried || time < course.steadyUntil() || !demand.slows(arc.vx, arc.vy)) {
      return;
    }
    double ax = demand.isVelocity() ? (demand.x() - arc.vx) / (end - time) : demand.x();
    double ay = demand.isVelocity() ? (demand.y() - arc.vy) / (end - time) : demand.y();
    double scale = Math.min(1, lattice.acceleration() / Math.max(Math.abs(ax), Math.abs(ay)));
    arc.until(end, scale * ax, scale * ay);
    double gained =
        ((old.ax - arc.ax) * arc.vx + (old.ay - arc.ay) * arc.vy) / Planar.length(arc.vx, arc.vy);
    if (gained < WORTHWHILE * lattice.acceleration()) {
      return;
    }
    tried = end;
    // Where all of the braking would leave the kernel, the policy knows better when to begin.
    whole.set(arc).end = time + (end - time) / scale;
    if (kernel.viable(whole.nearestToEnd(lattice, nearest))
        && Evasion.offer(path.departWithin(arc), guards.shield())) {
      course.leave(path.arcs, path.node, demand.reason());
    }
  }
}
