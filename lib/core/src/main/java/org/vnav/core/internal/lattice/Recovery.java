package org.vnav.core.internal.lattice;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;

/**
 * Gets a robot that no proof covers back under the promise. In order of preference: a manoeuvre
 * that the tube's proof covers; the reference that it already follows; a manoeuvre that is only
 * likely to work; an {@link Escape}. Not thread-safe.
 */
final class Recovery {
  /** What an attempt came to. */
  enum Outcome {
    /** The course starts again, and the promise holds from now on. */
    PROVED,
    /** The robot is to follow the course, or {@link #held} if that is empty, and try again. */
    UNPROVED,
    /** The robot is to apply {@link #held}, and try again. */
    OUTSIDE
  }

  private static final double ON_LATTICE = 1e-9;

  /** How often in a row an escape may be preferred to a manoeuvre that is likely to work. */
  private static final int DASHES = 10;

  /** The acceleration to apply while there is no reference. */
  final Arc held = new Arc();

  private final Kernel kernel;
  private final Lattice lattice;
  private final FeedbackLaw law;
  private final boolean ideal;
  private final Course course;
  private final RuleCheck check;
  private final Course.Guide guide;
  private final Join join;
  private final Escape escape;
  private final Arc leadIn = new Arc();
  private final LatticeState nearest = new LatticeState();

  private double due = Double.NEGATIVE_INFINITY;
  private @Nullable String obstacle;
  private boolean cramped;
  private boolean admitted;
  private int dashes;

  Recovery(Kernel kernel, FeedbackLaw law, Course course, RuleCheck check, Course.Guide guide) {
    this.guide = guide;
    this.kernel = kernel;
    this.law = law;
    ideal = law.growth() == null;
    this.course = course;
    this.check = check;
    lattice = kernel.lattice();
    join = new Join(kernel, check);
    escape = new Escape(kernel, check);
  }

  /** Makes the next attempt due at once. */
  void retryAtOnce() {
    due = Double.NEGATIVE_INFINITY;
  }

  boolean isDue(double time) {
    return time + Loop.INSTANT >= due;
  }

  /** Why the last attempt found no proved manoeuvre; null if it found one. */
  @Nullable String obstacle() {
    return obstacle;
  }

  /** Tries to recover from a state, which is only a guess unless it was {@code measured}. */
  Outcome attempt(double time, State state, boolean measured) {
    due = time + Math.max(Escape.PERIOD, lattice.step());
    if (measured && startOnLattice(time, state)) {
      return Outcome.PROVED;
    }
    if (measured && planProved(time, state)) {
      // A robot that stands waits for the other guards. One that moves must do something.
      boolean stands = Planar.length(leadIn.vx, leadIn.vy) < ON_LATTICE;
      if (law.canStart(time, state) && (admitted || !stands)) {
        restart();
        dashes = 0;
        return Outcome.PROVED;
      }
      course.reference.clear();
      due = time + law.await(time, state, held);
      return Outcome.UNPROVED;
    }
    if (!course.reference.isEmpty()) {
      return Outcome.UNPROVED;
    }
    boolean likely = (!ideal || !measured) && planLikely(time, state);
    // Hard by a limit, full acceleration away from it is safer than a gentle manoeuvre.
    boolean urgent = measured && cramped && dashes++ < DASHES;
    if (!likely || urgent) {
      boolean harmless = escape.choose(time, state, held);
      if (!likely || harmless) {
        due = time + Escape.PERIOD;
        return likely ? Outcome.UNPROVED : Outcome.OUTSIDE;
      }
    }
    restart();
    return Outcome.UNPROVED;
  }

  private void restart() {
    course.restart(leadIn, join);
    law.restart(0);
    law.restart(1);
  }

  /** An ideal plant that is on a viable lattice state needs no manoeuvre. */
  private boolean startOnLattice(double time, State state) {
    leadIn.at(time, state.x, state.y, state.vx, state.vy).nearestToEnd(lattice, nearest);
    leadIn.at(lattice, nearest);
    double off =
        Planar.length(leadIn.x - state.x, leadIn.y - state.y)
            + Planar.length(leadIn.vx - state.vx, leadIn.vy - state.vy);
    if (!ideal
        || off > ON_LATTICE
        || Math.abs(leadIn.start - time) > Loop.INSTANT
        || !kernel.viable(nearest)) {
      return false;
    }
    obstacle = null;
    course.restart(nearest);
    return true;
  }

  /** Plans a manoeuvre that begins as the tube's proof requires, and checks it with the errors. */
  private boolean planProved(double time, State state) {
    law.leadIn(time, state, leadIn);
    check.allowFor(kernel.margins(), law.growth(), time);
    ArcVerdict reaction = check.along(leadIn);
    cramped = !reaction.safe();
    if (cramped) {
      obstacle = "there is no room to react: " + describe(reaction.cause());
      return false;
    }
    admitted = join.plan(leadIn, found -> guide.admits(leadIn, found));
    if (admitted || (join.wasUnwanted() && join.plan(leadIn))) {
      obstacle = admitted ? null : "no way into the kernel satisfies every guard";
      return true;
    }
    String broken = join.obstruction();
    obstacle =
        broken == null
            ? "no viable state is within reach"
            : "no way to a viable state passes the check: " + describe(broken);
    return false;
  }

  private String describe(String broken) {
    return "the robot "
        + (ideal ? "would" : "could, with its errors,")
        + " come up against "
        + broken;
  }

  /** Plans a manoeuvre that begins at once, with room for the errors if there is any. */
  private boolean planLikely(double time, State state) {
    leadIn.at(time, state.x, state.y, state.vx, state.vy);
    check.allowFor(kernel.margins(), law.growth(), time);
    if (check.along(leadIn).safe() && join.plan(leadIn)) {
      return true;
    }
    check.allowFor(Margins.NONE);
    return check.along(leadIn).safe() && join.plan(leadIn);
  }
}
