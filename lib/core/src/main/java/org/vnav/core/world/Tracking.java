package org.vnav.core.world;

import org.vnav.core.internal.Require;

/**
 * The bounds of a real platform, per axis.
 *
 * @param rate Hz of odometry and commands
 * @param reserve m/s² of the robot's acceleration kept for feedback
 * @param disturbance m/s²
 * @param positionError m, of a measurement
 * @param velocityError m/s, of a measurement
 * @param latency s, at most, from measurement to actuation
 * @param clockError s, at most, between a mover and its schedule
 */
public record Tracking(
    double rate,
    double reserve,
    double disturbance,
    double positionError,
    double velocityError,
    double latency,
    double clockError) {
  public Tracking {
    Require.positive("rate", rate);
    Require.positive("reserve", reserve);
    Require.notNegative("disturbance", disturbance);
    Require.notNegative("position_error", positionError);
    Require.notNegative("velocity_error", velocityError);
    Require.notNegative("latency", latency);
    Require.notNegative("clock_error", clockError);
  }
}
