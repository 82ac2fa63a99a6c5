package org.vnav.formats.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Jts;

/** Areas of floor as JTS has them, and as a world's polygons, which have no holes. */
public final class Areas {
  /** A tenth of a millimetre, so that a polygon is written to a file exactly and stays valid. */
  static final PrecisionModel GRID = new PrecisionModel(1e4);

  /** Metres of width below which a hole is filled. */
  private static final double NARROWEST_HOLE = 0.002;

  private static final BufferParameters MITRED =
      new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2);

  /** How far a polygon of 64 sides must reach to hold a circle of radius 1. */
  private static final double AROUND = 1 / Math.cos(Math.PI / 64);

  private Areas() {}

  public static Geometry union(Collection<? extends Geometry> areas) {
    return areas.isEmpty()
        ? Jts.FACTORY.createPolygon()
        : OverlayNGRobust.union(new ArrayList<Geometry>(areas));
  }

  /** An area that holds every point within a distance of this one. */
  public static Geometry grown(Geometry area, double distance) {
    return BufferOp.bufferOp(area, distance, MITRED);
  }

  /** An area that holds a shape. */
  public static Geometry area(Shape shape) {
    if (shape instanceof Disc disc) {
      return Jts.FACTORY
          .createPoint(new Coordinate(disc.center().x(), disc.center().y()))
          .buffer(AROUND * disc.radius(), 16);
    }
    return Jts.polygon(
        shape instanceof Polygon polygon ? polygon.vertices() : shape.extent().corners());
  }

  static List<org.locationtech.jts.geom.Polygon> parts(Geometry area) {
    return IntStream.range(0, area.getNumGeometries())
        .mapToObj(area::getGeometryN)
        .filter(part -> part.getDimension() == 2 && !part.isEmpty())
        .map(org.locationtech.jts.geom.Polygon.class::cast)
        .toList();
  }

  /** Simple polygons that cover an area, but for the 0.1 mm of rounding. A ring is cut in two. */
  public static List<Shape> polygons(Geometry area) {
    List<Shape> polygons = new ArrayList<>();
    Deque<org.locationtech.jts.geom.Polygon> left =
        new ArrayDeque<>(parts(GeometryPrecisionReducer.reduce(area, GRID)));
    while (!left.isEmpty()) {
      org.locationtech.jts.geom.Polygon part = left.pop();
      double[] cuts =
          IntStream.range(0, part.getNumInteriorRing())
              .mapToObj(k -> part.getInteriorRingN(k).getEnvelopeInternal())
              .filter(hole -> hole.getWidth() > NARROWEST_HOLE)
              .mapToDouble(hole -> GRID.makePrecise(hole.centre().x))
              .sorted()
              .toArray();
      if (cuts.length == 0) {
        polygons.add(
            Polygon.of(
                Arrays.stream(part.getExteriorRing().getCoordinates())
                    .map(c -> new Vec2(c.x, c.y))
                    .toList()));
        continue;
      }
      Envelope all = part.getEnvelopeInternal();
      for (double side : new double[] {all.getMinX() - 1, all.getMaxX() + 1}) {
        Geometry half =
            Jts.FACTORY.toGeometry(
                new Envelope(side, cuts[cuts.length / 2], all.getMinY() - 1, all.getMaxY() + 1));
        left.addAll(parts(OverlayNG.overlay(part, half, OverlayNG.INTERSECTION, GRID)));
      }
    }
    return polygons;
  }

  /** Polygons that hold all within some metres of a line. */
  public static List<Shape> around(Geometry line, double radius) {
    // The buffer's arcs are chords, and it straightens its input by 1% of the distance.
    return polygons(line.buffer(1.03 * radius + 1e-3));
  }
}
