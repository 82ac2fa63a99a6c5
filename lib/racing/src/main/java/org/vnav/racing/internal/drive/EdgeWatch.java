package org.vnav.racing.internal.drive;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Unmapped;

/**
 * Says whether a car is about to touch an edge of the track or an obstacle.
 *
 * <p>{@link #staysClear} is the promise of a car on real actuators. A measurement that passes it
 * shows that the true disc touches nothing until the answer to the next measurement acts. So the
 * car cannot leave the track before some decision has been an ERROR, and has reached the base. This
 * rests only on the bounds of odometry, the rate, the latency and {@link Car#greatestAcceleration}.
 * Not thread-safe.
 */
final class EdgeWatch {
  /** All within {@code thickness} metres of a line from a to b. */
  private record Wall(Coordinate a, Coordinate b, double thickness) {}

  private final Actuators actuators;
  private final double radius;
  private final STRtree mapped = new STRtree();
  private final @Nullable Box box;
  private final List<Shape> seen = new ArrayList<>();
  private final List<Wall> seenWalls = new ArrayList<>();

  EdgeWatch(World world, Actuators actuators) {
    this.actuators = actuators;
    radius = RaceCar.of(world).radius();
    box = world.extension(Unmapped.class).map(Unmapped::box).orElse(null);
    List<Wall> walls = new ArrayList<>();
    RaceCar.of(world).track().edges().forEach(edge -> addRing(edge, 0, walls));
    world
        .fixedShapes()
        .forEach(shape -> addRing(Planar.corners(shape), Planar.rounding(shape), walls));
    for (Wall wall : walls) {
      Envelope extent = new Envelope(wall.a, wall.b);
      extent.expandBy(wall.thickness);
      mapped.insert(extent, wall);
    }
  }

  private static void addRing(List<Vec2> ring, double thickness, List<Wall> walls) {
    for (int k = 0; k < ring.size(); k++) {
      walls.add(new Wall(at(ring.get(k)), at(ring.get((k + 1) % ring.size())), thickness));
    }
  }

  private static Coordinate at(Vec2 point) {
    return new Coordinate(point.x(), point.y());
  }

  /** Replaces the unmapped boxes. */
  void see(List<Pose> poses) {
    seen.clear();
    seenWalls.clear();
    if (box != null) {
      poses.stream().map(box::moved).forEach(seen::add);
      seen.forEach(shape -> addRing(Planar.corners(shape), 0, seenWalls));
    }
  }

  /**
   * Whether a measurement proves the car clear for the {@link Actuators#reaction}.
   *
   * @param inside a place that is on the track and in no mapped obstacle. With no wall between it
   *     and the car, the car is on the right side of every wall.
   */
  boolean staysClear(State measured, Vec2 inside) {
    Vec2 place = new Vec2(measured.x, measured.y);
    Vec2 velocity = new Vec2(measured.vx, measured.vy);
    return isClear(List.of(inside, place), 0)
        && seen.stream().allMatch(shape -> Planar.distance(shape, place) > 0)
        && isClear(
            List.of(place, place.plus(velocity.times(actuators.reaction()))),
            radius + actuators.drift(velocity.length()));
  }

  /** Whether a path that the model expects leaves room for the error of the position. */
  boolean looksClear(List<Vec2> expected) {
    return isClear(expected, radius + actuators.positionError());
  }

  private boolean isClear(List<Vec2> line, double metres) {
    for (int k = 1; k < line.size(); k++) {
      Coordinate from = at(line.get(k - 1));
      Coordinate to = at(line.get(k));
      Envelope reach = new Envelope(from, to);
      reach.expandBy(metres);
      List<Wall> near = new ArrayList<>(seenWalls);
      mapped.query(reach, wall -> near.add((Wall) wall));
      for (Wall wall : near) {
        if (Distance.segmentToSegment(from, to, wall.a, wall.b) <= metres + wall.thickness) {
          return false;
        }
      }
    }
    return true;
  }
}
