package org.vnav.core.internal.lattice;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.change.KernelUpdates;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.solver.LatticeUpdate;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;

/**
 * Swaps in the kernel of a changed world, once all of the reference that is fixed keeps that
 * world's rules and ends in one of its viable states. Not thread-safe.
 */
final class LatticeSwap {
  /** Seconds of driving, besides braking, within which a change holds the robot until the swap. */
  private static final double NOTICE = 2;

  /** Metres and m/s within which a state is one of the lattice. */
  private static final double ROUNDING = 1e-9;

  /** A kernel with the check of its world. */
  record Checked(Kernel kernel, RuleCheck check) {
    static Checked of(Kernel kernel) {
      return new Checked(kernel, new RuleCheck(kernel));
    }

    /** The kernel for groups that are so many seconds ahead, to which the check is set as well. */
    Checked ahead(double[] seconds) {
      TiledKernel retimed = TiledKernel.of(kernel).ahead(seconds);
      check.keepTimeWith(retimed);
      return new Checked(retimed, check);
    }
  }

  final KernelUpdates<Checked> updates;

  private final LiveKernel live;
  private final RuleCheck check;
  private final TubeTracker tracker;
  private final Lattice lattice;
  private final double reach;
  private final LatticeState state = new LatticeState();
  private final Arc piece = new Arc();
  private final Arc[] wayBack = {new Arc(), new Arc()};

  /** Seconds by which each group of movers is ahead, once any has been observed. */
  private double @Nullable [] ahead;

  private double nextRegain = Double.NEGATIVE_INFINITY;

  LatticeSwap(LiveKernel live, RuleCheck check, TubeTracker tracker, Planning planning) {
    this.live = live;
    this.check = check;
    this.tracker = tracker;
    lattice = live.lattice();
    updates =
        new KernelUpdates<>(
            live.world(),
            new Checked(live.current(), check),
            (earlier, world, threads) ->
                Checked.of(LatticeUpdate.of(TiledKernel.of(earlier.kernel), world, threads)),
            planning);
    double speed = lattice.velocity(lattice.levels());
    reach =
        live.world().doubleIntegrator().minSpeed() > 0
            ? Double.POSITIVE_INFINITY
            : live.world().robot().radius()
                + live.margins().position()
                + speed * (NOTICE + speed / lattice.acceleration());
  }

  /**
   * Swaps if a kernel is waiting and the robot's state allows, and says whether it did.
   *
   * @param alone whether the kernel is the only guard, so that the robot may be left to regain it
   */
  boolean attempt(double time, boolean alone) {
    Checked candidate = updates.candidate();
    // A command that passes through has no reference to check. The tracker is asked to start one.
    if (candidate == null || !tracker.keepToReference()) {
      return false;
    }
    Checked next = ahead == null ? candidate : candidate.ahead(ahead);
    boolean covered = covers(next, time);
    boolean taken = covered || (alone && mayRegain(next, time));
    updates.tried(taken);
    if (taken) {
      live.swapTo(next.kernel);
      check.adopt(next.check);
      tracker.kernelSwapped(covered);
    }
    return taken;
  }

  /**
   * Swaps in the same kernel at the phases that groups of movers were seen to have, and says
   * whether it did. A mere drift waits until the reference is safe at the new phases.
   */
  boolean retime(GroupWatch watch, double time) {
    GroupWatch.Retiming wanted = watch.retiming();
    if (wanted == null || !(tracker.keepToReference() || wanted.urgent())) {
      return false;
    }
    Checked next = new Checked(live.current(), check).ahead(wanted.seconds());
    boolean covered = covers(next, time);
    boolean taken = covered || wanted.urgent();
    watch.tried(wanted, taken);
    if (!taken) {
      check.keepTimeWith(TiledKernel.of(live));
      return false;
    }
    ahead = wanted.seconds();
    live.swapTo(next.kernel);
    if (wanted.urgent()) {
      // The movers were not where the proof took them to be, if only between two decisions.
      tracker.moversOffSchedule(true);
      tracker.kernelSwapped(covered);
    }
    return true;
  }

  /** Why the policy must wait; null if it need not. */
  @Nullable Reason hold(State measured) {
    return updates.hold(measured.x, measured.y, reach);
  }

  /** Whether the reference keeps the rules of another kernel from a time on, and ends in it. */
  private boolean covers(Checked next, double time) {
    Course course = tracker.course();
    if (course.reference.isEmpty()) {
      return true;
    }
    if (!next.kernel.viable(course.node)) {
      return false;
    }
    next.check.allowFor(live.margins());
    for (int k = course.wayBack(wayBack) - 1; k >= 0; k--) {
      if (!next.check.along(wayBack[k]).safe()) {
        return false;
      }
    }
    return course.reference.allAfter(time, arc -> isFree(next, arc, time));
  }

  /**
   * The solver and the check are each cautious in their own way, and the word of either will do.
   */
  private boolean isFree(Checked next, Arc arc, double time) {
    double from = Math.max(time, arc.start);
    piece
        .at(from, arc.xAt(from), arc.yAt(from), arc.vxAt(from), arc.vyAt(from))
        .until(arc.end, arc.ax, arc.ay);
    return next.check.along(piece).safe() || isFreeOnLattice(next.kernel, arc);
  }

  private boolean isFreeOnLattice(Kernel kernel, Arc arc) {
    piece.at(arc.start, arc.x, arc.y, arc.vx, arc.vy).nearestToEnd(lattice, state);
    piece.at(lattice, state);
    double ux = arc.ax / lattice.acceleration();
    double uy = arc.ay / lattice.acceleration();
    double off =
        Planar.length(piece.x - arc.x, piece.y - arc.y)
            + Planar.length(piece.vx - arc.vx, piece.vy - arc.vy)
            + Planar.length(ux - Math.rint(ux), uy - Math.rint(uy));
    return off < ROUNDING
        && Math.abs(piece.start - arc.start) < Loop.INSTANT
        && arc.end - arc.start < lattice.step() + Loop.INSTANT
        && Math.max(Math.abs(ux), Math.abs(uy)) < 1 + ROUNDING
        && Controls.contains(
            kernel.freeControls(state), Controls.of((int) Math.rint(ux), (int) Math.rint(uy)));
  }

  /**
   * Whether the backup has ended at rest within the new margins only, and there is a way out of
   * them that touches nothing. The robot would otherwise stand there for ever.
   */
  private boolean mayRegain(Checked next, double time) {
    Course course = tracker.course();
    if (Math.abs(time - nextRegain) < lattice.step()
        || !course.reference.span(0, time, course.tip.end).isStill()
        || !course.reference.span(1, time, course.tip.end).isStill()) {
      return false;
    }
    nextRegain = time;
    next.check.allowFor(Margins.NONE);
    return new Join(next.kernel, next.check).plan(course.tip);
  }
}
