package org.vnav.core.geometry;

import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.Require;

/** An axis-aligned rectangle with some area. */
public record Box(Vec2 min, Vec2 max) implements Shape {
  public Box {
    Require.finite("a box's corner", min.x() + min.y() + max.x() + max.y());
    if (min.x() >= max.x() || min.y() >= max.y()) {
      throw new InputException(
          "the box from " + min + " to " + max + " has no area",
          "give the lower left corner as min and the upper right one as max");
    }
  }

  public static Box of(double minX, double minY, double maxX, double maxY) {
    return new Box(new Vec2(minX, minY), new Vec2(maxX, maxY));
  }

  /** The least box around some points, which must not lie on one axis-parallel line. */
  public static Box around(List<Vec2> points) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (Vec2 point : points) {
      minX = Math.min(minX, point.x());
      minY = Math.min(minY, point.y());
      maxX = Math.max(maxX, point.x());
      maxY = Math.max(maxY, point.y());
    }
    return of(minX, minY, maxX, maxY);
  }

  public double width() {
    return max.x() - min.x();
  }

  public double height() {
    return max.y() - min.y();
  }

  /** The corners, anticlockwise from {@code min}. */
  public List<Vec2> corners() {
    return List.of(min, new Vec2(max.x(), min.y()), max, new Vec2(min.x(), max.y()));
  }

  public Box grown(double margin) {
    return of(min.x() - margin, min.y() - margin, max.x() + margin, max.y() + margin);
  }

  public boolean overlaps(Box other) {
    return min.x() <= other.max.x()
        && other.min.x() <= max.x()
        && min.y() <= other.max.y()
        && other.min.y() <= max.y();
  }

  @Override
  public Vec2 center() {
    return min.plus(max).times(0.5);
  }

  @Override
  public Box extent() {
    return this;
  }

  @Override
  public double reachFrom(Vec2 point) {
    return new Polygon(corners()).reachFrom(point);
  }

  @Override
  public Shape moved(Pose pose) {
    return pose.angle() == 0
        ? new Box(pose.apply(min), pose.apply(max))
        : new Polygon(corners()).moved(pose);
  }
}
