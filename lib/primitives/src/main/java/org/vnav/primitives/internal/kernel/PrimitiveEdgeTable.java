package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.EdgeTable;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** The free primitives, as the edges of the recursion that finds the kernel. Thread-safe. */
final class PrimitiveEdgeTable implements EdgeTable {
  private final FreeMoves free;
  private final Edges edges;
  private final int longest;

  PrimitiveEdgeTable(FreeMoves free) {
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
    return PhaseTable.plain(free.layout().prefix(), free.layout().cycle());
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
  public long[][][] candidates(Workers workers) {
    long[][][] all = new long[free.table().modes()][][];
    Arrays.fill(all, grid().rectangle(0, 0, grid().columns - 1, grid().rows - 1));
    return all;
  }

  @Override
  public Fanout leaving(int phase, int mode, boolean withMovers, Successors later) {
    Edges.Pass pass = edges.at(phase, mode, (step, to) -> later.viable((int) (step - phase))[to]);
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
        tiles.or(free.nearMovers(phase, longest));
      }

      @Override
      public long[] narrow(int tile, long[] states) {
        return pass.connect(tile, states, Tiles.EMPTY, withMovers);
      }
    };
  }
}
