package org.vnav.core.internal.view;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** Draws where a world's movers go: the path of a centre, or the circle that a turn sweeps. */
public record MoverPaths(World world) implements Display {
  private static final Layer PATH = new Layer("mover's path", Layer.Ink.ORANGE);

  /** A box around all that a mover ever covers. */
  public static Box swept(Obstacle mover) {
    if (mover.motion() instanceof Motion.Waypoints path) {
      List<Vec2> corners = new ArrayList<>();
      for (Motion.Waypoint point : path.points()) {
        Pose shift = new Pose(point.offset().x(), point.offset().y(), 0);
        corners.addAll(mover.shape().moved(shift).extent().corners());
      }
      return Box.around(corners);
    }
    return Box.around(line(mover));
  }

  private static List<Vec2> line(Obstacle mover) {
    if (mover.motion() instanceof Motion.Waypoints path) {
      return path.points().stream().map(p -> p.offset().plus(mover.shape().center())).toList();
    }
    Vec2 center = ((Motion.Rotation) mover.motion()).center();
    List<Vec2> ring =
        new ArrayList<>(Sketch.outline(new Disc(center, mover.shape().reachFrom(center))));
    ring.add(ring.get(0));
    return ring;
  }

  @Override
  public void backdrop(Sketch sketch) {
    world.movers().forEach(mover -> sketch.add(PATH, Sketch.Kind.LINE, line(mover)));
  }
}
