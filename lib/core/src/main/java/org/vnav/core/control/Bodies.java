package org.vnav.core.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** A world's obstacles, the fixed ones in a grid of buckets. Look-ups allocate nothing. */
final class Bodies {
  private static final int BUCKETS_A_SIDE = 64;

  private final Box bounds;
  private final double side;
  private final Body[] movers;
  private final Body[] fixed;
  private final int[][] buckets = new int[BUCKETS_A_SIDE * BUCKETS_A_SIDE][];
  private final long[] lastSeen;
  private final Body[] found;
  private long lookUps;

  Bodies(World world) {
    bounds = world.bounds();
    side = Math.max(1, Math.max(bounds.width(), bounds.height()) / BUCKETS_A_SIDE);
    List<Body> moving = new ArrayList<>();
    List<Body> still = new ArrayList<>();
    for (Obstacle obstacle : world.obstacles()) {
      (obstacle.moves() ? moving : still).add(new Body(obstacle, "obstacle " + obstacle.name()));
    }
    for (Shape block : world.mapBlocks()) {
      still.add(new Body(Obstacle.fixed("map", block), "the map"));
    }
    movers = moving.toArray(new Body[0]);
    fixed = still.toArray(new Body[0]);
    lastSeen = new long[fixed.length];
    found = Arrays.copyOf(movers, movers.length + fixed.length);
    int[] sizes = new int[buckets.length];
    for (Body body : fixed) {
      forBuckets(body, bucket -> sizes[bucket]++);
    }
    Arrays.setAll(buckets, bucket -> new int[sizes[bucket]]);
    for (int k = 0; k < fixed.length; k++) {
      int index = k;
      forBuckets(fixed[k], bucket -> buckets[bucket][--sizes[bucket]] = index);
    }
  }

  private void forBuckets(Body body, IntConsumer action) {
    Box extent = body.obstacle.shape().extent();
    for (int row = row(extent.min().y()); row <= row(extent.max().y()); row++) {
      for (int column = column(extent.min().x()); column <= column(extent.max().x()); column++) {
        action.accept(row * BUCKETS_A_SIDE + column);
      }
    }
  }

  private int column(double x) {
    return (int) Math.max(0, Math.min(BUCKETS_A_SIDE - 1, (x - bounds.min().x()) / side));
  }

  private int row(double y) {
    return (int) Math.max(0, Math.min(BUCKETS_A_SIDE - 1, (y - bounds.min().y()) / side));
  }

  /** The body of one of the world's obstacles. */
  Body of(Obstacle obstacle) {
    return Arrays.stream(obstacle.moves() ? movers : fixed)
        .filter(body -> body.obstacle.equals(obstacle))
        .findFirst()
        .orElseThrow();
  }

  /** Puts the movers where they are at {@code time}, give or take {@code span} seconds. */
  void place(double time, double span) {
    for (Body mover : movers) {
      mover.place(time, span);
    }
  }

  /**
   * Finds every mover, and at least the fixed bodies within {@code reach} of the box that two
   * points span. Returns how many there are for {@link #found}.
   */
  int find(double x0, double y0, double x1, double y1, double reach) {
    lookUps++;
    int count = movers.length;
    int lastRow = row(Math.max(y0, y1) + reach);
    int lastColumn = column(Math.max(x0, x1) + reach);
    for (int row = row(Math.min(y0, y1) - reach); row <= lastRow; row++) {
      for (int column = column(Math.min(x0, x1) - reach); column <= lastColumn; column++) {
        for (int index : buckets[row * BUCKETS_A_SIDE + column]) {
          if (lastSeen[index] != lookUps) {
            lastSeen[index] = lookUps;
            found[count++] = fixed[index];
          }
        }
      }
    }
    return count;
  }

  Body found(int index) {
    return found[index];
  }
}
