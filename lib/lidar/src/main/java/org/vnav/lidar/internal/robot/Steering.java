package org.vnav.lidar.internal.robot;

/**
 * What the paper's controller leaves to be set by hand.
 *
 * @param collisionTime t_set, seconds from an obstacle at which the boundary lies
 * @param responseTime Δt, seconds that steering is given to act
 * @param turningTime T_turning, seconds in which to face a far goal
 * @param rotation radians of security rotation
 * @param clearance metres by which lines are grown besides the robot's radius
 */
public record Steering(
    double collisionTime,
    double responseTime,
    double turningTime,
    double rotation,
    double clearance) {
  public static final Steering USUAL = new Steering(0.5, 0.05, 0.4, Math.toRadians(3), 0.3);
}
