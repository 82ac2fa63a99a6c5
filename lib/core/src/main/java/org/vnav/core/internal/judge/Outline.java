package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.OccupancyMap;

/**
 * The edges of something solid, in its own frame.
 *
 * @param interior whether a point is in the solid; it may leave out discs, which edges cover
 * @param pose the frame's place in the world, for an outline that stands still
 */
record Outline(EdgeTree edges, Interior interior, Pose pose) {
  /** The owner of the map's edges. It is not a name that a file can give an obstacle. */
  static final String MAP = "\0map";

  interface Interior {
    boolean contains(double x, double y);
  }

  /** A shape's vertices, anticlockwise; a disc has one. */
  static List<Vec2> corners(Shape shape) {
    if (shape instanceof Disc disc) {
      return List.of(disc.center());
    }
    return shape instanceof Box box ? box.corners() : ((Polygon) shape).vertices();
  }

  static double padding(Shape shape) {
    return shape instanceof Disc disc ? disc.radius() : 0;
  }

  /** The union of named shapes. */
  static Outline ofShapes(Map<String, Shape> shapes) {
    List<Edge> edges = new ArrayList<>();
    shapes.forEach((name, shape) -> addRing(corners(shape), padding(shape), name, edges));
    EdgeTree tree = new EdgeTree(edges);
    return new Outline(tree, (x, y) -> tree.winding(x, y) != 0, Pose.IDENTITY);
  }

  /** Everything but a corridor. */
  static Outline around(Corridor corridor) {
    List<Edge> edges = new ArrayList<>();
    corridor.rings().forEach(ring -> addRing(ring, 0, corridor.label(), edges));
    EdgeTree tree = new EdgeTree(edges);
    return new Outline(tree, (x, y) -> tree.winding(x, y) % 2 == 0, Pose.IDENTITY);
  }

  private static void addRing(List<Vec2> ring, double padding, String owner, List<Edge> edges) {
    int first = edges.size();
    for (int k = 0; k < ring.size(); k++) {
      Vec2 a = ring.get(k);
      Vec2 b = ring.get((k + 1) % ring.size());
      edges.add(new Edge(a.x(), a.y(), b.x(), b.y(), padding, owner));
    }
    for (int k = 0; k < ring.size(); k++) {
      edges.get(first + k).joinTo(edges.get(first + (k + 1) % ring.size()));
    }
  }

  /** The borders between a map's free and blocked cells, in straight runs. */
  static Outline ofMap(OccupancyMap map) {
    List<Edge> edges = new ArrayList<>();
    addBorders(map, true, edges);
    addBorders(map, false, edges);
    if (edges.isEmpty()) {
      // No cell is free. The edge only gives the tree something to measure from.
      edges.add(new Edge(0, 0, 0, 0, 0, MAP));
    }
    Map<Vec2, Edge> byStart = new HashMap<>();
    edges.forEach(edge -> byStart.put(new Vec2(edge.ax, edge.ay), edge));
    edges.forEach(edge -> edge.joinTo(byStart.getOrDefault(new Vec2(edge.bx, edge.by), edge)));
    double cell = map.resolution();
    return new Outline(
        new EdgeTree(edges),
        (x, y) -> map.blocked((int) Math.floor(x / cell), (int) Math.floor(y / cell)),
        map.origin());
  }

  private static void addBorders(OccupancyMap map, boolean level, List<Edge> edges) {
    int lines = level ? map.height() : map.width();
    int length = level ? map.width() : map.height();
    for (int line = 0; line <= lines; line++) {
      int runStart = 0;
      int runSign = 0;
      for (int at = 0; at <= length; at++) {
        boolean left = level ? map.blocked(at, line) : map.blocked(line - 1, at);
        boolean right = level ? map.blocked(at, line - 1) : map.blocked(line, at);
        int sign = Boolean.compare(left, right);
        if (sign == runSign) {
          continue;
        }
        if (runSign != 0) {
          double a = (runSign > 0 ? runStart : at) * map.resolution();
          double b = (runSign > 0 ? at : runStart) * map.resolution();
          double c = line * map.resolution();
          edges.add(level ? new Edge(a, c, b, c, 0, MAP) : new Edge(c, a, c, b, 0, MAP));
        }
        runStart = at;
        runSign = sign;
      }
    }
  }
}
