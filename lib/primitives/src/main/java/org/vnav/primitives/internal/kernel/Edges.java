package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * Free primitives on whole tiles: the inner loop of the fixed point and of route searches.
 * Backwards it finds the states with a free primitive into some sets, and forwards those with one
 * from them. What the fixed rules allow is worked out once for each tile. Thread-safe.
 */
public final class Edges {
  /** The sets at the other end of the primitives. */
  public interface Ends {
    /** The positions of a mode at a step, as {@code [tile][row]}; null if there are none. */
    long @Nullable [][] plane(long step, int mode);
  }

  private final FreeMoves free;
  private final Grid grid;
  private final boolean forwards;
  private final AtomicReferenceArray<long @Nullable []> fixedTiles;

  Edges(FreeMoves free, boolean forwards) {
    this.free = free;
    this.forwards = forwards;
    grid = free.layout().grid();
    fixedTiles = new AtomicReferenceArray<>(free.table().all().size() * grid.tiles());
  }

  /** Edges with the fixed rules of others, which are not worked out again. */
  Edges(FreeMoves free, Edges others) {
    this.free = free;
    forwards = others.forwards;
    grid = others.grid;
    fixedTiles = others.fixedTiles;
  }

  /** The edges of one mode at one step. Not thread-safe. */
  public final class Pass {
    private final long step;
    private final List<MotionPrimitive> moves;
    private final Ends ends;
    private final Scenery scenery;
    private final Sieve sieve = new Sieve(grid);
    private final Sieve spare = new Sieve(grid);
    private final long[] open = new long[Tiles.ROWS];
    private final long[] scratch = new long[Tiles.ROWS];

    private Pass(long step, int mode, Ends ends, Scenery scenery) {
      this.scenery = scenery;
      this.step = step;
      this.ends = ends;
      moves = forwards ? free.table().into(mode) : free.table().from(mode);
    }

    /**
     * Returns {@code wanted AND (OR over p of (Free[p] AND shift(ends[t ± steps(p)][m'])))} for one
     * tile. That is {@code wanted} or {@code likely} itself when it has the same content.
     *
     * @param withMovers false to mind the fixed rules alone
     */
    public long[] connect(int tile, long[] wanted, long[] likely, boolean withMovers) {
      if (wanted == Tiles.EMPTY) {
        return wanted;
      }
      System.arraycopy(wanted, 0, open, 0, Tiles.ROWS);
      for (int k = 0; k < moves.size(); k++) {
        if (keepConnected(moves.get(k), tile, withMovers) && !sieve.clearFrom(open)) {
          return wanted;
        }
      }
      for (int r = 0; r < Tiles.ROWS; r++) {
        open[r] ^= wanted[r];
      }
      return Arrays.equals(open, likely) ? likely : Tiles.copyOf(open);
    }

    private boolean keepConnected(MotionPrimitive move, int tile, boolean withMovers) {
      long start = forwards ? step - move.steps() : step;
      long[][] other =
          forwards ? ends.plane(start, move.from()) : ends.plane(step + move.steps(), move.to());
      if (other == null) {
        return false;
      }
      int sign = forwards ? -1 : 1;
      int otherColumn = grid.left(tile) + sign * move.dx();
      int otherRow = grid.bottom(tile) + sign * move.dy();
      int column = forwards ? otherColumn : grid.left(tile);
      int row = forwards ? otherRow : grid.bottom(tile);
      int index = move.index() * grid.tiles() + tile;
      long[] allowed = fixedTiles.get(index);
      for (int r = 0; r < Tiles.ROWS; r++) {
        scratch[r] = allowed == null ? open[r] : open[r] & allowed[r];
      }
      sieve.load(scratch);
      if (!sieve.keep(other, otherColumn, otherRow)) {
        return false;
      }
      if (!withMovers) {
        // The fixed rules' own kernel visits a tile only a few times.
        return free.siftFixed(sieve, move, column, row);
      }
      if (allowed == null) {
        spare.load(Tiles.FULL);
        boolean any = free.siftFixed(spare, move, column, row);
        fixedTiles.set(index, any ? FreeMoves.contents(spare) : Tiles.EMPTY);
        return keepConnected(move, tile, true);
      }
      return !free.isEverNearMovers(tile)
          || free.siftMoving(sieve, move, start, scenery, column, row);
    }
  }

  public Pass at(long step, int mode, Ends ends) {
    return new Pass(step, mode, ends, Scenery.ON_SCHEDULE);
  }

  /** The same at step 0 of a course of scenes. */
  Pass at(int mode, Ends ends, Scenery scenery) {
    return new Pass(0, mode, ends, scenery);
  }
}
