package org.vnav.formats.internal.yaml;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Motion;

/** Shapes and their motions, written the same way wherever they stand. */
public final class Shapes {
  private Shapes() {}

  public static List<Vec2> points(List<Section> items) {
    List<Vec2> points = new ArrayList<>();
    for (Section item : items) {
      points.add(item.point());
    }
    return points;
  }

  static Shape shape(Section owner) {
    String kind = owner.oneOf("box", "disc", "polygon");
    Section shape = owner.get(kind);
    return switch (kind) {
      case "box" -> shape.box();
      case "disc" -> {
        shape.only("center", "radius");
        yield shape.make(() -> new Disc(shape.get("center").point(), shape.number("radius")));
      }
      default -> shape.make(() -> Polygon.of(points(shape.items())));
    };
  }

  static Motion motion(Section motion) {
    motion.only("rotate", "waypoints", "loop");
    if (motion.oneOf("rotate", "waypoints").equals("rotate")) {
      if (!motion.flag("loop", true)) {
        throw motion.get("loop").error("a rotation never ends", "leave loop out");
      }
      Section rotate = motion.get("rotate").only("center", "period");
      return rotate.make(
          () -> new Motion.Rotation(rotate.get("center").point(), rotate.number("period")));
    }
    Section list = motion.get("waypoints");
    List<Motion.Waypoint> points = new ArrayList<>();
    for (Section item : list.items()) {
      double[] row = item.tuple("t", "dx", "dy");
      points.add(item.make(() -> new Motion.Waypoint(row[0], new Vec2(row[1], row[2]))));
    }
    return list.make(() -> new Motion.Waypoints(points, motion.flag("loop", false)));
  }
}
