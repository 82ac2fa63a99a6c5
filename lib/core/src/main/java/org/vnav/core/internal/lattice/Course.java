package org.vnav.core.internal.lattice;

import org.vnav.core.control.Pilot;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * The growing end of a {@link Reference}. It is always a viable lattice state, or else holds a
 * checked way back to one, so the reference can go on for ever. Not thread-safe.
 */
final class Course {
  /** Whatever steers the reference. */
  interface Guide {
    /** Adds one arc to the course, at scenario time {@code now}. */
    void extend(Course course, double now);

    /** Adds one arc of a backup that other guards have certified, if there is one to add. */
    default boolean retreat(Course course) {
      return false;
    }

    /** Whether the other guards would let the robot take a manoeuvre into the kernel. */
    default boolean admits(Arc leadIn, Join join) {
      return true;
    }
  }

  final Reference reference;

  /** An arc of no length at the end of the reference, which is on a step boundary. */
  final Arc tip = new Arc();

  /** The tip if that is on the lattice, or else where the way back leads. */
  final LatticeState node = new LatticeState();

  private final Kernel kernel;
  private final Lattice lattice;
  private final Arc[] wayBack = {new Arc(), new Arc()};
  private int arcsBack;
  private double steadyUntil = Double.NEGATIVE_INFINITY;

  Course(Kernel kernel, Loop loop) {
    this.kernel = kernel;
    lattice = kernel.lattice();
    reference = Reference.keeping(lattice, loop);
  }

  /** Starts again from a viable state. */
  void restart(LatticeState start) {
    reference.clear();
    steadyUntil = Double.NEGATIVE_INFINITY;
    arrive(start);
  }

  /** Starts again with a manoeuvre, after a lead-in that may have no length. */
  void restart(Arc leadIn, Join join) {
    reference.clear();
    steadyUntil = leadIn.end;
    if (leadIn.end > leadIn.start) {
      reference.add(leadIn, Status.JOINING);
    }
    reference.add(join.first, Status.JOINING);
    reference.add(join.second, Status.JOINING);
    arrive(join.target);
  }

  /** Starts again with two arcs, of which the second may have no length, and a way back. */
  void resume(Arc first, Arc second, Join back, double steady, Reason why) {
    reference.clear();
    steadyUntil = steady;
    reference.add(first, why);
    if (second.end > second.start) {
      reference.add(second, why);
    }
    holdWayBack(second, back.first, back.second, back.target);
  }

  private void holdWayBack(Arc from, Arc first, Arc second, LatticeState target) {
    tip.after(from);
    wayBack[1].set(first);
    wayBack[0].set(second);
    node.set(target);
    arcsBack = 2;
  }

  private void arrive(LatticeState state) {
    arcsBack = 0;
    tip.at(lattice, node.set(state));
  }

  /** The time until which the tube's proof needs the reference to go on as it started. */
  double steadyUntil() {
    return steadyUntil;
  }

  boolean onLattice() {
    return arcsBack == 0;
  }

  /** The time at which the next step ends. */
  double nextBoundary() {
    return (Math.round(tip.end / lattice.step()) + 1) * lattice.step();
  }

  /** Takes the control that a pilot chooses, or the next arc of the way back to the lattice. */
  void follow(Pilot pilot, Reason why) {
    if (onLattice()) {
      take(pilot.choose(node, kernel.controls(node)), why);
    } else {
      stepBack(why);
    }
  }

  /** Takes a viable control, from the lattice. */
  void take(int control, Reason why) {
    if (control < 0
        || control >= Controls.COUNT
        || !Controls.contains(kernel.controls(node), control)) {
      throw new IllegalStateException("control " + control + " is not viable at " + node);
    }
    double a = lattice.acceleration();
    tip.until(nextBoundary(), Controls.x(control) * a, Controls.y(control) * a);
    reference.add(tip, why);
    arrive(node.advance(control));
  }

  /**
   * Takes the first of three checked arcs, of which the other two lead back to {@code target}. It
   * may begin before the tip.
   */
  void leave(Arc[] arcs, LatticeState target, Reason why) {
    reference.add(arcs[0], why);
    holdWayBack(arcs[0], arcs[1], arcs[2], target);
  }

  /** Copies what is left of the way back, in order, and returns the number of its arcs. */
  int wayBack(Arc[] out) {
    for (int k = 0; k < arcsBack; k++) {
      out[k].set(wayBack[arcsBack - 1 - k]);
    }
    return arcsBack;
  }

  /** Takes the next arc of the way back. */
  void stepBack(Reason why) {
    Arc arc = wayBack[--arcsBack];
    reference.add(arc, why);
    if (onLattice()) {
      arrive(node);
    } else {
      tip.after(arc);
    }
  }
}
