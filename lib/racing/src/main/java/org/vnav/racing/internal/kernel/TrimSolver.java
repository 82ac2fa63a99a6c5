package org.vnav.racing.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.racing.internal.car.Trims;

/**
 * The greatest fixed point, over bitmaps of positions, of
 *
 * <pre>
 *   Safe[k][u]   = Free[k][u] AND, for each landing shift, shift(Viable[k + turn(u)][u])
 *   Viable[k][q] = OR over the trims u that may follow q of Safe[k][u]
 * </pre>
 *
 * for heading cell k. Whether a trim is safe to take does not depend on the trim before it, so each
 * shift is done once and not for each transition. Only tiles whose inputs changed are done again.
 */
final class TrimSolver {
  private final Grid grid;
  private final Trims trims;
  private final Arcs arcs;
  private final boolean open;
  private final long[][][][] safe;

  /** Viable, or in an open arena its complement, so that clear is right beyond the grid. */
  private final long[][][][] target;

  private final int[][][] landings;
  private final BitSet[][] safeChanged;
  private final BitSet[][] targetChanged;

  private TrimSolver(Grid grid, Trims trims, Arcs arcs, boolean open) {
    this.grid = grid;
    this.trims = trims;
    this.arcs = arcs;
    this.open = open;
    safe = new long[trims.headings()][trims.count()][][];
    target = new long[trims.headings()][trims.count()][][];
    landings = new int[trims.headings()][trims.count()][];
    safeChanged = new BitSet[trims.headings()][trims.count()];
    targetChanged = new BitSet[trims.headings()][trims.count()];
  }

  /**
   * The bitmaps Safe, by heading cell and trim. They do not depend on the number of threads.
   *
   * @param allowed for each heading cell, the positions that are in question at all
   */
  static long[][][][] solve(
      Arena arena,
      Cells cells,
      Trims trims,
      boolean wholeCells,
      IntFunction<long[][]> allowed,
      Workers workers,
      DoubleConsumer progress) {
    Arcs arcs = new Arcs(arena, cells, trims, wholeCells, workers);
    TrimSolver solver = new TrimSolver(cells.grid(), trims, arcs, arena.open());
    workers.forEach(trims.headings(), heading -> solver.start(heading, allowed.apply(heading)));
    double first = solver.changes();
    double done = 0;
    for (long round = 0, changes = 1; changes > 0; round++) {
      workers.forEach(trims.headings(), solver::gather);
      boolean everywhere = round == 0;
      workers.forEach(trims.headings(), heading -> solver.narrow(heading, everywhere));
      changes = solver.changes();
      done = Math.max(done, 1 - Math.sqrt(changes / first));
      progress.accept(done);
    }
    return solver.safe;
  }

  private long changes() {
    return Arrays.stream(safeChanged).flatMap(Arrays::stream).mapToLong(BitSet::cardinality).sum();
  }

  /** Safe starts as Free, and Viable as everything. */
  private void start(int heading, long[][] allowed) {
    Sieve sieve = new Sieve(grid);
    for (int trim = 0; trim < trims.count(); trim++) {
      List<Arcs.Probe> probes = arcs.clear(heading, trim);
      long[][] plane = allowed.clone();
      for (int tile = 0; tile < plane.length; tile++) {
        if (plane[tile] != Tiles.EMPTY) {
          sieve.load(plane[tile]);
          for (Arcs.Probe probe : probes) {
            if (!sift(sieve, probe.plane(), tile, probe.columns(), probe.rows())) {
              break;
            }
          }
          plane[tile] = remains(sieve, plane[tile]);
        }
      }
      safe[heading][trim] = plane;
      target[heading][trim] = new long[plane.length][];
      landings[heading][trim] = arcs.landing(heading, trim);
      safeChanged[heading][trim] = new BitSet();
      safeChanged[heading][trim].set(0, plane.length);
    }
  }

  /** Brings Viable up to date with Safe. */
  private void gather(int heading) {
    long[] union = new long[Tiles.ROWS];
    for (int trim = 0; trim < trims.count(); trim++) {
      BitSet tiles = new BitSet();
      for (int next : trims.next(trim)) {
        tiles.or(safeChanged[heading][next]);
      }
      long[][] plane = target[heading][trim];
      for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
        unite(safe[heading], trims.next(trim), tile, union);
        for (int row = 0; open && row < Tiles.ROWS; row++) {
          union[row] = ~union[row];
        }
        if (Arrays.equals(union, plane[tile])) {
          tiles.clear(tile);
        } else {
          plane[tile] = Tiles.copyOf(union);
        }
      }
      targetChanged[heading][trim] = tiles;
    }
  }

  /** Fills {@code union} with the union of one tile of some planes. */
  static void unite(long[][][] planes, int[] which, int tile, long[] union) {
    Arrays.fill(union, 0);
    for (int plane : which) {
      long[] rows = planes[plane][tile];
      if (rows != Tiles.EMPTY) {
        for (int row = 0; row < Tiles.ROWS; row++) {
          union[row] |= rows[row];
        }
      }
    }
  }

  /** Brings Safe up to date with Viable. */
  private void narrow(int heading, boolean everywhere) {
    Sieve sieve = new Sieve(grid);
    for (int trim = 0; trim < trims.count(); trim++) {
      int after = trims.turned(heading, trim);
      int[] box = landings[heading][trim];
      BitSet tiles = new BitSet();
      grid.spread(targetChanged[after][trim], -box[2], -box[3], -box[0], -box[1], tiles);
      long[][] plane = safe[heading][trim];
      tiles.set(0, everywhere ? plane.length : 0);
      for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
        long[] before = plane[tile];
        if (before != Tiles.EMPTY) {
          sieve.load(before);
          land(sieve, target[after][trim], tile, box);
          plane[tile] = remains(sieve, before);
        }
        tiles.set(tile, plane[tile] != before);
      }
      safeChanged[heading][trim] = tiles;
    }
  }

  private void land(Sieve sieve, long[][] plane, int tile, int[] box) {
    for (int row = box[1]; row <= box[3]; row++) {
      for (int column = box[0]; column <= box[2]; column++) {
        if (!sift(sieve, plane, tile, column, row)) {
          return;
        }
      }
    }
  }

  private boolean sift(Sieve sieve, long[][] plane, int tile, int columns, int rows) {
    int column = grid.left(tile) + columns;
    int row = grid.bottom(tile) + rows;
    return open ? sieve.drop(plane, column, row) : sieve.keep(plane, column, row);
  }

  /** What the sieve has kept of a tile, which is that very tile if it has kept all. */
  private static long[] remains(Sieve sieve, long[] tile) {
    long[] rows = tile.clone();
    if (!sieve.clearFrom(rows)) {
      return tile;
    }
    for (int row = 0; row < Tiles.ROWS; row++) {
      rows[row] ^= tile[row];
    }
    return Tiles.canonical(rows);
  }
}
