package org.vnav.core.internal.lattice;

import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** A stretch of constant acceleration, in SI units. Mutable, so that it can be reused. */
final class Arc {
  double start;
  double end;
  double x;
  double y;
  double vx;
  double vy;
  double ax;
  double ay;

  /** Why the reference takes this arc. */
  Reason reason = Status.TRACKING;

  /** Makes this an arc of no length, at a state. */
  Arc at(double time, double x, double y, double vx, double vy) {
    start = time;
    this.x = x;
    this.y = y;
    this.vx = vx;
    this.vy = vy;
    return until(time, 0, 0);
  }

  Arc at(Lattice lattice, LatticeState node) {
    return at(
        node.step * lattice.step(),
        lattice.position(node.i, node.nx),
        lattice.position(node.j, node.ny),
        lattice.velocity(node.nx),
        lattice.velocity(node.ny));
  }

  /** Makes this an arc of no length, where another (or this one) ends. */
  Arc after(Arc other) {
    double t = other.end;
    return at(t, other.xAt(t), other.yAt(t), other.vxAt(t), other.vyAt(t));
  }

  Arc until(double time, double ax, double ay) {
    end = time;
    this.ax = ax;
    this.ay = ay;
    return this;
  }

  Arc set(Arc other) {
    reason = other.reason;
    return at(other.start, other.x, other.y, other.vx, other.vy)
        .until(other.end, other.ax, other.ay);
  }

  /** Where it begins along an axis, 0 or 1. */
  double along(int axis) {
    return axis == 0 ? x : y;
  }

  double xAt(double time) {
    return x + (vx + ax * (time - start) / 2) * (time - start);
  }

  double yAt(double time) {
    return y + (vy + ay * (time - start) / 2) * (time - start);
  }

  double vxAt(double time) {
    return vx + ax * (time - start);
  }

  double vyAt(double time) {
    return vy + ay * (time - start);
  }

  /** Fills {@code out} with the lattice state nearest to the arc's end. */
  LatticeState nearestToEnd(Lattice lattice, LatticeState out) {
    int nx = lattice.nearestLevel(vxAt(end));
    int ny = lattice.nearestLevel(vyAt(end));
    long step = Math.round(end / lattice.step());
    return out.set(
        step, lattice.nearestCell(xAt(end), nx), lattice.nearestCell(yAt(end), ny), nx, ny);
  }
}
