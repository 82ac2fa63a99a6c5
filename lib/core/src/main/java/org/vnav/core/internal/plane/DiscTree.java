package org.vnav.core.internal.plane;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;

/**
 * A footprint as discs, for checks that know only those. Each disc holds a piece of the footprint,
 * and its parts hold that piece between them. So a piece is clear if its disc is, or if all its
 * parts are. Immutable.
 *
 * @param ahead metres from the robot's origin to the centre, along the heading
 * @param excess about the most metres by which the disc stands out of the footprint
 */
public record DiscTree(
    double ahead, double left, double radius, double excess, List<DiscTree> parts) {
  /** The share of the footprint's reach by which a disc with no parts may stand out. */
  private static final double TOLERANCE = 0.025;

  private static final int DEEPEST = 10;

  /** Points of a rim at which the excess is measured. */
  private static final int PROBES = 32;

  public static DiscTree of(Polygon footprint) {
    return cover(footprint, Jts.polygon(footprint.vertices()), 0);
  }

  private static DiscTree cover(Polygon footprint, Geometry piece, int depth) {
    Coordinate middle = new MinimumBoundingCircle(piece).getCentre();
    double radius =
        Arrays.stream(piece.getCoordinates()).mapToDouble(middle::distance).max().orElseThrow();
    double excess = 0;
    for (int k = 0; k < PROBES; k++) {
      Vec2 rim = new Pose(middle.x, middle.y, 2 * Math.PI * k / PROBES).apply(new Vec2(radius, 0));
      excess = Math.max(excess, Planar.distance(footprint, rim));
    }
    boolean splits = excess > TOLERANCE * footprint.reachFrom(Vec2.ZERO) && depth < DEEPEST;
    return new DiscTree(
        middle.x,
        middle.y,
        radius,
        excess,
        splits
            ? halves(piece).stream().map(half -> cover(footprint, half, depth + 1)).toList()
            : List.of());
  }

  /** A piece cut across its longer side. */
  private static List<Geometry> halves(Geometry piece) {
    Envelope box = piece.getEnvelopeInternal();
    Coordinate mid = box.centre();
    boolean wide = box.getWidth() >= box.getHeight();
    return Stream.of(
            new Envelope(
                box.getMinX(),
                wide ? mid.x : box.getMaxX(),
                box.getMinY(),
                wide ? box.getMaxY() : mid.y),
            new Envelope(
                wide ? mid.x : box.getMinX(),
                box.getMaxX(),
                wide ? box.getMinY() : mid.y,
                box.getMaxY()))
        .map(
            half ->
                OverlayNGRobust.overlay(
                    piece, Jts.FACTORY.toGeometry(half), OverlayNG.INTERSECTION))
        .map(half -> Jts.FACTORY.buildGeometry(PolygonExtracter.getPolygons(half)))
        .filter(half -> !half.isEmpty())
        .toList();
  }

  /** The largest discs that stand out by some metres at most, or else have no parts. */
  public List<DiscTree> within(double metres) {
    return excess <= metres || parts.isEmpty()
        ? List.of(this)
        : parts.stream().flatMap(part -> part.within(metres).stream()).toList();
  }

  /**
   * Metres from the footprint to something, at least.
   *
   * @param distance from a point to that thing
   * @param enough metres beyond which a disc's parts are not looked at
   */
  public double clearance(Pose pose, DoubleBinaryOperator distance, double enough) {
    return clearance(pose, Math.cos(pose.angle()), Math.sin(pose.angle()), distance, enough);
  }

  private double clearance(
      Pose pose, double cos, double sin, DoubleBinaryOperator distance, double enough) {
    double own =
        distance.applyAsDouble(
                pose.x() + ahead * cos - left * sin, pose.y() + ahead * sin + left * cos)
            - radius;
    if (own > enough || parts.isEmpty()) {
      return own;
    }
    double least = Double.POSITIVE_INFINITY;
    for (DiscTree part : parts) {
      least = Math.min(least, part.clearance(pose, cos, sin, distance, enough));
    }
    return Math.max(own, least);
  }
}
