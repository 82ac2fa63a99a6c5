package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.GroupEdges;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** The free primitives, as the edges of the recursion that finds the kernel. Thread-safe. */
final class PrimitiveEdgeTable implements GroupEdges {
  private final FreeMoves free;
  private final PhaseTable phases;
  private final Edges edges;
  private final int longest;

  /** All that moves among the rules has the scenes of the table. */
  PrimitiveEdgeTable(FreeMoves free, PhaseTable phases) {
    this.phases = phases;
    this.free = free;
    edges = new Edges(free, false);
    longest = free.table().longest();
  }

  @Override
  public Grid grid() {
    return free.layout().grid();
  }

  @Override
  public PhaseTable table() {
    return phases;
  }

  @Override
  public int longest() {
    return longest;
  }

  @Override
  public boolean hasMovers() {
    return free.hasMovers();
  }

  @Override
  public long[][][] candidates() {
    long[][][] all = new long[free.table().modes()][][];
    Arrays.fill(all, grid().rectangle(0, 0, grid().columns - 1, grid().rows - 1));
    return all;
  }

  @Override
  public Fanout leaving(int scene, int mode, boolean withMovers, Successors later) {
    Scenery course = (table, step, ahead) -> later.scene((int) step);
    Edges.Pass pass = edges.at(mode, (step, to) -> later.viable((int) step)[to], course);
    return new Fanout() {
      @Override
      public BitSet affected() {
        BitSet tiles = new BitSet();
        for (MotionPrimitive p : free.table().from(mode)) {
          grid()
              .spread(later.changed(p.steps())[p.to()], -p.dx(), -p.dy(), -p.dx(), -p.dy(), tiles);
        }
        return tiles;
      }

      @Override
      public void markNearMovers(BitSet tiles) {
        tiles.or(free.nearMovers(longest, course));
      }

      @Override
      public long[] narrow(int tile, long[] states) {
        return pass.connect(tile, states, Tiles.EMPTY, withMovers);
      }
    };
  }

  @Override
  public int reach() {
    return free.table().reach();
  }

  @Override
  public BitSet near() {
    return free.everNearStarts();
  }

  @Override
  public Hindrance hindrance() {
    FreeMoves ever = free.ever();
    return (mode, tile, states, lost) -> {
      int column = grid().left(tile);
      int row = grid().bottom(tile);
      Sieve sieve = new Sieve(grid());
      long[] hindered = Tiles.EMPTY;
      for (MotionPrimitive move : free.table().from(mode)) {
        // A primitive that the fixed rules forbid is of no use to any group.
        sieve.load(states);
        if (states != Tiles.EMPTY && ever.siftFixed(sieve, move, column, row)) {
          long[] usable = FreeMoves.contents(sieve);
          if (sieve.drop(lost[move.to()], column + move.dx(), row + move.dy())) {
            ever.siftMoving(sieve, move, 0, Scenery.ON_SCHEDULE, column, row);
          }
          hindered = Tiles.or(hindered, Tiles.and(usable, Tiles.not(FreeMoves.contents(sieve))));
        }
      }
      return hindered;
    };
  }

  FreeMoves free() {
    return free;
  }
}
