package org.vnav.primitives.internal.drive;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Enclosure;

/**
 * Looks for a reference for a robot that has none or has strayed, about once a step. What it finds
 * is committed through the shield. Not thread-safe.
 */
final class KernelSeeker {
  static final Reason NOT_ADMITTED =
      new Notice(Reason.Level.ERROR, "no way into the kernel satisfies every guard");

  /** Seconds between searches for a way out of the margins, which are slow. */
  private static final double RECOVERY_PAUSE = 2;

  private final EnclosureKeeper odometer;
  private final double step;
  private double nextJoin = Double.NEGATIVE_INFINITY;
  private double nextRecovery = Double.NEGATIVE_INFINITY;
  private @Nullable String badStart;

  KernelSeeker(EnclosureKeeper odometer, double step) {
    this.odometer = odometer;
    this.step = step;
  }

  /** Lets the next search come at once. */
  void hurry() {
    nextJoin = Double.NEGATIVE_INFINITY;
    nextRecovery = Double.NEGATIVE_INFINITY;
  }

  /** Whether a search is due, which is then taken to be made. */
  boolean takeTurn(double now) {
    boolean due = now >= nextJoin;
    nextJoin = due ? now + step : nextJoin;
    return due;
  }

  /**
   * Searches, and says how it stands: {@link Status#TRACKING}, {@link Status#RECOVERING} on an
   * unchecked way out of the margins, or else why there is no reference.
   *
   * @param first whether the robot has not moved yet
   */
  Reason seek(Joining joining, Shield<WheeledPath> shield, double now, boolean first) {
    Enclosure state = odometer.state();
    Maneuver.Rates measured = odometer.measured();
    if (joining.join(state, measured, shield::offer)) {
      return Status.TRACKING;
    }
    if (shield.guards() > 1 && joining.canJoin(state, measured)) {
      return shield.concern().orElse(NOT_ADMITTED);
    }
    if (first) {
      badStart = joining.badStart(now, state.middle(), measured.speed());
    }
    if (odometer.isStill() && now >= nextRecovery) {
      nextRecovery = now + RECOVERY_PAUSE;
      if (joining.recover(state, shield::impose)) {
        return Status.RECOVERING;
      }
    }
    return Status.OUTSIDE_KERNEL;
  }

  /** Why the robot could not join at its start, if it could not. */
  Optional<String> badStart() {
    return Optional.ofNullable(badStart);
  }
}
