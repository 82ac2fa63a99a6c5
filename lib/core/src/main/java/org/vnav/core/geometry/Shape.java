package org.vnav.core.geometry;

/** A closed region of the plane. */
public sealed interface Shape permits Box, Disc, Polygon {
  /** The centre of area, from which an observer looks and at which a target is seen. */
  Vec2 center();

  /** The least axis-aligned box around the shape. */
  Box extent();

  /** The greatest distance from {@code point} to any point of the shape. */
  double reachFrom(Vec2 point);

  /** The shape after a rigid motion. A box that turns becomes a polygon. */
  Shape moved(Pose pose);
}
