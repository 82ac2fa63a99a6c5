package org.vnav.lidar.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.Barrier;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * What the world file says of the ground: where a return is a known thing, and where the lidar need
 * not look. That is a band beside each wall, and all that a turning mover sweeps. Not thread-safe.
 */
final class MappedGround {
  /** The cells that need not be seen. */
  final long[] excused;

  private final Raster raster;
  private final GroundGuard.Schedule schedule;
  private final ScanErrors errors;
  private final long[] outlines;
  private @Nullable World world;
  private Set<Shape> walls = Set.of();

  MappedGround(Raster raster, GroundGuard.Schedule schedule, ScanErrors errors) {
    this.schedule = schedule;
    this.raster = raster;
    this.errors = errors;
    excused = raster.plane();
    outlines = raster.plane();
  }

  /** Takes the kernel's world, and paints anew where its walls have changed. */
  @SuppressWarnings("ReferenceEquality") // A world is a new object whenever it changes.
  void follow(World now) {
    if (now == world) {
      return;
    }
    world = now;
    Set<Shape> before = walls;
    walls = new HashSet<>(Barrier.reflecting(now));
    List<Box> erased = new ArrayList<>();
    for (Shape gone : before) {
      if (!walls.contains(gone)) {
        Box around = gone.extent().grown(errors.band());
        raster.polygon(Planar.ring(around.corners(), corner -> corner), 0).erase(excused);
        raster.erase(outlines);
        erased.add(around.grown(errors.band() + 2 * raster.coarseness()));
      }
    }
    for (Shape wall : walls) {
      if (!before.contains(wall) || erased.stream().anyMatch(wall.extent()::overlaps)) {
        paint(wall);
      }
    }
    paint(now.bounds());
    for (Obstacle mover : now.movers()) {
      if (mover.motion() instanceof Motion.Rotation turn) {
        excuseSweep(mover.shape(), turn.center());
      }
    }
  }

  private void paint(Shape wall) {
    List<Vec2> corners = Planar.corners(wall);
    Vec2 a = corners.get(corners.size() - 1);
    for (Vec2 b : corners) {
      raster.lift().capsule(a.x(), a.y(), b.x(), b.y(), Planar.rounding(wall)).paint(outlines);
      raster
          .capsule(a.x(), a.y(), b.x(), b.y(), Planar.rounding(wall) + errors.band())
          .paint(excused);
      a = b;
    }
  }

  /** The ring that a shape sweeps, as far as whole cells lie in it. */
  private void excuseSweep(Shape shape, Vec2 pivot) {
    long[] ring = raster.plane();
    raster
        .disc(
            pivot.x(), pivot.y(), shape.reachFrom(pivot) + errors.keptClear() - raster.coarseness())
        .paint(ring);
    double hole = Planar.distance(shape, pivot) - errors.keptClear();
    if (hole > 0) {
      raster.disc(pivot.x(), pivot.y(), hole).erase(ring);
    }
    Arrays.setAll(excused, word -> excused[word] | ring[word]);
  }

  /** Metres from a wall beyond which no cell is excused for it. */
  double band() {
    return errors.band() + raster.coarseness();
  }

  boolean isWall(double x, double y, double within) {
    return raster.has(outlines, x, y) || raster.disc(x, y, within).touches(outlines);
  }

  /** The scheduled movers near a place at a time, each grown by what it may be off. */
  List<Grown> moversNear(Vec2 place, double now, double seconds) {
    double early = errors.clock() + seconds;
    List<Grown> near = new ArrayList<>();
    for (Obstacle mover : schedule.movers()) {
      double time = now + schedule.secondsAhead().applyAsDouble(mover);
      Shape shape = mover.shapeAt(time);
      double grown = Planar.rounding(shape) + early * mover.speedBound(time - early, time + early);
      if (Planar.distance(shape, place) < errors.reach() + grown) {
        near.add(new Grown(Planar.ring(Planar.corners(shape), corner -> corner), grown));
      }
    }
    return near;
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Grown(double[] ring, double metres) {
    boolean holds(double x, double y, double within) {
      return Planar.distance(ring, x, y) <= metres + within;
    }
  }
}
