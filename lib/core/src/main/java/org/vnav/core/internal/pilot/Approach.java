package org.vnav.core.internal.pilot;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** Where a robot can be at one step, on open floor, if it is to be in a given state later. */
final class Approach {
  private final Space space;
  private final Span[] columns;
  private final Span[] rows;

  /** Cells along one axis, both included; none if the first is the greater. */
  private record Span(int first, int last) {}

  private static final Span NOWHERE = new Span(Integer.MAX_VALUE / 2, Integer.MIN_VALUE / 2);

  Approach(Space space, LatticeState later, long step) {
    this.space = space;
    int steps = (int) (later.step - step);
    columns = spans(later.i - space.lattice.minI(), later.nx, steps);
    rows = spans(later.j - space.lattice.minJ(), later.ny, steps);
  }

  /** For each level from the lowest, where a motion along one axis starts that ends as given. */
  private Span[] spans(int cell, int level, int steps) {
    int top = space.lattice.levels();
    Span[] spans = new Span[2 * top + 1];
    Arrays.setAll(spans, k -> k - top == level ? new Span(cell, cell) : NOWHERE);
    for (int back = 0; back < steps; back++) {
      Span[] after = spans.clone();
      for (int n = -top; n <= top; n++) {
        int first = NOWHERE.first;
        int last = NOWHERE.last;
        for (int u = n == -top ? 0 : -1; u <= (n == top ? 0 : 1); u++) {
          first = Math.min(first, after[n + u + top].first - Lattice.shift(n, u));
          last = Math.max(last, after[n + u + top].last - Lattice.shift(n, u));
        }
        spans[n + top] = new Span(first, last);
      }
    }
    return spans;
  }

  /** The tiles that hold all such positions of a velocity. */
  BitSet tiles(int velocity) {
    Span across = columns[space.nx(velocity) + space.lattice.levels()];
    Span up = rows[space.ny(velocity) + space.lattice.levels()];
    return space.grid.tilesOver(across.first, up.first, across.last, up.last);
  }
}
