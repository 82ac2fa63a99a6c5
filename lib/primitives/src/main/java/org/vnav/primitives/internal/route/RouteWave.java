package org.vnav.primitives.internal.route;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.primitives.internal.kernel.Edges;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/**
 * One breadth-first search through space and time, on whole bitmaps of nodes. The first step at
 * which it meets its destination is the earliest arrival. Not thread-safe.
 */
final class RouteWave {
  /** Mixed tiles that a search may keep, which take about 0.6 GB. */
  private static final int MOST_TILES = 2_200_000;

  /** Steps of the longest cycle for which each phase remembers what has been reached. */
  private static final int LONGEST_CYCLE = 2000;

  /** How a search ended. */
  enum End {
    ARRIVED,
    /** Every node that can be reached has been. */
    EXHAUSTED,
    /** A later deadline may find a route. */
    OUT_OF_TIME,
    OUT_OF_MEMORY
  }

  /** The nodes first reached at one step: each mode's plane, if any, and its tiles in use. */
  private static final class Front {
    final long[] @Nullable [][] planes;
    final BitSet[] used;
    boolean pruned;

    /** Whether it has a node that was reached at no earlier step. */
    boolean grew;

    /** Whether every plane is that of the step before. */
    boolean steady = true;

    int newTiles;

    Front(int modes) {
      planes = new long[modes][][];
      used = new BitSet[modes];
      Arrays.setAll(used, mode -> new BitSet());
    }
  }

  private final PrimitiveKernel kernel;
  private final PrimitiveTable table;
  private final Grid grid;
  private final PoseNode start;
  private final Destination destination;
  private final List<Front> fronts = new ArrayList<>();

  /** For each phase of the cycle and each mode, the positions that have been reached before. */
  private final Map<Long, long[][][]> visited = new HashMap<>();

  /** The same at any phase. */
  private final long[][][] visitedEver;

  private final boolean thorough;

  /** Whether the kernel comes round soon enough to tell nodes by their phases. */
  private final boolean cycles;

  private List<MotionPrimitive> route = List.of();

  /**
   * Unless it is {@code thorough}, time to spare is spent only in tiles that a mover comes near.
   */
  RouteWave(PrimitiveKernel kernel, PoseNode start, Destination destination, boolean thorough) {
    this.thorough = thorough;
    visitedEver = new long[kernel.table().modes()][][];
    Arrays.setAll(visitedEver, mode -> kernel.layout().grid().emptyPlane());
    this.kernel = kernel;
    this.start = start;
    this.destination = destination;
    table = kernel.table();
    grid = kernel.layout().grid();
    cycles = kernel.layout().repeats() && kernel.layout().cycle() <= LONGEST_CYCLE;
  }

  /** The route, once a search has arrived. */
  List<MotionPrimitive> route() {
    return route;
  }

  /** Searches among the routes of at most so many steps. */
  End search(int deadline, Workers workers) {
    Front front = new Front(table.modes());
    long[][] first = grid.emptyPlane();
    grid.set(first, start.column(), start.row());
    front.planes[start.mode()] = first;
    front.used[start.mode()] = Grid.differences(first, grid.emptyPlane());
    boolean pruned = false;
    long tiles = 0;
    int steady = 0;
    long grewAt = Math.max(start.step(), kernel.cycleFrom());
    for (int idle = 0, longest = table.longest(); idle < longest; ) {
      fronts.add(front);
      PoseNode arrival = arrival(front, start.step() + fronts.size() - 1);
      if (arrival != null) {
        route = wayTo(arrival);
        return End.ARRIVED;
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      long step = start.step() + fronts.size();
      if (steady > longest
          && fronts.size() < deadline
          && !isInCycle(step)
          && kernel.isSteadyAt(step)) {
        // While nothing moves, a wave that has settled stays as it is.
        continue;
      }
      front = expand(deadline - fronts.size(), workers);
      steady = front.steady ? steady + 1 : 0;
      grewAt = front.grew ? Math.max(grewAt, step) : grewAt;
      // With no cycle to wait for, every group gets two rounds in which to let the robot somewhere
      // new.
      if (!cycles && step - grewAt > 2 * kernel.longestCycle() + longest) {
        break;
      }
      pruned |= front.pruned;
      tiles += front.newTiles;
      if (tiles > MOST_TILES) {
        return End.OUT_OF_MEMORY;
      }
      idle = Arrays.stream(front.used).allMatch(BitSet::isEmpty) ? idle + 1 : 0;
    }
    return pruned ? End.OUT_OF_TIME : End.EXHAUSTED;
  }

  private boolean isInCycle(long step) {
    return cycles && step >= kernel.layout().prefix();
  }

  private long @Nullable [][] plane(long step, int mode) {
    long index = step - start.step();
    return index < 0 ? null : fronts.get((int) index).planes[mode];
  }

  private Front expand(int stepsLeft, Workers workers) {
    long step = start.step() + fronts.size();
    long[][][] before =
        isInCycle(step)
            ? visited.computeIfAbsent(
                kernel.layout().phase(step), phase -> new long[table.modes()][][])
            : new long[table.modes()][][];
    BitSet inTime = new BitSet();
    for (int tile = 0; tile < grid.tiles(); tile++) {
      inTime.set(tile, destination.stepsFrom(tile) <= stepsLeft);
    }
    Front front = new Front(table.modes());
    workers.forEach(
        table.modes(),
        mode -> {
          BitSet tiles = front.used[mode];
          for (MotionPrimitive p : table.into(mode)) {
            if (p.steps() <= fronts.size()) {
              BitSet from = fronts.get(fronts.size() - p.steps()).used[p.from()];
              grid.spread(from, p.dx(), p.dy(), p.dx(), p.dy(), tiles);
            }
          }
          boolean pruned = false;
          for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
            pruned |= !inTime.get(tile) && destination.stepsFrom(tile) < Integer.MAX_VALUE;
          }
          tiles.and(inTime);
          if (!tiles.isEmpty()) {
            fill(front, step, mode, before);
          }
          synchronized (front) {
            front.pruned |= pruned;
            front.steady &= front.planes[mode] == plane(step - 1, mode);
          }
        });
    return front;
  }

  /** Works out one mode's plane in the tiles marked as used. */
  private void fill(Front front, long step, int mode, long[][][] before) {
    before[mode] = before[mode] == null ? grid.emptyPlane() : before[mode];
    long[][] plane = grid.emptyPlane();
    long[][] last = plane(step - 1, mode);
    long[][] viable = kernel.plane(step, mode);
    Edges.Pass pass = kernel.arrivals().at(step, mode, this::plane);
    BitSet tiles = front.used[mode];
    int made = 0;
    boolean grew = false;
    for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
      long[] ever = visitedEver[mode][tile];
      long[] seen = thorough || kernel.free().isEverNearMovers(tile) ? before[mode][tile] : ever;
      long[] wanted = Tiles.and(viable[tile], Tiles.not(seen));
      long[] likely = last == null ? Tiles.EMPTY : last[tile];
      plane[tile] = pass.connect(tile, wanted, likely, true);
      plane[tile] = Arrays.equals(plane[tile], likely) ? likely : plane[tile];
      before[mode][tile] = Tiles.or(before[mode][tile], plane[tile]);
      visitedEver[mode][tile] = Tiles.or(ever, plane[tile]);
      grew |= !Arrays.equals(visitedEver[mode][tile], ever);
      if (plane[tile] == Tiles.EMPTY) {
        tiles.clear(tile);
      } else if (plane[tile] != likely && plane[tile] != viable[tile]) {
        made++;
      }
    }
    boolean same = Arrays.equals(plane, last);
    front.planes[mode] = tiles.isEmpty() ? null : same ? last : plane;
    synchronized (front) {
      front.grew |= grew;
      front.newTiles +=
          made + (same || tiles.isEmpty() ? 0 : Integer.BYTES * plane.length / Tiles.BYTES);
    }
  }

  /** The node of a front that suits the destination best. */
  private @Nullable PoseNode arrival(Front front, long step) {
    PoseNode best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int mode = 0; mode < table.modes(); mode++) {
      long[][] reached = front.planes[mode];
      long[][] wanted = destination.plane(mode);
      if (reached == null || wanted == null) {
        continue;
      }
      BitSet tiles = front.used[mode];
      for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
        long[] both = Tiles.and(reached[tile], wanted[tile]);
        for (int row = 0; both != Tiles.EMPTY && row < Tiles.ROWS; row++) {
          for (long bits = both[row]; bits != 0; bits &= bits - 1) {
            int column = grid.left(tile) + Long.numberOfTrailingZeros(bits);
            PoseNode node = new PoseNode(step, column, grid.bottom(tile) + row, mode);
            double miss = destination.miss(node);
            best = miss < least ? node : best;
            least = Math.min(least, miss);
          }
        }
      }
    }
    return best;
  }

  private boolean wasReached(PoseNode node) {
    long[][] plane = plane(node.step(), node.mode());
    return plane != null && grid.get(plane, node.column(), node.row());
  }

  /**
   * Goes back from an arrival. Of the ways into a node it takes the one that could have got there
   * first, so that time to spare is spent standing and not in detours.
   */
  private List<MotionPrimitive> wayTo(PoseNode arrival) {
    Deque<MotionPrimitive> way = new ArrayDeque<>();
    for (PoseNode node = arrival; node.step() > start.step(); node = node.before(way.getFirst())) {
      MotionPrimitive best = null;
      long soonest = Long.MAX_VALUE;
      for (MotionPrimitive move : table.into(node.mode())) {
        PoseNode from = node.before(move);
        if (wasReached(from) && kernel.isFree(from, move)) {
          long rank =
              move.isWait()
                  ? Long.MIN_VALUE
                  : 2 * (firstReached(from) + move.steps())
                      + (move.maneuver().isStraight() ? 0 : 1);
          best = rank < soonest ? move : best;
          soonest = Math.min(soonest, rank);
        }
      }
      way.addFirst(Objects.requireNonNull(best, "a node of the wave has no predecessor"));
    }
    return List.copyOf(way);
  }

  private long firstReached(PoseNode node) {
    long step = start.step();
    while (!wasReached(node.at(step))) {
      step++;
    }
    return step;
  }
}
