package org.vnav.core.internal.lattice;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.internal.tracking.Loop;

/** Holds each measurement against the one before, for a {@link TubeTracker}. Not thread-safe. */
final class SampleCheck {
  /** Seconds by which time may step back or skip before the clock counts as having jumped. */
  static final double JUMP = 1;

  /** So many samples in a row that are older than the last show that the clock stepped back. */
  private static final int LATE_SAMPLES = 5;

  /** Metres. */
  private static final double ROUNDING = 1e-6;

  private final Loop loop;
  private final double maxAcceleration;
  private double lastTime = Double.NaN;
  private double lastX;
  private double lastY;
  private int lateSamples;

  SampleCheck(Loop loop, double maxAcceleration) {
    this.loop = loop;
    this.maxAcceleration = maxAcceleration;
  }

  /** Written so that NaN fails. No map is that large, and no robot that fast. */
  static boolean isUsable(double time, State measured) {
    return Math.abs(time) < 1e12
        && Math.abs(measured.x) + Math.abs(measured.y) < 1e9
        && Math.abs(measured.vx) + Math.abs(measured.vy) < 1e6;
  }

  boolean repeats(double time) {
    return time == lastTime;
  }

  /** Counts a sample if it is older than the last, and says whether it is to be passed over. */
  boolean isOutOfOrder(double time) {
    return time < lastTime && time > lastTime - JUMP && ++lateSamples <= LATE_SAMPLES;
  }

  /** Whether the robot is surely elsewhere than at the last sample. */
  boolean hasMoved(State measured) {
    double moved = Math.max(Math.abs(measured.x - lastX), Math.abs(measured.y - lastY));
    return moved > 2 * loop.positionNoise() + ROUNDING;
  }

  /**
   * Takes a sample, and finds which assumption, if any, its stamp and its step break.
   *
   * @param last the state of the last decision, which was only reckoned if it was {@code blind}
   */
  @Nullable Status take(double time, State measured, Arc last, boolean blind) {
    double gap = time - lastTime;
    lateSamples = 0;
    lastTime = time;
    lastX = measured.x;
    lastY = measured.y;
    if (Double.isNaN(gap)) {
      return null;
    }
    if (gap < 0 || time - last.start > JUMP + loop.stale() || last.start - time > loop.stale()) {
      return Status.CLOCK_JUMP;
    }
    if (blind || gap > loop.stale()) {
      return Status.ODOMETRY_GAP;
    }
    // Positions follow from velocities, whatever the forces were, if these were not enormous.
    double slip =
        Math.max(
            Math.abs(measured.x - last.x - (measured.vx + last.vx) * gap / 2),
            Math.abs(measured.y - last.y - (measured.vy + last.vy) * gap / 2));
    double change = Math.max(Math.abs(measured.vx - last.vx), Math.abs(measured.vy - last.vy));
    double rate = loop.velocityNoise() + change / 2 + maxAcceleration * gap;
    return slip > 2 * loop.positionNoise() + rate * gap + ROUNDING
        ? Status.LOCALISATION_JUMP
        : null;
  }
}
