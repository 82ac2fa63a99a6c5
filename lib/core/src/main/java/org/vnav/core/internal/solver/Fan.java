package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.solver.Silhouette.Edge;

/**
 * A polygon that holds all that an eye at the origin sees. The turn is cut into sectors at the ends
 * of all edges. Any edge that spans a sector bounds the view in it, so a poor choice of edge is
 * only cautious.
 */
final class Fan {
  /** Radians below which an edge counts as seen end-on, and blocks nothing. */
  private static final double NARROW = 1e-9;

  private final double[] angles;
  private final Vec2[] rays;

  // For each sector, the edge nearest along its first ray and the one nearest along its last, each
  // as its inverse distances along both rays. Those are linear between the rays.
  private final double[] firstAtFirst;
  private final double[] firstAtLast;
  private final double[] lastAtFirst;
  private final double[] lastAtLast;

  private Fan(List<Edge> edges) {
    double[] ends = new double[2 * edges.size()];
    for (int k = 0; k < edges.size(); k++) {
      ends[2 * k] = angle(edges.get(k).from());
      ends[2 * k + 1] = angle(edges.get(k).to());
    }
    double[] sorted = ends.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double angle : sorted) {
      if (count == 0 || angle > sorted[count - 1]) {
        sorted[count++] = angle;
      }
    }
    angles = Arrays.copyOf(sorted, count);
    rays = new Vec2[count];
    for (int k = 0; k < count; k++) {
      rays[k] = new Vec2(StrictMath.cos(angles[k]), StrictMath.sin(angles[k]));
    }
    firstAtFirst = new double[count];
    firstAtLast = new double[count];
    lastAtFirst = new double[count];
    lastAtLast = new double[count];
    for (int k = 0; k < edges.size(); k++) {
      offer(edges.get(k), ends[2 * k], ends[2 * k + 1]);
    }
  }

  /** The view among edges that run anticlockwise around the eye, out to {@code range}. */
  static List<Vec2> view(List<Edge> facing, double range) {
    List<Edge> edges = new ArrayList<>(facing);
    List<Vec2> horizon = Silhouette.circle(Vec2.ZERO, range, true);
    for (int k = 0; k < horizon.size(); k++) {
      edges.add(new Edge(horizon.get(k), horizon.get((k + 1) % horizon.size())));
    }
    return new Fan(edges).polygon();
  }

  private static double angle(Vec2 point) {
    return StrictMath.atan2(point.y() + 0.0, point.x()); // The sum turns -0.0 into 0.0.
  }

  private void offer(Edge edge, double from, double to) {
    double area = edge.from().cross(edge.to());
    if (area <= NARROW * edge.from().length() * edge.to().length()) {
      return;
    }
    Vec2 side = edge.to().minus(edge.from());
    int end = Arrays.binarySearch(angles, to);
    for (int k = Arrays.binarySearch(angles, from); k != end; k = (k + 1) % rays.length) {
      double first = rays[k].cross(side) / area;
      double last = rays[(k + 1) % rays.length].cross(side) / area;
      if (first > firstAtFirst[k]) {
        firstAtFirst[k] = first;
        firstAtLast[k] = last;
      }
      if (last > lastAtLast[k]) {
        lastAtFirst[k] = first;
        lastAtLast[k] = last;
      }
    }
  }

  private List<Vec2> polygon() {
    List<Vec2> points = new ArrayList<>();
    for (int k = 0; k < rays.length; k++) {
      Vec2 next = rays[(k + 1) % rays.length];
      add(points, rays[k].times(1 / firstAtFirst[k]));
      double lead = firstAtFirst[k] - lastAtFirst[k];
      double lag = lastAtLast[k] - firstAtLast[k];
      if (lead > 0 && lag > 0) {
        double part = lead / (lead + lag);
        double inverse = (1 - part) * firstAtFirst[k] + part * firstAtLast[k];
        add(points, rays[k].times(1 - part).plus(next.times(part)).times(1 / inverse));
      }
      add(points, next.times(1 / lastAtLast[k]));
    }
    return points;
  }

  private static void add(List<Vec2> points, Vec2 point) {
    if (points.isEmpty() || points.get(points.size() - 1).distance(point) > NARROW) {
      points.add(point);
    }
  }
}
