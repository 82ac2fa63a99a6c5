package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.internal.plane.Planar;

/**
 * The union of shapes that block sight and move as one, grown or shrunk by at least a margin. Its
 * edges have the blocker on their right. Lengths are in cells from the world's origin.
 */
final class Silhouette {
  record Edge(Vec2 from, Vec2 to) {}

  /** Cells by which a polygon may miss the circle that it stands for. */
  private static final double ROUNDNESS = 0.05;

  /** Shapes a millionth of a cell apart shrink as one, so that rounding opens no cracks. */
  private static final PrecisionModel JOIN = new PrecisionModel(1e6);

  private final List<Edge> edges = new ArrayList<>();

  /**
   * Makes an outline from shapes in metres, for cells of that many metres.
   *
   * @param blocks those of a map, which do not overlap
   */
  Silhouette(List<Shape> blocks, List<Shape> others, double cell, boolean grow, double margin) {
    if (blocks.isEmpty() && others.isEmpty()) {
      return;
    }
    Geometry map = upright(blocks, cell, grow).orElse(null);
    Geometry union;
    if (map == null) {
      union = union(Stream.concat(blocks.stream(), others.stream()).toList(), cell, grow);
    } else if (others.isEmpty()) {
      union = map;
    } else {
      Geometry rest = union(others, cell, grow);
      union =
          grow
              ? OverlayNGRobust.overlay(map, rest, OverlayNG.UNION)
              : OverlayNG.overlay(map, rest, OverlayNG.UNION, JOIN);
    }
    // The slack covers the snapping of the union, and leaves a seen point a seen neighbourhood.
    Geometry region = offset(union, grow, margin + 0.005);
    region.normalize(); // Shells clockwise, holes anticlockwise.
    Geometry rings = region.getBoundary();
    for (int ring = 0; ring < rings.getNumGeometries(); ring++) {
      Coordinate[] points = rings.getGeometryN(ring).getCoordinates();
      for (int k = 1; k < points.length; k++) {
        edges.add(
            new Edge(
                new Vec2(points[k - 1].x, points[k - 1].y), new Vec2(points[k].x, points[k].y)));
      }
    }
  }

  private static Geometry union(List<Shape> shapes, double cell, boolean grow) {
    List<Geometry> parts =
        shapes.stream().<Geometry>map(shape -> Jts.polygon(vertices(shape, cell, grow))).toList();
    return grow ? OverlayNGRobust.union(parts) : UnaryUnionNG.union(parts, Jts.FACTORY, JOIN);
  }

  /**
   * The union of a map's blocks in one pass, if they lie along the axes. Then no edges cross, so no
   * point is computed or rounded; the area checks that.
   */
  private static Optional<Geometry> upright(List<Shape> blocks, double cell, boolean grow) {
    List<Geometry> parts = new ArrayList<>();
    for (Shape block : blocks) {
      List<Vec2> corners = vertices(block, cell, grow);
      if (!grow) {
        corners.replaceAll(at -> new Vec2(JOIN.makePrecise(at.x()), JOIN.makePrecise(at.y())));
      }
      parts.add(Jts.polygon(corners));
    }
    if (parts.isEmpty() || !parts.stream().allMatch(Geometry::isRectangle)) {
      return Optional.empty();
    }
    Geometry all = Jts.FACTORY.buildGeometry(parts);
    return Optional.of(all.buffer(0))
        .filter(union -> Math.abs(union.getArea() - all.getArea()) < Space.EPSILON);
  }

  /** JTS draws arcs as chords and simplifies its input, so ask for more and check the result. */
  private static Geometry offset(Geometry union, boolean grow, double margin) {
    for (double factor = 1.1; factor < 1.5 && !union.isEmpty(); factor += 0.13) {
      Geometry moved = union.buffer((grow ? factor : -factor) * margin, 3);
      if (moved.isEmpty()
          ? !grow
          : (grow ? moved.covers(union) : union.covers(moved))
              && IndexedFacetDistance.distance(moved, union) >= margin) {
        return moved;
      }
    }
    return grow
        ? Jts.FACTORY.toGeometry(grownEnvelope(union, margin))
        : Jts.FACTORY.createPolygon();
  }

  private static Envelope grownEnvelope(Geometry union, double margin) {
    Envelope envelope = union.getEnvelopeInternal();
    envelope.expandBy(margin);
    return envelope;
  }

  private static List<Vec2> vertices(Shape shape, double cell, boolean grow) {
    if (shape instanceof Disc disc) {
      return circle(disc.center().times(1 / cell), disc.radius() / cell, grow);
    }
    List<Vec2> scaled = new ArrayList<>();
    for (Vec2 vertex : Planar.corners(shape)) {
      scaled.add(vertex.times(1 / cell));
    }
    return scaled;
  }

  /** An anticlockwise polygon around a circle, or inside it. */
  static List<Vec2> circle(Vec2 center, double radius, boolean around) {
    int sides =
        (int) Math.max(8, Math.min(4096, Math.PI * Math.sqrt(radius / (2 * ROUNDNESS)) + 1));
    double reach = around ? radius / StrictMath.cos(Math.PI / sides) : radius;
    List<Vec2> vertices = new ArrayList<>();
    for (int k = 0; k < sides; k++) {
      vertices.add(
          new Pose(center.x(), center.y(), 2 * Math.PI * k / sides).apply(new Vec2(reach, 0)));
    }
    return vertices;
  }

  /**
   * Adds the edges that face an eye and come within its range, as seen from the eye.
   *
   * @param toEye takes the outline to a frame with the eye at the origin
   * @return whether the eye is inside the outline, or on it
   */
  boolean collect(Pose toEye, double range, List<Edge> into) {
    Vec2 eye = toEye.inverse().apply(Vec2.ZERO);
    boolean inside = false;
    boolean touches = false;
    for (Edge edge : edges) {
      Vec2 a = edge.from.minus(eye);
      Vec2 b = edge.to.minus(eye);
      Vec2 side = b.minus(a);
      double turn = a.cross(b);
      if (a.y() <= 0 != b.y() <= 0 && turn > 0 == side.y() > 0) {
        inside = !inside;
      }
      double distance = Planar.toSegment(0, 0, a.x(), a.y(), b.x(), b.y());
      touches |= distance < Space.EPSILON;
      if (turn > 0 && distance <= range) {
        into.add(new Edge(toEye.apply(edge.from), toEye.apply(edge.to)));
      }
    }
    return inside || touches;
  }
}
