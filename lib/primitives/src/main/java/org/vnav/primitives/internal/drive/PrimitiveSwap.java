package org.vnav.primitives.internal.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.change.KernelUpdates;
import org.vnav.core.internal.lattice.GroupWatch;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveUpdate;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Enclosure;

/**
 * Swaps in the kernel of a changed world, once all of the reference that is settled is free in it
 * and leads to one of its viable nodes. Not thread-safe.
 */
final class PrimitiveSwap {
  /** Seconds of driving, besides braking, within which a change holds the robot until the swap. */
  private static final double NOTICE = 2;

  /** Proposals of each kind that are checked as a new way back. */
  private static final int TRIES = 8;

  /** Seconds between searches for a way out of the new margins, which are slow. */
  private static final double REGAIN_PAUSE = 2;

  /** What an attempt came to. */
  enum Outcome {
    NO_SWAP,
    /** The reference goes on with its backup. */
    COVERED,
    /** The reference goes on, but what other guards have certified of it is gone. */
    CUT_SHORT,
    /** The robot stands within the new margins, and must regain the kernel. */
    OUTSIDE
  }

  final KernelUpdates<PrimitiveKernel> updates;

  private final List<Consumer<PrimitiveKernel>> listeners = new ArrayList<>();
  private final double reach;

  /** The kernel and the end of the settled reference at the last attempt that failed. */
  private @Nullable PrimitiveKernel refused;

  private double refusedAt;

  /** Seconds by which each group of movers is ahead, once any has been observed. */
  private double @Nullable [] ahead;

  private double regainedAt = Double.NEGATIVE_INFINITY;

  PrimitiveSwap(PrimitiveKernel first, Planning planning) {
    updates = new KernelUpdates<>(first.world(), first, PrimitiveUpdate::of, planning);
    DriveLimits limits = first.table().limits();
    double settled = first.table().longest() * first.layout().step();
    reach =
        first.tube().robot().radius()
            + first.tube().width()
            + limits.speed() * (NOTICE + settled + limits.speed() / limits.acceleration());
  }

  /** Tells a listener of each kernel that is swapped in. */
  void onSwap(Consumer<PrimitiveKernel> listener) {
    listeners.add(listener);
  }

  /** Why the policy of a robot in a state must wait; null if it need not. */
  @Nullable Reason hold(Pose pose) {
    return updates.hold(pose.x(), pose.y(), reach);
  }

  /**
   * Swaps if a kernel is waiting and the reference allows.
   *
   * @param alone whether the kernel is the only guard, so that the robot may be left to regain it
   */
  @SuppressWarnings("ReferenceEquality") // Kernels are immutable.
  Outcome attempt(@Nullable Timetable plan, Enclosure state, boolean alone) {
    PrimitiveKernel candidate = updates.candidate();
    double settledTo = plan == null ? Double.NaN : plan.ahead().origin.time();
    if (candidate == null || (candidate == refused && settledTo == refusedAt)) {
      return Outcome.NO_SWAP;
    }
    PrimitiveKernel next = ahead == null ? candidate : candidate.ahead(ahead);
    Outcome outcome = plan == null ? Outcome.COVERED : cover(next, plan, state.time());
    if (plan != null && outcome == Outcome.NO_SWAP && alone && mayRegain(next, plan, state)) {
      outcome = Outcome.OUTSIDE;
    }
    updates.tried(outcome != Outcome.NO_SWAP);
    refused = outcome == Outcome.NO_SWAP ? candidate : null;
    refusedAt = settledTo;
    if (outcome != Outcome.NO_SWAP) {
      listeners.forEach(listener -> listener.accept(next));
    }
    return outcome;
  }

  /**
   * Swaps in the kernel in use at the phases that groups of movers were seen to have. A mere drift
   * waits until the reference is safe at the new phases.
   */
  Outcome retime(
      PrimitiveKernel inUse, GroupWatch.Retiming wanted, @Nullable Timetable plan, double now) {
    PrimitiveKernel next = inUse.ahead(wanted.seconds());
    Outcome outcome = plan == null ? Outcome.COVERED : cover(next, plan, now);
    if (outcome == Outcome.NO_SWAP && !wanted.urgent()) {
      return outcome;
    }
    ahead = wanted.seconds();
    listeners.forEach(listener -> listener.accept(next));
    return outcome == Outcome.NO_SWAP ? Outcome.OUTSIDE : outcome;
  }

  private static Outcome cover(PrimitiveKernel next, Timetable plan, double now) {
    PrimitiveGuard guard = new PrimitiveGuard(next);
    if (!plan.settledAfter(now).allMatch(guard::isFree)) {
      return Outcome.NO_SWAP;
    }
    if (guard.certifies(plan.ahead())) {
      return Outcome.COVERED;
    }
    Predicate<WheeledPath> taken =
        path -> {
          boolean viable = guard.certifies(path);
          if (viable) {
            plan.commit(path);
          }
          return viable;
        };
    Tip tip = plan.ahead().origin;
    WheeledPath cut = WheeledPath.from(next, tip);
    return taken.test(cut.endingIn(next.nearest(tip.time(), tip.pose(), tip.rates().speed())))
            || new Joining(next).complete(cut, TRIES, taken)
        ? Outcome.CUT_SHORT
        : Outcome.NO_SWAP;
  }

  /** Whether the backup has ended at rest, and a way leads from there into the new kernel. */
  private boolean mayRegain(PrimitiveKernel next, Timetable plan, Enclosure state) {
    double now = state.time();
    if (Math.abs(now - regainedAt) < REGAIN_PAUSE
        || !plan.settledAfter(now).map(PlacedManeuver::move).allMatch(PrimitiveSwap::stands)) {
      return false;
    }
    regainedAt = now;
    return new Joining(next).recover(state, path -> {});
  }

  private static boolean stands(Maneuver move) {
    return move.isOnTheSpot() && move.isStraight();
  }
}
