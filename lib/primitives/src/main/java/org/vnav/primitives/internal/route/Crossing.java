package org.vnav.primitives.internal.route;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/**
 * Takes a robot across the ground that movers sweep straight ahead of it, by the quickest viable
 * route. A filter that only ever takes the nearest viable input can miss each opening of a door,
 * since it gets there too early and too slowly. Not thread-safe.
 */
public final class Crossing implements AutoCloseable {
  /** Metres ahead within which that ground must begin, and within which it must end. */
  private static final double NEAREST = 1.5;

  private static final double FARTHEST = 12;

  /** Metres beyond its end at which the route is aimed, and by which it may miss that at most. */
  private static final double BEYOND = 0.5;

  private static final double WIDEST = 1.2;

  /** Metres around the straight way within which tiles are searched. */
  private static final double DETOUR = 1.5;

  /** Radians by which the robot may arrive off its first heading. */
  private static final double ASKEW = 1.2;

  /** Seconds of the longest route. */
  private static final double LONGEST = 40;

  private final PrimitiveKernel kernel;
  private final Planning planning;
  private final RouteQueue way;
  private final double heading;
  private final Disc target;
  private final Box area;
  private boolean routed;

  private Crossing(PrimitiveKernel kernel, Planning planning, Pose from, Disc target) {
    this.kernel = kernel;
    this.planning = planning;
    this.target = target;
    way = new RouteQueue(kernel, planning);
    heading = from.angle();
    area =
        Box.around(
            Stream.of(new Vec2(from.x(), from.y()), target.center())
                .flatMap(end -> new Disc(end, DETOUR).extent().corners().stream())
                .toList());
  }

  /** Empty if no such ground lies ahead of a pose, with an end to it. */
  public static Optional<Crossing> ahead(PrimitiveKernel kernel, Planning planning, Pose from) {
    double entry = Double.NaN;
    double stride = kernel.layout().cell();
    for (int k = 0; k * stride < (Double.isNaN(entry) ? NEAREST : FARTHEST); k++) {
      double way = k * stride;
      boolean swept = !kernel.isOutOfReach(kernel.nearest(0, from.compose(new Pose(way, 0, 0)), 0));
      if (swept && Double.isNaN(entry)) {
        entry = way;
      } else if (!swept && !Double.isNaN(entry)) {
        double radius = Math.min(WIDEST, (way - entry + BEYOND) / 2);
        Disc target = new Disc(from.apply(new Vec2(way + BEYOND, 0)), radius);
        return Optional.of(new Crossing(kernel, planning, from, target));
      }
    }
    return Optional.empty();
  }

  /** A viable primitive from a viable node; null once the robot is across, or if it cannot be. */
  public @Nullable MotionPrimitive choose(PoseNode node) {
    routed &= way.arriveAt(node);
    if (way.isEmpty() && !routed) {
      if (!way.isSearching()) {
        way.ask(this::search);
      }
      routed = way.isEmpty() && way.collect() != null;
    }
    return way.isEmpty() ? null : way.take();
  }

  private GoalRoutes.Result search(PoseNode start) {
    NodeLayout layout = kernel.layout();
    Grid grid = layout.grid();
    RowPainter painter = new RowPainter(grid, 1);
    layout.paint(painter, target, 0);
    long[][] disc = painter.finish()[0];
    long[][][] planes = new long[kernel.table().modes()][][];
    for (int mode = 0; mode < planes.length; mode++) {
      int facing = PrimitiveTable.headingIndex(mode);
      if (Headings.gap(facing, heading) <= ASKEW && kernel.table().speed(mode) >= 0) {
        planes[mode] = new long[disc.length][];
        Arrays.setAll(planes[mode], tile -> Tiles.and(disc[tile], kernel.outOfReach(facing)[tile]));
      }
    }
    Destination beyond =
        new Destination() {
          @Override
          public long @Nullable [][] plane(int mode) {
            return planes[mode];
          }

          @Override
          public double miss(PoseNode node) {
            return Headings.gap(PrimitiveTable.headingIndex(node.mode()), heading);
          }

          @Override
          public int stepsFrom(int tile) {
            int left = grid.left(tile);
            int bottom = grid.bottom(tile);
            Box place =
                Box.of(
                    layout.x(left),
                    layout.y(bottom),
                    layout.x(left + Tiles.COLUMNS),
                    layout.y(bottom + Tiles.ROWS));
            return place.overlaps(area) ? 0 : Integer.MAX_VALUE;
          }
        };
    try (Workers workers = new Workers(planning.threads())) {
      RouteWave wave = new RouteWave(kernel, start, beyond, false);
      wave.search((int) Math.ceil(LONGEST / layout.step()), workers);
      return new GoalRoutes.Result(wave.route(), Optional.empty());
    }
  }

  @Override
  public void close() {
    way.clear();
  }
}
