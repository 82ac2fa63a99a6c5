package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/**
 * Counts a mission's goals as the robot's centre reaches them, in order. A goal with a heading or a
 * speed counts only at a sample that has those and its place.
 */
final class Goals {
  /** Metres of motion in the shortest step. */
  private static final double RESOLUTION = 1e-4;

  private final List<Vec2> goals;
  private final List<OptionalDouble> headings;
  private final double headingTolerance;
  private final List<OptionalDouble> speeds;
  private final double speedTolerance;
  private final double tolerance;
  private final boolean repeat;
  final List<Double> times = new ArrayList<>();
  long reached;

  /** Arrivals since the robot was last away from the goal it wanted. A lap needs some motion. */
  private int inPlace;

  Goals(World world) {
    goals = world.mission().map(Mission::goals).orElse(List.of());
    headings = world.mission().map(Mission::goalHeadings).orElse(List.of());
    headingTolerance = world.mission().map(Mission::headingTolerance).orElse(0.0);
    tolerance = world.mission().map(Mission::tolerance).orElse(0.0) + Check.TOUCH;
    speeds = world.mission().map(Mission::goalSpeeds).orElse(List.of());
    speedTolerance = world.mission().map(Mission::speedTolerance).orElse(0.0);
    repeat = world.mission().map(Mission::repeat).orElse(false);
  }

  /** Follows an arc, at whose end the robot has a heading; NaN if that is not known. */
  void follow(CubicArc arc, double heading) {
    double s = 0;
    while (!goals.isEmpty() && (repeat || reached < goals.size())) {
      int next = (int) (reached % goals.size());
      OptionalDouble wanted = headings.get(next);
      OptionalDouble speed = speeds.get(next);
      s = wanted.isPresent() || speed.isPresent() ? arc.duration : s;
      arc.seek(s);
      Vec2 goal = goals.get(next);
      double away = Plane.length(arc.x.p - goal.x(), arc.y.p - goal.y()) - tolerance;
      boolean paced =
          speed.isEmpty() || Math.abs(arc.speed() - speed.getAsDouble()) <= speedTolerance;
      if (away > 0 || !faces(heading, wanted) || !paced) {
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

  private boolean faces(double heading, OptionalDouble wanted) {
    return wanted.isEmpty()
        || Math.abs(Math.IEEEremainder(heading - wanted.getAsDouble(), 2 * Math.PI))
            <= headingTolerance;
  }
}
