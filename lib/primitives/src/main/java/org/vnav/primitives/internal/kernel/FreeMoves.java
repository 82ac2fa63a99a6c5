package org.vnav.primitives.internal.kernel;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/** Free[p][t]: the starts from which a motion keeps every rule. Thread-safe. */
public final class FreeMoves {
  private final NodeLayout layout;
  private final PrimitiveTable table;
  private final List<Keepout> all;
  private final List<Keepout> fixed;
  private final List<Keepout> moving;

  /** The tiles in which a primitive may start or end, and meet something that moves. */
  private final BitSet everNear = new BitSet();

  FreeMoves(NodeLayout layout, PrimitiveTable table, List<Keepout> keepouts) {
    this.layout = layout;
    this.table = table;
    all = List.copyOf(keepouts);
    fixed = all.stream().filter(keepout -> !keepout.moves()).toList();
    moving = all.stream().filter(Keepout::moves).toList();
    BitSet starts = everNearStarts();
    int reach = table.reach();
    layout.grid().spread(starts, -reach, -reach, reach, reach, everNear);
  }

  /** The same with the movers as far ahead of their schedules as some states have them. */
  FreeMoves inTimeWith(KernelStates states) {
    return new FreeMoves(layout, table, all.stream().map(each -> each.inTimeWith(states)).toList());
  }

  NodeLayout layout() {
    return layout;
  }

  PrimitiveTable table() {
    return table;
  }

  public boolean hasMovers() {
    return !moving.isEmpty();
  }

  /** The tiles from which a primitive may ever meet something that moves. */
  BitSet everNearStarts() {
    BitSet near = new BitSet();
    moving.forEach(keepout -> near.or(keepout.everNear()));
    return near;
  }

  /** The same during so many steps from the first. */
  BitSet nearMovers(int steps, Scenery scenery) {
    BitSet near = new BitSet();
    for (Keepout keepout : moving) {
      for (int k = 0; k < steps; k++) {
        near.or(keepout.near(k, scenery));
      }
    }
    return near;
  }

  /** Whether a primitive that starts or ends in a tile may ever meet something that moves. */
  public boolean isEverNearMovers(int tile) {
    return everNear.get(tile);
  }

  /** What a primitive from a node may do wrong, as in "hits a mover"; null if it is free. */
  public @Nullable String fault(PoseNode from, MotionPrimitive move) {
    for (Keepout keepout : all) {
      if (!keepout.allows(from, move)) {
        return keepout.cause().breach();
      }
    }
    return null;
  }

  /** The same for any manoeuvre from a pose, at a time that is not negative. */
  public @Nullable String fault(Maneuver move, Pose from, double start) {
    for (Keepout keepout : all) {
      if (!keepout.allows(move, from, start)) {
        return keepout.cause().breach();
      }
    }
    return null;
  }

  /** Whether a manoeuvre keeps every rule but the one on still obstacles and the bounds. */
  public boolean keepsOtherRules(Maneuver move, Pose from, double start) {
    return all.stream().allMatch(each -> each.isStill() || each.allows(move, from, start));
  }

  /** Keeps the starts that the fixed rules allow, and says whether any are left. */
  boolean siftFixed(Sieve starts, MotionPrimitive move, int column, int row) {
    return sift(fixed, starts, move, 0, Scenery.ON_SCHEDULE, column, row);
  }

  /** The same for what moves, and a primitive that starts at a step. */
  boolean siftMoving(
      Sieve starts, MotionPrimitive move, long step, Scenery scenery, int column, int row) {
    return sift(moving, starts, move, step, scenery, column, row);
  }

  private static boolean sift(
      List<Keepout> keepouts,
      Sieve starts,
      MotionPrimitive move,
      long step,
      Scenery scenery,
      int column,
      int row) {
    for (int k = 0; k < keepouts.size(); k++) {
      if (!keepouts.get(k).sift(starts, move, step, scenery, column, row)) {
        return false;
      }
    }
    return true;
  }

  /** The fixed rules, and what the others forbid at any time. */
  FreeMoves ever() {
    return new FreeMoves(
        layout, table, Stream.concat(fixed.stream(), moving.stream().map(Keepout::ever)).toList());
  }

  /**
   * The places where a robot can stand with a heading during the first step, and nothing that moves
   * minds.
   */
  long[][] clearOfMovers(int heading) {
    Grid grid = layout.grid();
    MotionPrimitive wait = table.from(heading).get(0);
    Sieve sieve = new Sieve(grid);
    long[][] plane = new long[grid.tiles()][];
    for (int tile = 0; tile < plane.length; tile++) {
      sieve.load(Tiles.FULL);
      if (everNear.get(tile)) {
        siftMoving(sieve, wait, 0, Scenery.ON_SCHEDULE, grid.left(tile), grid.bottom(tile));
      }
      plane[tile] = contents(sieve);
    }
    return plane;
  }

  /** The rules and the groups of movers, in words such as "the mover 'door'". */
  public List<String> rules() {
    return all.stream()
        .filter(each -> !each.isStill())
        .map(each -> each.cause().name())
        .distinct()
        .toList();
  }

  /** The rule on still obstacles and the bounds. */
  Keepout still() {
    return all.stream().filter(Keepout::isStill).findFirst().orElseThrow();
  }

  FreeMoves withStill(Keepout other) {
    return new FreeMoves(
        layout, table, all.stream().map(each -> each.isStill() ? other : each).toList());
  }

  /**
   * The most cells along an axis from a primitive's start to its end, or to a still obstacle that
   * it minds.
   */
  int reach(MotionPrimitive move) {
    return Math.max(still().reach(move), Math.max(Math.abs(move.dx()), Math.abs(move.dy())));
  }

  List<Keepout> moving() {
    return moving;
  }

  /** The bits that are left in a sieve. */
  static long[] contents(Sieve sieve) {
    long[] others = Tiles.FULL.clone();
    return sieve.clearFrom(others) ? Tiles.not(others) : Tiles.FULL;
  }

  /** Changes whenever the lattice, a primitive or a margin does. */
  long fingerprint() {
    long hash =
        Objects.hash(
            layout.cell(), layout.step(), layout.firstColumn(), layout.firstRow(), layout.prefix());
    for (MotionPrimitive p : table.all()) {
      hash = 31 * hash + Objects.hash(p.from(), p.to(), p.dx(), p.dy(), p.steps());
    }
    return all.stream().mapToLong(Keepout::fingerprint).reduce(hash, (a, b) -> 31 * a + b);
  }
}
