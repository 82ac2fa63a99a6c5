package org.vnav.core.internal.lattice;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Tracking;

/** Starts a new reference after a {@link PassThrough}, with a way back. Not thread-safe. */
final class Takeover {
  private final Kernel kernel;
  private final Lattice lattice;
  private final FeedbackLaw law;
  private final Course course;
  private final RuleCheck check;
  private final Pins pins;
  private final OtherGuards others;
  private final Join join;
  private final LatticePath wayBack;
  private final Arc leadIn = new Arc();
  private final Arc braking = new Arc();
  private final LatticeState rest = new LatticeState();

  Takeover(
      Kernel kernel,
      FeedbackLaw law,
      Course course,
      RuleCheck check,
      Pins pins,
      OtherGuards others) {
    this.kernel = kernel;
    this.law = law;
    this.course = course;
    this.check = check;
    this.pins = pins;
    this.others = others;
    lattice = kernel.lattice();
    join = new Join(kernel, check);
    wayBack = new LatticePath(kernel);
  }

  /**
   * Starts a reference within nₚ of the robot, if it has a checked way back to the lattice.
   *
   * @param over the stop that is over, after which it brakes to rest; null to keep the velocity
   */
  boolean at(double time, State state, @Nullable Stop over, Reason why) {
    if (!pins.standFrom(time)) {
      return false;
    }
    double steadyUntil = time + law.openLoop().leadIn(pins.on);
    layOut(time, state, steadyUntil, over);
    check.allowFor(kernel.margins());
    if (!check.along(leadIn).safe()
        || !check.along(braking).safe()
        || !(over == null ? join.plan(braking, 1) && othersAgree() : settles())) {
      return false;
    }
    boolean obstructed = over != null && others.areContent() && !isClear();
    course.resume(leadIn, braking, join, steadyUntil, obstructed ? OtherGuards.UNFORESEEN : why);
    for (int axis = 0; axis < 2; axis++) {
      if (!pins.on[axis]) {
        law.restart(axis);
      }
    }
    return true;
  }

  /** A lead-in up to a step's end and, after a stop, braking over whole steps. */
  private void layOut(double time, State state, double steadyUntil, @Nullable Stop over) {
    double error = kernel.world().tracking().map(Tracking::positionError).orElse(0.0);
    double x = over == null ? state.x : over.ends().anchor(0, state.x, error);
    double y = over == null ? state.y : over.ends().anchor(1, state.y, error);
    double step = lattice.step();
    long boundary = (long) Math.floor(steadyUntil / step + Loop.INSTANT) + 1;
    OpenLoop base = law.openLoop();
    leadIn
        .at(
            time,
            pins.on[0] ? pins.rest.x : x,
            pins.on[1] ? pins.rest.y : y,
            pins.on[0] ? 0 : base.velocity(0, state),
            pins.on[1] ? 0 : base.velocity(1, state))
        .until(boundary * step, 0, 0);
    braking.after(leadIn);
    double fastest = Math.max(Math.abs(leadIn.vx), Math.abs(leadIn.vy));
    if (over != null && fastest > 0) {
      long steps = (long) Math.ceil(fastest / lattice.velocity(1));
      double lasts = steps * step;
      braking.until((boundary + steps) * step, -leadIn.vx / lasts, -leadIn.vy / lasts);
    }
  }

  /** Takes the way back that {@link StopCheck} has had every guard certify. */
  private boolean settles() {
    braking.nearestToEnd(lattice, rest);
    return join.settle(
        braking, pins.on[0] ? pins.cell(0) : rest.i, pins.on[1] ? pins.cell(1) : rest.j);
  }

  private boolean othersAgree() {
    return !others.exist()
        || (others.areContent()
            && isClear()
            && Evasion.offer(wayBack.returning(braking, join), others.shield()));
  }

  /** Whether the other guards pass the lead-in and the braking, which run along one line. */
  private boolean isClear() {
    double tube = kernel.margins().position();
    Area swept =
        Area.between(leadIn.x, leadIn.y, braking.xAt(braking.end), braking.yAt(braking.end));
    return others.clear(swept.grown(tube, tube), leadIn.start, braking.end);
  }
}
