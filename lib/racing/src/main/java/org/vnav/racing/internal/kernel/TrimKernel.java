package org.vnav.racing.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.TrimTables;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;

/**
 * A kernel, held as its safe controls (equation 21): a state is viable if it has one. Immutable.
 */
public final class TrimKernel implements Moves {
  private final Cells cells;
  private final Trims trims;
  private final long[][][][] safe;

  TrimKernel(Cells cells, Trims trims, long[][][][] safe) {
    this.cells = cells;
    this.trims = trims;
    this.safe = safe;
  }

  /** The kernel that a file held. */
  public static TrimKernel of(TrimTables tables) {
    List<Trim> trims = new ArrayList<>();
    int[][] next = new int[tables.trims().size()][];
    for (TrimTables.Row row : tables.trims()) {
      next[trims.size()] = row.next().stream().mapToInt(Integer::intValue).toArray();
      trims.add(new Trim(row.vx(), row.vy(), row.omega(), row.steering(), row.duty()));
    }
    try {
      return new TrimKernel(
          new Cells(tables.origin(), tables.cell(), tables.grid()),
          new Trims(trims, next, tables.segment(), tables.safe().size()),
          tables.safe().toArray(new long[0][][][]));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "the kernel is damaged: " + e.getMessage(), "make it again with vnav compute");
    }
  }

  public TrimTables tables() {
    List<TrimTables.Row> rows = new ArrayList<>();
    for (Trim t : trims.all()) {
      List<Integer> next = Arrays.stream(trims.next(rows.size())).boxed().toList();
      rows.add(new TrimTables.Row(t.vx(), t.vy(), t.omega(), t.steering(), t.duty(), next));
    }
    return new TrimTables(
        cells.origin(), cells.size(), cells.grid(), trims.segment(), rows, List.of(safe));
  }

  public Cells cells() {
    return cells;
  }

  public Trims trims() {
    return trims;
  }

  @Override
  public int keep(double x, double y, double heading, int cell, int[] candidates, int count) {
    int column = cells.column(x);
    int row = cells.row(y);
    if (!cells.has(column, row) || Double.isNaN(x + y + heading)) {
      return 0;
    }
    long[][][] planes = safe[cell];
    int tile = row / Tiles.ROWS * cells.grid().tilesWide + column / Tiles.COLUMNS;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int trim = candidates[k];
      candidates[kept] = trim;
      kept += (int) (planes[trim][tile][row % Tiles.ROWS] >>> column) & 1;
    }
    return kept;
  }

  /** Whether a car that has just driven a trim has a safe one to follow it. */
  public boolean viable(double x, double y, double heading, int trim) {
    int[] next = trims.next(trim).clone();
    return keep(x, y, heading, trims.cellOf(heading), next, next.length) > 0;
  }

  public long states() {
    return (long) cells.grid().columns * cells.grid().rows * trims.headings() * trims.count();
  }

  /** Counts them, which takes about as long as one round of the solver. */
  public long viableStates() {
    long[] union = new long[Tiles.ROWS];
    long count = 0;
    for (long[][][] planes : safe) {
      for (int tile = 0; tile < cells.grid().tiles(); tile++) {
        for (int trim = 0; trim < trims.count(); trim++) {
          TrimSolver.unite(planes, trims.next(trim), tile, union);
          count += Tiles.count(union);
        }
      }
    }
    return count;
  }

  public boolean isEmpty() {
    return Arrays.stream(safe).flatMap(Arrays::stream).allMatch(plane -> Grid.count(plane) == 0);
  }
}
