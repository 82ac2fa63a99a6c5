package org.vnav.core.geometry;

import org.vnav.core.internal.Text;

/** A point or a vector in the plane. */
public record Vec2(double x, double y) {
  public static final Vec2 ZERO = new Vec2(0, 0);

  public Vec2 plus(Vec2 other) {
    return new Vec2(x + other.x, y + other.y);
  }

  public Vec2 minus(Vec2 other) {
    return new Vec2(x - other.x, y - other.y);
  }

  public Vec2 times(double factor) {
    return new Vec2(x * factor, y * factor);
  }

  public double dot(Vec2 other) {
    return x * other.x + y * other.y;
  }

  /** Positive when {@code other} lies anticlockwise of this vector. */
  public double cross(Vec2 other) {
    return x * other.y - y * other.x;
  }

  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  public double distance(Vec2 other) {
    return minus(other).length();
  }

  @Override
  public String toString() {
    return "(" + Text.number(x) + ", " + Text.number(y) + ")";
  }
}
