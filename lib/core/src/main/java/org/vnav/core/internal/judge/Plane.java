package org.vnav.core.internal.judge;

/** The judge's own distance predicates, on plain coordinates. */
final class Plane {
  private Plane() {}

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /** The first s > 0 at which room + rate s + bend s² / 2 falls to 0, or infinity. */
  static double lasts(double room, double rate, double bend) {
    double discriminant = rate * rate - 2 * bend * room;
    if (discriminant < 0 || (rate >= 0 && bend >= 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double root = Math.sqrt(discriminant);
    return rate < 0 ? 2 * room / (root - rate) : (rate + root) / -bend;
  }

  /** Seconds in which {@code room} metres can be used up at {@code speed}. */
  static double lasts(double room, double speed) {
    return speed > 0 ? room / speed : Double.POSITIVE_INFINITY;
  }

  /** Twice the signed area of a, b, p: positive if p is to the left of a to b. */
  static double turn(double ax, double ay, double bx, double by, double px, double py) {
    return (bx - ax) * (py - ay) - (by - ay) * (px - ax);
  }

  /** Where on the segment from a to b, from 0 to 1, the point nearest to p is. */
  static double foot(double ax, double ay, double bx, double by, double px, double py) {
    double along = (px - ax) * (bx - ax) + (py - ay) * (by - ay);
    double squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
    return along <= 0 ? 0 : along >= squared ? 1 : along / squared;
  }

  static double squaredDistance(double ax, double ay, double bx, double by, double px, double py) {
    double part = foot(ax, ay, bx, by, px, py);
    double dx = px - ax - part * (bx - ax);
    double dy = py - ay - part * (by - ay);
    return dx * dx + dy * dy;
  }

  static double distance(double ax, double ay, double bx, double by, double px, double py) {
    return Math.sqrt(squaredDistance(ax, ay, bx, by, px, py));
  }
}
