package org.vnav.core.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Sorts movers into groups by the areas that they sweep. */
public final class MoverGroups {
  /** All that is within {@code radius} metres of {@code core}: it holds the area of an obstacle. */
  private record Swept(Geometry core, double radius) {
    static Swept of(Obstacle obstacle) {
      Shape shape = obstacle.shape();
      if (obstacle.motion() instanceof Motion.Rotation turn) {
        return new Swept(hull(List.of(turn.center()), Vec2.ZERO), shape.reachFrom(turn.center()));
      }
      List<Vec2> shifts =
          obstacle.motion() instanceof Motion.Waypoints path
              ? path.points().stream().map(Motion.Waypoint::offset).toList()
              : List.of(Vec2.ZERO, Vec2.ZERO);
      Geometry[] legs = new Geometry[shifts.size() - 1];
      Arrays.setAll(legs, k -> hull(Planar.corners(shape), shifts.get(k), shifts.get(k + 1)));
      return new Swept(Jts.FACTORY.createGeometryCollection(legs), Planar.rounding(shape));
    }

    private static Geometry hull(List<Vec2> corners, Vec2... shifts) {
      Coordinate[] points =
          Arrays.stream(shifts)
              .flatMap(shift -> corners.stream().map(shift::plus))
              .map(point -> new Coordinate(point.x(), point.y()))
              .toArray(Coordinate[]::new);
      return Jts.FACTORY.createMultiPointFromCoords(points).convexHull();
    }

    boolean isWithin(double metres, Swept other) {
      return core.isWithinDistance(other.core, metres + radius + other.radius);
    }
  }

  private MoverGroups() {}

  /**
   * The groups of a world, in the order of their first movers. A rule on sight joins its subject
   * with every mover that comes within its range. One that no mover affects is in no group.
   *
   * @param gap metres between two swept areas, up to which their movers are joined
   */
  public static List<MoverGroup> of(World world, Grain grain, double gap) {
    List<Obstacle> movers = world.movers();
    List<Swept> areas = movers.stream().map(Swept::of).toList();
    List<MoverGroup> groups = new ArrayList<>();
    for (int a = 0; a < movers.size(); a++) {
      List<Obstacle> near = new ArrayList<>();
      for (int b = 0; b <= a; b++) {
        if (a == b || areas.get(a).isWithin(gap, areas.get(b))) {
          near.add(movers.get(b));
        }
      }
      groups = joined(world, groups, new MoverGroup(near, List.of()));
    }
    for (int index = 0; index < world.rules().size(); index++) {
      if (world.rules().get(index) instanceof Rule.Sight rule) {
        Obstacle subject = world.subject(rule);
        Swept eye = Swept.of(subject);
        List<Obstacle> inRange = new ArrayList<>();
        for (int k = 0; k < movers.size(); k++) {
          // Either may be off its area by the clock's error, and is painted larger than it is.
          double speeds = Timeline.topSpeed(subject) + Timeline.topSpeed(movers.get(k));
          double play = speeds * (grain.clock() + grain.step()) + 2 * grain.cell();
          if (eye.isWithin(rule.range() + play, areas.get(k))) {
            inRange.add(movers.get(k));
          }
        }
        groups = joined(world, groups, new MoverGroup(inRange, List.of(index)));
      }
    }
    return groups;
  }

  /** The groups after those that share a mover with {@code link} have been merged with it. */
  public static List<MoverGroup> joined(World world, List<MoverGroup> groups, MoverGroup link) {
    if (link.movers().isEmpty()) {
      return groups;
    }
    List<MoverGroup> others = new ArrayList<>();
    List<MoverGroup> linked = new ArrayList<>(List.of(link));
    for (MoverGroup group : groups) {
      (Collections.disjoint(group.movers(), link.movers()) ? others : linked).add(group);
    }
    others.add(MoverGroup.merged(world, linked));
    others.sort(Comparator.comparingInt(group -> world.movers().indexOf(group.movers().get(0))));
    return others;
  }
}
