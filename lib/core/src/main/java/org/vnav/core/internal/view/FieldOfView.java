package org.vnav.core.internal.view;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** What an observer sees, ray by ray. It is for pictures: no verdict rests on it. */
public final class FieldOfView {

  private FieldOfView() {}

  /**
   * Where each of so many rays from the rule's subject ends, anticlockwise from the x axis.
   *
   * @param others what blocks sight besides the world's obstacles
   */
  public static List<Vec2> rim(
      World world, Rule.Sight rule, double time, List<Shape> others, int rays) {
    Vec2 eye = world.subject(rule).centerAt(time);
    Box reach = new Disc(eye, rule.range()).extent();
    List<Shape> shapes = new ArrayList<>(world.mapBlocks());
    shapes.addAll(others);
    for (Obstacle obstacle : world.obstacles()) {
      if (!obstacle.name().equals(rule.subject())) {
        shapes.add(obstacle.shapeAt(time));
      }
    }
    List<List<Vec2>> outlines =
        shapes.stream()
            .filter(shape -> shape.extent().overlaps(reach))
            .map(Sketch::outline)
            .toList();
    List<Vec2> rim = new ArrayList<>();
    for (int k = 0; k < rays; k++) {
      Vec2 ray = new Vec2(Math.cos(2 * Math.PI * k / rays), Math.sin(2 * Math.PI * k / rays));
      double length = rule.range();
      for (List<Vec2> outline : outlines) {
        length = Math.min(length, firstHit(eye, ray, outline));
      }
      rim.add(eye.plus(ray.times(length)));
    }
    return rim;
  }

  private static double firstHit(Vec2 eye, Vec2 ray, List<Vec2> outline) {
    double nearest = Double.POSITIVE_INFINITY;
    Vec2 a = outline.get(outline.size() - 1);
    for (Vec2 b : outline) {
      // eye + s ray = a + u (b - a)
      double determinant = ray.cross(b.minus(a));
      double s = a.minus(eye).cross(b.minus(a)) / determinant;
      double u = a.minus(eye).cross(ray) / determinant;
      if (s >= 0 && u >= 0 && u <= 1) {
        nearest = Math.min(nearest, s);
      }
      a = b;
    }
    return nearest;
  }
}
