package org.vnav.core.world;

import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;

/**
 * Something that the robot must not touch and that blocks sight.
 *
 * @param name unique in its world, and any text
 * @param shape the shape as written, which {@code motion} moves
 */
public record Obstacle(String name, Shape shape, Motion motion) {
  public static Obstacle fixed(String name, Shape shape) {
    return new Obstacle(name, shape, Motion.STILL);
  }

  public boolean moves() {
    return !(motion instanceof Motion.Still);
  }

  public Shape shapeAt(double time) {
    return moves() ? shape.moved(motion.poseAt(time)) : shape;
  }

  public Vec2 centerAt(double time) {
    return motion.poseAt(time).apply(shape.center());
  }

  /** The most that any point of the obstacle moves per second between two times. */
  public double speedBound(double from, double to) {
    return motion.speedBound(shape, from, to);
  }
}
