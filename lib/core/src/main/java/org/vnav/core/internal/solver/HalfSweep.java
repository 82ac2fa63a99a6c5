package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowRing;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;

/**
 * Works out, in one pass, all states that move up the rows of a {@link FixedBound.View}, or all
 * that move down, from those that keep their row. A state that moves up has its successors in
 * higher rows, so from the top down each row is final when it is written.
 *
 * <p>A <em>slot</em> numbers the velocities of the half, after those that keep their row. Not
 * thread-safe.
 */
final class HalfSweep {
  /**
   * The tests of one velocity, as offsets into the rings.
   *
   * @param head the sample points that all arcs from it share
   * @param tail those that all arcs into it share, from their end
   * @param ends for each control, its successor
   * @param middles for each control, its other sample points
   * @param marks the marks of all words that hold a successor
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Tests(int[] head, int[] tail, int[] ends, int[][] middles, int[] marks) {}

  private final FixedBound.View view;
  private final Grid grid;
  private final int levels;
  private final int side;

  /** 1 for the states that move up, and -1 for those that move down. */
  private final int sign;

  private final RowRing forbidden;

  /** For each slot, the viable states whose tail is free. */
  private final RowRing states;

  /** A bit for each word of {@link #states} that is not clear. */
  private final RowRing marks;

  private final Tests[] tests;

  HalfSweep(FixedBound.View view, int sign) {
    this.view = view;
    this.sign = sign;
    grid = view.grid();
    levels = view.levels();
    side = 2 * levels + 1;
    tests = new Tests[side * (levels + 1)];
    int reach = levels + 1;
    forbidden = new RowRing(view.planes(), 2 * reach + 1, grid.tilesWide, reach);
    states = new RowRing(tests.length, reach + 1, grid.tilesWide, reach);
    marks = new RowRing(tests.length, reach + 1, (grid.tilesWide + 63) / 64, reach / 64 + 2);
    compile();
  }

  /** About the most bytes that a sweep takes for its rings. */
  static double bytes(int planes, int levels, int tilesWide) {
    int reach = levels + 1;
    return RowRing.bytes(planes, 2 * reach + 1, tilesWide, reach)
        + RowRing.bytes((2 * levels + 1) * reach, reach + 1, tilesWide, reach);
  }

  private int nx(int slot) {
    return slot % side - levels;
  }

  private int ny(int slot) {
    return sign * (slot / side);
  }

  private int slot(int nx, int ny) {
    return Math.abs(ny) * side + nx + levels;
  }

  private void compile() {
    for (int slot = 0; slot < tests.length; slot++) {
      tests[slot] = new Tests(new int[0], tail(slot), new int[0], new int[0][], new int[0]);
    }
    for (int slot = side; slot < tests.length; slot++) {
      tests[slot] = compile(slot);
    }
    for (int slot = 0; slot < tests.length; slot++) {
      Tests all = tests[slot];
      // The tail need not repeat what a viable state has passed.
      int[] tail = without(all.tail, all.head, 0);
      tests[slot] = new Tests(all.head, tail, all.ends, all.middles, all.marks);
    }
  }

  private Tests compile(int slot) {
    int nx = nx(slot);
    int ny = ny(slot);
    int[] controls =
        Arrays.stream(Sweep.byDistanceFrom(-Integer.signum(nx), -sign))
            .filter(control -> view.isLegal(nx, ny, control))
            .toArray();
    int[][] middles = new int[controls.length][];
    Arrays.setAll(middles, k -> view.samples(forbidden, nx, ny, controls[k]));
    int[] head = shared(Arrays.asList(middles));
    int[] ends = new int[controls.length];
    int[] words = new int[2 * controls.length];
    for (int k = 0; k < controls.length; k++) {
      int ux = Controls.x(controls[k]);
      int uy = Controls.y(controls[k]);
      int end = slot(nx + ux, ny + uy);
      int dx = Lattice.shift(nx, ux);
      int dy = Lattice.shift(ny, uy);
      ends[k] = states.offset(end, dx, dy);
      middles[k] =
          without(without(middles[k], head, 0), tests[end].tail, forbidden.offset(0, dx, dy));
      words[2 * k] = marks.offset(end, dx >> 6, dy);
      words[2 * k + 1] = marks.offset(end, (dx + 63) >> 6, dy);
    }
    return new Tests(head, tests[slot].tail, ends, middles, words);
  }

  private int[] tail(int slot) {
    List<int[]> arcs = new ArrayList<>();
    for (int control = 0; control < Controls.COUNT; control++) {
      int ux = Controls.x(control);
      int uy = Controls.y(control);
      int nx = nx(slot) - ux;
      int ny = ny(slot) - uy;
      if (sign * ny > 0 && view.isLegal(nx, ny, control)) {
        int end = forbidden.offset(0, Lattice.shift(nx, ux), Lattice.shift(ny, uy));
        int[] samples = view.samples(forbidden, nx, ny, control);
        Arrays.setAll(samples, k -> samples[k] - end);
        arcs.add(samples);
      }
    }
    return shared(arcs);
  }

  private static int[] shared(List<int[]> arcs) {
    int[] shared = arcs.isEmpty() ? new int[0] : arcs.get(0);
    for (int[] arc : arcs) {
      shared = without(shared, without(shared, arc, 0), 0);
    }
    return shared;
  }

  /** The offsets that are not among some others, once those are moved by {@code shift}. */
  private static int[] without(int[] offsets, int[] others, int shift) {
    int[] rest = new int[offsets.length];
    int count = 0;
    for (int offset : offsets) {
      boolean found = false;
      for (int other : others) {
        found |= other + shift == offset;
      }
      rest[count] = offset;
      count += found ? 0 : 1;
    }
    return Arrays.copyOf(rest, count);
  }

  /**
   * Sweeps the rows.
   *
   * @param level the states that keep their row, by their level along it, from the lowest
   * @param into by {@link FixedBound.View#velocity}, the clear planes to fill; null for the others
   */
  void run(long[][][] level, long[][][] into) {
    for (int done = -levels - 1; done < grid.rows; done++) {
      int row = sign > 0 ? grid.rows - 1 - done : done;
      // A tail lies behind the end of its arcs, in rows that are still to come.
      int ahead = row - sign * (levels + 1);
      forbidden.clear(ahead);
      view.load(forbidden, ahead);
      if (done >= 0) {
        sweep(row, level, into);
      }
    }
  }

  private void sweep(int row, long[][][] level, long[][][] into) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    states.clear(row);
    marks.clear(row);
    for (int slot = 0; slot < side; slot++) {
      for (int word = 0; word < grid.tilesWide; word++) {
        store(slot, row, word, grid.tile(level[slot], word, row >> 5)[row & 31]);
      }
    }
    boolean tilesDone = sign > 0 ? row % Tiles.ROWS == 0 : (row + 1) % Tiles.ROWS == 0;
    for (int slot = side; slot < tests.length; slot++) {
      long[][] plane = into[view.velocity(nx(slot), ny(slot))];
      for (int first = 0; first < grid.tilesWide; first += Long.SIZE) {
        sweep(slot, row, first, plane);
      }
      for (int word = 0; tilesDone && plane != null && word < grid.tilesWide; word++) {
        int tile = (row >> 5) * grid.tilesWide + word;
        plane[tile] = plane[tile] == Tiles.EMPTY ? Tiles.EMPTY : Tiles.canonical(plane[tile]);
      }
    }
  }

  /** Works out those of 64 words in a row that have a successor. */
  private void sweep(int slot, int row, int first, long[] @Nullable [] plane) {
    Tests arcs = tests[slot];
    long words = 0;
    for (int offset : arcs.marks) {
      words |= marks.read(marks.place(row, first / Long.SIZE), offset);
    }
    words &= -1L >>> Math.max(0, first + Long.SIZE - grid.tilesWide);
    for (; words != 0; words &= words - 1) {
      int word = first + Long.numberOfTrailingZeros(words);
      long viable = viable(arcs, row, word);
      if (viable != 0) {
        store(slot, row, word, viable);
        if (plane != null) {
          int tile = (row >> 5) * grid.tilesWide + word;
          if (plane[tile] == Tiles.EMPTY) {
            plane[tile] = new long[Tiles.ROWS];
          }
          plane[tile][row & 31] = viable;
        }
      }
    }
  }

  private long viable(Tests arcs, int row, int word) {
    int painted = forbidden.place(row, word);
    int place = states.place(row, word);
    long starts = ~hits(painted, arcs.head);
    long open = starts;
    for (int k = 0; open != 0 && k < arcs.ends.length; k++) {
      long served = open & states.read(place, arcs.ends[k]);
      if (served != 0) {
        open &= ~served | hits(painted, arcs.middles[k]);
      }
    }
    return starts ^ open;
  }

  private long hits(int place, int[] samples) {
    long hits = 0;
    for (int offset : samples) {
      hits |= forbidden.read(place, offset);
    }
    return hits;
  }

  private void store(int slot, int row, int word, long viable) {
    long kept = viable & ~hits(forbidden.place(row, word), tests[slot].tail);
    states.add(states.place(row, word), slot, kept);
    marks.add(marks.place(row, word / Long.SIZE), slot, (kept == 0 ? 0L : 1L) << word);
  }
}
