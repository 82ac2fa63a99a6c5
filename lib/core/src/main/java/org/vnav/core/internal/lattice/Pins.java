package org.vnav.core.internal.lattice;

import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * The axes that keep their tube while another has no reference. Each follows the old reference as
 * far as that is fixed, brakes with the lattice's acceleration, and then stands. Not thread-safe.
 */
final class Pins {
  /** Whether each axis is pinned. */
  final boolean[] on = new boolean[2];

  final Reference path;

  /** Where each axis comes to rest, from this arc's start at the latest. */
  final Arc rest = new Arc();

  private final Kernel kernel;
  private final Lattice lattice;
  private final Loop loop;
  private final double[] restsFrom = new double[2];
  private final int[] cell = new int[2];
  private final Arc arc = new Arc();
  private final LatticeState node = new LatticeState();

  Pins(Kernel kernel, Loop loop) {
    this.kernel = kernel;
    this.loop = loop;
    lattice = kernel.lattice();
    path = Reference.keeping(lattice, loop);
  }

  /** Plans both axes, and pins neither. The old reference is followed until {@code cut}. */
  void plan(Reference old, double time, double cut) {
    release();
    path.set(old);
    Arc then = old.arcAt(cut);
    rest.at(cut, then.xAt(cut), then.yAt(cut), then.vxAt(cut), then.vyAt(cut));
    double a = lattice.acceleration();
    double endX = cut + Math.abs(rest.vx) / a;
    double endY = cut + Math.abs(rest.vy) / a;
    double ax = -Math.signum(rest.vx) * a;
    double ay = -Math.signum(rest.vy) * a;
    path.add(rest.until(Math.min(endX, endY), ax, ay), Status.TRACKING);
    rest.after(rest).until(Math.max(endX, endY), endX > endY ? ax : 0, endY > endX ? ay : 0);
    path.add(rest, Status.TRACKING);
    rest.at(rest.end, rest.xAt(rest.end), rest.yAt(rest.end), 0, 0);
    path.add(rest, Status.TRACKING);
    for (int axis = 0; axis < 2; axis++) {
      boolean still = old.span(axis, time - loop.window() / 2, cut).isStill();
      restsFrom[axis] =
          still ? Double.NEGATIVE_INFINITY : (axis == 0 ? endX : endY) + loop.window() / 2;
    }
    chooseCells(time, then);
  }

  /** Beside a wall the nearest row may not be viable, and the one on the other side then is. */
  private void chooseCells(double time, Arc now) {
    long step = Math.max(0, Math.round(time / lattice.step()));
    for (int axis = 0; axis < 2; axis++) {
      double place = rest.along(axis);
      int nearest = lattice.nearestCell(place, 0);
      int other = lattice.nearestCell(now.along(1 - axis), 0);
      node.set(step, axis == 0 ? nearest : other, axis == 0 ? other : nearest, 0, 0);
      cell[axis] =
          nearest
              + (kernel.viable(node) ? 0 : (int) Math.signum(place - lattice.position(nearest, 0)));
    }
  }

  void release() {
    on[0] = false;
    on[1] = false;
  }

  /** Whether an axis stood still when it was planned. */
  boolean stood(int axis) {
    return restsFrom[axis] == Double.NEGATIVE_INFINITY;
  }

  /** Whether every pinned axis stands from a time on. */
  boolean standFrom(double time) {
    return (!on[0] || restsFrom[0] <= time) && (!on[1] || restsFrom[1] <= time);
  }

  /** The cell, within one of its rest, in which a pinned axis rejoins the lattice. */
  int cell(int axis) {
    return cell[axis];
  }

  /** The most m/s of a pinned axis's reference from a time on. */
  double speed(double time) {
    return Math.max(on[0] ? spanFrom(0, time).speed() : 0, on[1] ? spanFrom(1, time).speed() : 0);
  }

  private Reference.Span spanFrom(int axis, double time) {
    return path.span(axis, time, Math.max(time, rest.start));
  }

  /** An area, with each pinned axis wherever its tube can be from a time on. */
  Area sweeping(Area area, double time) {
    Area swept = area;
    for (int axis = 0; axis < 2; axis++) {
      if (on[axis]) {
        Reference.Span span = spanFrom(axis, time);
        double tube = kernel.margins().position();
        swept = swept.spanning(axis, span.least() - tube, span.most() + tube);
      }
    }
    return swept;
  }

  /** Whether a measurement is one that the tubes of the pinned axes allow. */
  boolean explain(double time, State state) {
    path.smooth(time, loop.window(), arc);
    return (!on[0] || Math.abs(state.x - arc.x) <= loop.positionLimit())
        && (!on[1] || Math.abs(state.y - arc.y) <= loop.positionLimit());
  }
}
