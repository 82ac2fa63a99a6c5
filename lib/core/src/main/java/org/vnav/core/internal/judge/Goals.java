package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** Counts a mission's goals as the robot's centre reaches them, in order. */
final class Goals {
  /** Metres of motion in the shortest step. */
  private static final double RESOLUTION = 1e-4;

  private final List<Vec2> goals;
  private final double tolerance;
  private final boolean repeat;
  final List<Double> times = new ArrayList<>();
  long reached;

  /** Arrivals since the robot was last away from the goal it wanted. A lap needs some motion. */
  private int inPlace;

  Goals(World world) {
    goals = world.mission().map(Mission::goals).orElse(List.of());
    tolerance = world.mission().map(Mission::tolerance).orElse(0.0) + Check.TOUCH;
    repeat = world.mission().map(Mission::repeat).orElse(false);
  }

  void follow(Arc arc) {
    double s = 0;
    while (!goals.isEmpty() && (repeat || reached < goals.size())) {
      arc.seek(s);
      Vec2 goal = goals.get((int) (reached % goals.size()));
      double away = Plane.length(arc.x.p - goal.x(), arc.y.p - goal.y()) - tolerance;
      if (away > 0) {
        inPlace = 0;
      } else if (inPlace < goals.size()) {
        inPlace++;
        if (reached++ < Judge.KEPT) {
          times.add(arc.time);
        }
        continue;
      }
      double step = Plane.lasts(Math.max(Math.abs(away), RESOLUTION), arc.topSpeed);
      if (s >= arc.duration || Math.abs(away) > arc.topSpeed * arc.left) {
        return;
      }
      s = arc.after(s, step);
    }
  }
}
