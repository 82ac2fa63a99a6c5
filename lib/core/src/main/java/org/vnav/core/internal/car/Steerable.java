package org.vnav.core.internal.car;

/**
 * A robot whose base takes a speed and a steering angle. Its {@code tracking} block bounds the
 * delay of a command, the lag with which the base follows it, and the errors of odometry.
 */
public interface Steerable {
  /** Metres between the axles. */
  double wheelbase();

  /** Metres by which the rear axle is behind the robot's origin. */
  default double rearAxle() {
    return 0;
  }

  /** Metres per second squared; infinite for a car whose model has no such single limit. */
  default double maxAcceleration() {
    return Double.POSITIVE_INFINITY;
  }

  /** Radians. */
  double maxSteering();
}
