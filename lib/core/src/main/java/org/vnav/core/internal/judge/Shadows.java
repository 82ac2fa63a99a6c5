package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Decides whether edges together hide a disc at one instant. Directions are slopes y / x in the
 * {@link Cone}'s frame. An edge that does not touch the disc is, within the cone, wholly before or
 * wholly behind it, so each one covers an interval of slopes or nothing.
 */
final class Shadows {
  private final List<double[]> covered = new ArrayList<>();
  private final double[] chord = new double[4];
  private double length;
  private double radius;

  /** The slope beyond which no point of the disc is in range. */
  private double widest;

  /** Starts anew, for a disc that is in range and does not hold the eye. */
  void reset(double distance, double discRadius, double range) {
    covered.clear();
    length = distance;
    radius = discRadius;
    double tangent = Math.sqrt(length * length - radius * radius);
    if (tangent <= range) {
      widest = radius / tangent;
    } else {
      // The law of cosines, at the point where the disc's rim leaves the range.
      double cos = Math.min(1, (tangent * tangent + range * range) / (2 * length * range));
      widest = Math.sqrt(1 - cos * cos) / cos;
    }
  }

  /** The ends of the chord between a disc's tangents from the origin, outside it. Reused. */
  double[] chord(double x, double y, double discRadius) {
    double share = discRadius * discRadius / (x * x + y * y);
    double across = Math.sqrt(Math.max(0, share * (1 - share)));
    chord[0] = x * (1 - share) - y * across;
    chord[1] = y * (1 - share) + x * across;
    chord[2] = x * (1 - share) + y * across;
    chord[3] = y * (1 - share) - x * across;
    return chord;
  }

  void add(Cone cone, Edge edge) {
    double ax = cone.x(edge.ax, edge.ay);
    double ay = cone.y(edge.ax, edge.ay);
    if (edge.padding > 0) {
      double[] c = chord(ax, ay, edge.padding);
      add(c[0], c[1], c[2], c[3]);
    } else {
      add(ax, ay, cone.x(edge.bx, edge.by), cone.y(edge.bx, edge.by));
    }
  }

  private void add(double ax, double ay, double bx, double by) {
    if (ax <= 0 && bx <= 0) {
      return;
    }
    // An edge that passes beside the eye covers every slope to that side.
    double beside = Math.copySign(Double.MAX_VALUE, (ay * bx - by * ax) / (bx - ax));
    double first = ax > 0 ? ay / ax : beside;
    double second = bx > 0 ? by / bx : beside;
    double low = Math.max(-widest, Math.min(first, second));
    double high = Math.min(widest, Math.max(first, second));
    if (low > high) {
      return;
    }
    // The ray x (1, m) meets the edge at x = a × b / ((by - ay) - m (bx - ax)), and is deepest in
    // the disc at x = length / (1 + m²).
    double m = (low + high) / 2;
    if ((ax * by - ay * bx) / (by - ay - m * (bx - ax)) < length / (1 + m * m)) {
      covered.add(new double[] {low, high});
    }
  }

  boolean complete() {
    covered.sort(Comparator.comparingDouble(interval -> interval[0]));
    double reached = -widest;
    for (double[] interval : covered) {
      if (interval[0] > reached + 1e-12) {
        return false;
      }
      reached = Math.max(reached, interval[1]);
    }
    return !covered.isEmpty() && reached >= widest;
  }
}
