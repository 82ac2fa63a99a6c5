package org.vnav.scenario.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;

/** An upright box, or if it is round a cylinder whose diameter is its length. */
record SdfShape(Vec2 center, double yaw, double length, double width, boolean round) {
  /** Metres. */
  static final double SKIN = 0.002;

  private static final double TOLERANCE = 1e-9;

  /**
   * The solids of a shape. Fortress has no collision shape for a polygon but a mesh file, so one
   * that is no rectangle becomes a thin wall along the inside of each edge.
   */
  static List<SdfShape> of(Shape shape) {
    if (shape instanceof Disc disc) {
      return List.of(new SdfShape(disc.center(), 0, 2 * disc.radius(), 2 * disc.radius(), true));
    }
    if (shape instanceof Box box) {
      return List.of(new SdfShape(box.center(), 0, box.width(), box.height(), false));
    }
    List<Vec2> corners = ((Polygon) shape).vertices();
    if (isRectangle(corners)) {
      return List.of(
          leftOf(corners.get(0), corners.get(1), corners.get(1).distance(corners.get(2))));
    }
    return along(corners);
  }

  /** A thin wall on the left of each edge of a ring. */
  static List<SdfShape> along(List<Vec2> corners) {
    List<SdfShape> skin = new ArrayList<>();
    for (int k = 0; k < corners.size(); k++) {
      skin.add(leftOf(corners.get(k), corners.get((k + 1) % corners.size()), SKIN));
    }
    return skin;
  }

  /** The diagonals of a rectangle have the same middle and the same length. */
  private static boolean isRectangle(List<Vec2> c) {
    return c.size() == 4
        && c.get(0).plus(c.get(2)).distance(c.get(1).plus(c.get(3))) < TOLERANCE
        && Math.abs(c.get(0).distance(c.get(2)) - c.get(1).distance(c.get(3))) < TOLERANCE;
  }

  private static SdfShape leftOf(Vec2 from, Vec2 to, double width) {
    Vec2 edge = to.minus(from);
    Vec2 halfAcross = new Vec2(-edge.y(), edge.x()).times(width / 2 / edge.length());
    Vec2 center = from.plus(edge.times(0.5)).plus(halfAcross);
    return new SdfShape(center, Math.atan2(edge.y(), edge.x()), edge.length(), width, false);
  }
}
