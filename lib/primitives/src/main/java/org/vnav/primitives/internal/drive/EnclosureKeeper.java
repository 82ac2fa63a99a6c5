package org.vnav.primitives.internal.drive;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.DriveErrors;
import org.vnav.primitives.internal.tube.Enclosure;
import org.vnav.primitives.internal.tube.Occupancy;
import org.vnav.primitives.internal.tube.WheeledTube;

/** Keeps the enclosure of the true state, from odometry and the commands. Not thread-safe. */
final class EnclosureKeeper {
  /** Seconds by which time may go back, or leap ahead, before it counts as another clock. */
  private static final double REORDERING = 0.5;

  private static final double LEAP = 10;

  /** Seconds within which two stamps are the same. */
  private static final double INSTANT = 1e-7;

  private final WheeledTube tube;
  private @Nullable Enclosure state;
  private Maneuver.Rates measured = Maneuver.Rates.REST;
  private double lastStamp = Double.NaN;

  EnclosureKeeper(WheeledTube tube) {
    this.tube = tube;
  }

  static boolean isFinite(Input.Odometry odometry) {
    State s = odometry.state();
    return Math.abs(s.x)
            + Math.abs(s.y)
            + Math.abs(s.vx)
            + Math.abs(s.vy)
            + Math.abs(s.heading)
            + Math.abs(odometry.yawRate())
        < 1e12;
  }

  /** Whether a measurement is no newer than what is known already. */
  boolean isOutOfOrder(double time) {
    return state != null && time <= state.time() && time > state.time() - REORDERING;
  }

  /** Whether the last command's proof has run out by a time. */
  boolean isStale(double time) {
    return !(time - lastStamp <= tube.bounds().stale() + INSTANT);
  }

  /** Sets the clock on by so many seconds, in which nothing happens. */
  void shift(double seconds) {
    lastStamp += seconds;
    if (state != null) {
      state.shift(seconds);
    }
  }

  /**
   * Takes a measurement, and returns which assumption it shows to be broken, if any.
   *
   * @param within a set that is known to hold the robot, if there is one
   */
  @Nullable Reason take(double time, Input.Odometry odometry, @Nullable Occupancy within) {
    State seen = odometry.state();
    Pose pose = new Pose(seen.x, seen.y, seen.heading);
    double speed = seen.vx * StrictMath.cos(seen.heading) + seen.vy * StrictMath.sin(seen.heading);
    measured = new Maneuver.Rates(speed, odometry.yawRate());
    Enclosure former = state;
    double gap = time - lastStamp;
    lastStamp = time;
    DriveErrors bounds = tube.bounds();
    boolean late = !bounds.ideal() && odometry.now() - odometry.time() > bounds.latency() + INSTANT;
    Reason fault = late || gap > bounds.stale() + INSTANT ? Status.ODOMETRY_GAP : null;
    if (former != null && (time < former.time() || time > former.time() + LEAP)) {
      fault = Status.CLOCK_JUMP;
    } else if (former != null && fault == null && !bounds.ideal()) {
      former.advanceTo(time);
      if (within != null) {
        former.confine(within);
      }
      if (former.meet(pose, speed)) {
        return null;
      }
      fault = PrimitivePlatform.OFF_BOUNDS;
    }
    // What was known rests on the bounds, so after any fault it is given up.
    state = new Enclosure(tube, time, pose, measured);
    if (former != null && !tube.bounds().ideal()) {
      state.inherit(former);
    }
    return fault;
  }

  /** Notes a command, which is sent with or without a measurement of this time. */
  void sent(double time, Maneuver.Rates command) {
    if (state != null) {
      state.advanceTo(time < state.time() + LEAP ? time : state.time());
      state.send(command);
    }
  }

  Enclosure state() {
    return Objects.requireNonNull(state);
  }

  boolean isStill() {
    return tube.bounds().isStill(measured);
  }

  Maneuver.Rates measured() {
    return measured;
  }
}
