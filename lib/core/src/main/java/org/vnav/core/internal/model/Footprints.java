package org.vnav.core.internal.model;

import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;

/** Reads {@code robot.footprint}, for every robot that may have one. */
public final class Footprints {
  /** Metres from the axle: more than any robot has, and less than a figure in centimetres. */
  public static final double LARGEST = 5;

  private static final int MOST_VERTICES = 64;

  private Footprints() {}

  /** An outline in the robot's frame, with x ahead. */
  public static Polygon read(Section list) {
    Polygon outline =
        list.make(() -> Polygon.of(list.items().stream().map(Section::point).toList()));
    if (outline.vertices().size() > MOST_VERTICES) {
      throw list.error(
          "the footprint has " + outline.vertices().size() + " vertices",
          "give an outline of at most " + MOST_VERTICES + " that holds the robot, or a radius");
    }
    double reach = outline.reachFrom(Vec2.ZERO);
    if (reach > LARGEST) {
      throw list.error(
          "the footprint reaches " + Text.number(reach, 3) + " m from the axle",
          "give it in metres about the axle's middle, within " + Text.number(LARGEST) + " m");
    }
    if (Planar.distance(outline, Vec2.ZERO) > 0) {
      list.note("the axle's middle, (0, 0), is outside the footprint, which turns about it");
    }
    return outline;
  }
}
