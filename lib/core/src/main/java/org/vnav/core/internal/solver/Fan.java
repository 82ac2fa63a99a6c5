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

  /** The {@link #bearing} of each sector's first ray, in rising order. */
  private final double[] bearings;

  private final double[] rayX;
  private final double[] rayY;

  // For each sector, the edge nearest along its first ray and the one nearest along its last, each
  // as its inverse distances along both rays. Those are linear between the rays.
  private final double[] firstAtFirst;
  private final double[] firstAtLast;
  private final double[] lastAtFirst;
  private final double[] lastAtLast;

  // For each sector, the numbers of those two edges.
  private final int[] firstEdge;
  private final int[] lastEdge;

  private Fan(List<Edge> edges) {
    double[] ends = new double[2 * edges.size()];
    double[] sorted = new double[ends.length];
    int size = 0;
    for (int k = 0; k < ends.length; k++) {
      Edge edge = edges.get(k / 2);
      ends[k] = bearing(k % 2 == 0 ? edge.from() : edge.to());
      // An edge mostly starts where the one before it ends.
      if (k == 0 || ends[k] != ends[k - 1]) {
        sorted[size++] = ends[k];
      }
    }
    Arrays.sort(sorted, 0, size);
    int count = 0;
    for (int k = 0; k < size; k++) {
      if (count == 0 || sorted[k] > sorted[count - 1]) {
        sorted[count++] = sorted[k];
      }
    }
    bearings = Arrays.copyOf(sorted, count);
    rayX = new double[count];
    rayY = new double[count];
    for (int k = 0; k < count; k++) {
      rayX[k] = 1 - Math.abs(bearings[k]);
      rayY[k] = Math.copySign(1 - Math.abs(rayX[k]), bearings[k]);
    }
    firstAtFirst = new double[count];
    firstAtLast = new double[count];
    lastAtFirst = new double[count];
    lastAtLast = new double[count];
    firstEdge = new int[count];
    lastEdge = new int[count];
    for (int k = 0, sector = 0; k < edges.size(); k++) {
      if (ends[2 * k] != bearings[sector]) {
        sector = Arrays.binarySearch(bearings, ends[2 * k]);
      }
      sector = offer(k, edges.get(k), sector, ends[2 * k + 1]);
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

  /**
   * A measure of direction that rises with the angle, from -2 to 2: the way round the square |x| +
   * |y| = 1, on which the rays end too.
   */
  private static double bearing(Vec2 point) {
    double size = Math.abs(point.x()) + Math.abs(point.y());
    double way = size == 0 ? 0 : 1 - point.x() / size;
    return point.y() < 0 && way > 0 && way < 2 ? -way : way;
  }

  /** Offers an edge to the sectors from one up to a bearing, and returns the sector after them. */
  private int offer(int number, Edge edge, int sector, double to) {
    double area = edge.from().cross(edge.to());
    if (area <= NARROW * Math.sqrt(edge.from().dot(edge.from()) * edge.to().dot(edge.to()))) {
      return sector;
    }
    double sideX = (edge.to().x() - edge.from().x()) / area;
    double sideY = (edge.to().y() - edge.from().y()) / area;
    int k = sector;
    double last = rayX[k] * sideY - rayY[k] * sideX;
    for (int next; bearings[k] != to; k = next) {
      next = k + 1 == bearings.length ? 0 : k + 1;
      double first = last;
      last = rayX[next] * sideY - rayY[next] * sideX;
      if (first > firstAtFirst[k]) {
        firstAtFirst[k] = first;
        firstAtLast[k] = last;
        firstEdge[k] = number;
      }
      if (last > lastAtLast[k]) {
        lastAtFirst[k] = first;
        lastAtLast[k] = last;
        lastEdge[k] = number;
      }
    }
    return k;
  }

  private List<Vec2> polygon() {
    List<Vec2> points = new ArrayList<>();
    for (int k = 0; k < bearings.length; k++) {
      int next = k + 1 == bearings.length ? 0 : k + 1;
      if (k == 0 || !isStraight(k - 1, k)) {
        add(points, ray(k).times(1 / firstAtFirst[k]));
      }
      double lead = firstAtFirst[k] - lastAtFirst[k];
      double lag = lastAtLast[k] - firstAtLast[k];
      if (lead > 0 && lag > 0) {
        double part = lead / (lead + lag);
        double inverse = (1 - part) * firstAtFirst[k] + part * firstAtLast[k];
        add(points, ray(k).times(1 - part).plus(ray(next).times(part)).times(1 / inverse));
      }
      if (next == 0 || !isStraight(k, next)) {
        add(points, ray(next).times(1 / lastAtLast[k]));
      }
    }
    return points;
  }

  /** Whether one edge bounds two sectors, as it does where they meet at a hidden corner. */
  private boolean isStraight(int sector, int next) {
    int edge = firstEdge[sector];
    return lastEdge[sector] == edge && firstEdge[next] == edge && lastEdge[next] == edge;
  }

  private Vec2 ray(int sector) {
    return new Vec2(rayX[sector], rayY[sector]);
  }

  private static void add(List<Vec2> points, Vec2 point) {
    if (points.isEmpty() || points.get(points.size() - 1).distance(point) > NARROW) {
      points.add(point);
    }
  }
}
