package org.vnav.core.geometry;

import org.vnav.core.internal.Require;

/** A filled circle. */
public record Disc(Vec2 center, double radius) implements Shape {
  public Disc {
    Require.finite("a disc's center", center.x() + center.y());
    Require.positive("a disc's radius", radius);
  }

  @Override
  public Box extent() {
    return Box.of(
        center.x() - radius, center.y() - radius, center.x() + radius, center.y() + radius);
  }

  @Override
  public double reachFrom(Vec2 point) {
    return center.distance(point) + radius;
  }

  @Override
  public Disc moved(Pose pose) {
    return new Disc(pose.apply(center), radius);
  }
}
