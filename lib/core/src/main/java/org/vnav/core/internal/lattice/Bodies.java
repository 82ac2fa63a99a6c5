package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** A world's obstacles, the fixed ones in a grid of buckets. Look-ups allocate nothing. */
final class Bodies {
  private static final int BUCKETS_A_SIDE = 64;

  private final Box bounds;
  private final double side;
  private final CheckedBody[] movers;
  private final CheckedBody[] fixed;
  private final int[][] buckets = new int[BUCKETS_A_SIDE * BUCKETS_A_SIDE][];
  private final long[] lastSeen;
  private final CheckedBody[] found;
  private long lookUps;

  Bodies(World world) {
    bounds = world.bounds();
    side = Math.max(1, Math.max(bounds.width(), bounds.height()) / BUCKETS_A_SIDE);
    List<CheckedBody> moving = new ArrayList<>();
    List<CheckedBody> still = new ArrayList<>();
    for (Obstacle obstacle : world.obstacles()) {
      (obstacle.moves() ? moving : still)
          .add(new CheckedBody(obstacle, "obstacle " + obstacle.name()));
    }
    for (Shape block : world.mapBlocks()) {
      still.add(new CheckedBody(Obstacle.fixed("map", block), "the map"));
    }
    movers = moving.toArray(new CheckedBody[0]);
    fixed = still.toArray(new CheckedBody[0]);
    lastSeen = new long[fixed.length];
    found = Arrays.copyOf(movers, movers.length + fixed.length);
    int[] sizes = new int[buckets.length];
    for (CheckedBody body : fixed) {
      forBuckets(body, bucket -> sizes[bucket]++);
    }
    Arrays.setAll(buckets, bucket -> new int[sizes[bucket]]);
    for (int k = 0; k < fixed.length; k++) {
      int index = k;
      forBuckets(fixed[k], bucket -> buckets[bucket][--sizes[bucket]] = index);
    }
  }

  private void forBuckets(CheckedBody body, IntConsumer action) {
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
  CheckedBody of(Obstacle obstacle) {
    return Arrays.stream(obstacle.moves() ? movers : fixed)
        .filter(body -> body.obstacle.equals(obstacle))
        .findFirst()
        .orElseThrow();
  }

  /** Takes each mover to be so many seconds ahead of its schedule. */
  void retime(ToDoubleFunction<Obstacle> ahead) {
    for (CheckedBody mover : movers) {
      mover.ahead = ahead.applyAsDouble(mover.obstacle);
    }
  }

  /** Puts the movers where they are at {@code time}, give or take {@code span} seconds. */
  void place(double time, double span) {
    for (CheckedBody mover : movers) {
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

  CheckedBody found(int index) {
    return found[index];
  }
}
