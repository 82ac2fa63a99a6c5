package org.vnav.core.geometry;

/** A rigid motion: a turn by {@code angle} radians about the origin, then a shift by (x, y). */
public record Pose(double x, double y, double angle) {
  public static final Pose IDENTITY = new Pose(0, 0, 0);

  public Vec2 apply(Vec2 point) {
    if (angle == 0) {
      return new Vec2(x + point.x(), y + point.y());
    }
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    return new Vec2(x + cos * point.x() - sin * point.y(), y + sin * point.x() + cos * point.y());
  }

  /** The motion that applies {@code inner} first and then this one. */
  public Pose compose(Pose inner) {
    Vec2 shift = apply(new Vec2(inner.x, inner.y));
    return new Pose(shift.x(), shift.y(), angle + inner.angle);
  }

  public Pose inverse() {
    Vec2 shift = new Pose(0, 0, -angle).apply(new Vec2(-x, -y));
    return new Pose(shift.x(), shift.y(), -angle);
  }
}
