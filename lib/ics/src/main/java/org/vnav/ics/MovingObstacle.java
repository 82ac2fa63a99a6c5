package org.vnav.ics;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;

/**
 * An obstacle that keeps its speed and its rate of turn for ever, and turns with its path.
 *
 * @param shape where it is at time 0
 * @param velocity m/s of its centre at time 0
 * @param turnRate rad/s, anticlockwise; 0 for a straight path
 * @param error metres by which any of its points may be off at time 0
 * @param growth m/s by which that error grows
 */
public record MovingObstacle(
    String name, Shape shape, Vec2 velocity, double turnRate, double error, double growth) {
  public MovingObstacle {
    Require.finite("the motion of " + name, velocity.x() + velocity.y() + turnRate);
    Require.notNegative("the error of " + name, error);
    Require.notNegative("the growth of the error of " + name, growth);
  }

  /** One whose motion is known exactly. */
  public static MovingObstacle of(String name, Shape shape, Vec2 velocity, double turnRate) {
    return new MovingObstacle(name, shape, velocity, turnRate, 0, 0);
  }

  /** One that stands still. */
  public static MovingObstacle fixed(String name, Shape shape) {
    return of(name, shape, Vec2.ZERO, 0);
  }

  public Vec2 velocityAt(double time) {
    return new Pose(0, 0, turnRate * time).apply(velocity);
  }
}
