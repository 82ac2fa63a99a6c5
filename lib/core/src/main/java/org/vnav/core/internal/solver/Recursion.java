package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.PhaseTable;

/**
 * The greatest fixed point of {@code K[t][m] = OR over p of (Free[p][t] AND shift(K[t +
 * steps(p)][m']))}, for the edges p of any lattice.
 *
 * <p>It is first found for the rules that never change. That bounds every phase from above, so all
 * phases start as its tiles and keep those that no mover affects. A tile is visited again only when
 * a successor has changed. A phase is written only when all its modes have been worked out, so the
 * result does not depend on the number of threads. Where a phase may be followed by several, a
 * state must be viable whichever follows.
 */
public final class Recursion {
  /** Why a tile is worked out again, besides a change in one of its successors. */
  private enum Visit {
    /** Every tile of a mode that is not settled is, for the fixed rules. */
    FIRST_FIXED,
    FIXED,
    /** Those near a mover are. */
    FIRST_MOVING,
    MOVING
  }

  /** What a visit made of some scenes and states. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Outcome(List<Object> question, long[][][] viable, BitSet[] changed) {}

  /** No tiles. It is never written to. */
  private static final BitSet NONE = new BitSet();

  private final EdgeTable edges;
  private final Workers workers;
  private final DoubleConsumer progress;
  private final PhaseTable table;

  /** Indexed {@code [phase][mode][tile][row]}. Planes and tiles are shared, and never changed. */
  private final long[][][][] viable;

  /** For each phase and mode, the tiles that the last visit of that phase changed. */
  private final BitSet[][] changed;

  /** The {@link #changed} tiles of a phase in which nothing has. */
  private final BitSet[] unchanged;

  private @Nullable Outcome lastOutcome;

  /** The modes that the first visit for the fixed rules can pass over. */
  private IntPredicate settled = mode -> false;

  private Recursion(
      EdgeTable edges,
      PhaseTable table,
      long[][][] start,
      Workers workers,
      DoubleConsumer progress) {
    this.edges = edges;
    this.table = table;
    this.workers = workers;
    this.progress = progress;
    viable = new long[table.phases()][][][];
    changed = new BitSet[table.phases()][];
    unchanged = new BitSet[start.length];
    Arrays.fill(unchanged, NONE);
    Arrays.fill(viable, start);
    Arrays.fill(changed, unchanged);
  }

  /**
   * The viable states of each phase, as {@code [mode][tile][row]}.
   *
   * @param progress is told a rising estimate of the fraction done, which stays below 1
   */
  public static List<long[][][]> solve(EdgeTable edges, Workers workers, DoubleConsumer progress) {
    double share = edges.table().phases() > 1 ? 0.1 : 0.9;
    long[][][] base = solveFixed(edges, workers, part -> progress.accept(share * part));
    return solve(edges, base, workers, part -> progress.accept(share + (0.9 - share) * part));
  }

  /** The kernel of the rules that never change, which is the base of every phase. */
  public static long[][][] solveFixed(EdgeTable edges, Workers workers, DoubleConsumer progress) {
    EdgeTable.Bound bound = edges.bound(workers);
    return new Recursion(edges, PhaseTable.plain(0, 1), bound.states(), workers, progress)
        .solveFixed(bound.settled());
  }

  /** The viable states of each phase, given the base. Phases that agree may be one object. */
  public static List<long[][][]> solve(
      EdgeTable edges, long[][][] base, Workers workers, DoubleConsumer progress) {
    Recursion recursion = new Recursion(edges, edges.table(), base, workers, progress);
    if (edges.hasMovers()) {
      recursion.solveCycle();
      recursion.solvePrefix(base);
    }
    return List.of(recursion.viable);
  }

  /** Solves one phase that follows itself. */
  private long[][][] solveFixed(IntPredicate known) {
    settled = known;
    int[] course = new int[edges.longest() + 1];
    boolean narrowed = true;
    for (int visits = 1; narrowed; visits++) {
      changed[0] = follow(course, visits == 1 ? Visit.FIRST_FIXED : Visit.FIXED);
      narrowed = changed[0] != unchanged;
      progress.accept(visits / (visits + 2.0));
    }
    return viable[0];
  }

  /** Goes backwards round the phases that repeat, until a whole round changes nothing. */
  private void solveCycle() {
    int cycle = table.phases() - table.prefix();
    for (long visits = 0, quiet = 0; quiet < cycle; visits++) {
      int phase = viable.length - 1 - (int) (visits % cycle);
      visit(phase, visits < cycle ? Visit.FIRST_MOVING : Visit.MOVING);
      quiet = changed[phase] == unchanged ? quiet + 1 : 0;
      progress.accept((double) Math.min(visits + 1, cycle) / viable.length);
    }
  }

  /** Goes once, backwards, through the phases that come before the cycle. */
  private void solvePrefix(long[][][] base) {
    for (int phase = table.prefix() - 1; phase >= 0; phase--) {
      // The prefix starts from the base, so it must see all that the cycle has lost since.
      table.courses(phase, edges.longest()).stream()
          .flatMapToInt(Arrays::stream)
          .filter(later -> later >= table.prefix())
          .forEach(later -> changed[later] = differences(base, viable[later]));
      visit(phase, Visit.FIRST_MOVING);
      progress.accept(1 - (double) phase / viable.length);
    }
  }

  private static BitSet[] differences(long[][][] a, long[][][] b) {
    BitSet[] tiles = new BitSet[a.length];
    Arrays.setAll(tiles, mode -> Grid.differences(a[mode], b[mode]));
    return tiles;
  }

  /** Narrows a phase for every course that may follow it. */
  private void visit(int phase, Visit visit) {
    List<int[]> courses = table.courses(phase, edges.longest());
    long[][][] old = viable[phase];
    if (courses.size() == 1 && courses.get(0)[1] != phase) {
      changed[phase] = followOrRecall(courses.get(0), visit);
      return;
    }
    for (int[] course : courses) {
      follow(course, visit);
    }
    // A phase that follows itself must answer for what it has just lost.
    for (long[][][] seen = old; seen != viable[phase]; ) {
      changed[phase] = differences(seen, viable[phase]);
      seen = viable[phase];
      for (int[] course : courses) {
        if (course[1] == phase) {
          follow(course, Visit.MOVING);
        }
      }
    }
    changed[phase] = old == viable[phase] ? unchanged : differences(old, viable[phase]);
  }

  /** In a still stretch the phases soon agree, and from then on each is given the same answer. */
  private BitSet[] followOrRecall(int[] course, Visit visit) {
    int phase = course[0];
    // Arrays are equal only if they are the same object.
    List<Object> question = new ArrayList<>();
    for (int each : course) {
      question.add(table.scene(each));
      question.add(viable[each]);
    }
    if (lastOutcome == null || !lastOutcome.question.equals(question)) {
      BitSet[] narrowed = follow(course, visit);
      boolean settled =
          narrowed != unchanged
              && phase + 1 < viable.length
              && table.scene(phase + 1) == table.scene(phase)
              && Arrays.deepEquals(viable[phase], viable[phase + 1]);
      lastOutcome = new Outcome(question, viable[settled ? phase + 1 : phase], narrowed);
    }
    viable[phase] = lastOutcome.viable;
    return lastOutcome.changed;
  }

  /**
   * Narrows the first phase of a course to the states with a free edge into a later one, and
   * returns the tiles that changed.
   */
  private BitSet[] follow(int[] course, Visit visit) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (visit == Visit.MOVING
        && Arrays.stream(course).skip(1).allMatch(each -> changed[each] == unchanged)) {
      return unchanged;
    }
    int phase = course[0];
    EdgeTable.Successors later =
        new EdgeTable.Successors() {
          @Override
          public int scene(int steps) {
            return table.scene(course[steps]);
          }

          @Override
          public long[][][] viable(int steps) {
            return viable[course[steps]];
          }

          @Override
          public BitSet[] changed(int steps) {
            return changed[course[steps]];
          }
        };
    boolean withMovers = visit == Visit.FIRST_MOVING || visit == Visit.MOVING;
    long[][][] planes = viable[phase].clone();
    BitSet[] narrowed = new BitSet[planes.length];
    workers.forEach(
        planes.length,
        mode -> {
          EdgeTable.Fanout fanout = edges.leaving(later.scene(0), mode, withMovers, later);
          BitSet stale = fanout.affected();
          if (visit == Visit.FIRST_FIXED && !settled.test(mode)) {
            stale.set(0, edges.grid().tiles());
          } else if (visit == Visit.FIRST_MOVING) {
            fanout.markNearMovers(stale);
          }
          planes[mode] = narrow(fanout, planes[mode], stale);
          narrowed[mode] = stale.isEmpty() ? NONE : stale;
        });
    if (Arrays.stream(narrowed).allMatch(BitSet::isEmpty)) {
      return unchanged;
    }
    viable[phase] = planes;
    return narrowed;
  }

  /** Recomputes the stale tiles of a plane, and leaves only those that changed marked. */
  private static long[][] narrow(EdgeTable.Fanout fanout, long[][] old, BitSet stale) {
    long[][] plane = old;
    for (int tile = stale.nextSetBit(0); tile >= 0; tile = stale.nextSetBit(tile + 1)) {
      long[] result = fanout.narrow(tile, old[tile]);
      if (result == old[tile]) {
        stale.clear(tile);
      } else {
        plane = plane == old ? old.clone() : plane;
        plane[tile] = result;
      }
    }
    return plane;
  }

  /** The states of all phases. Only tiles that differ from the phase before are counted. */
  public static long count(List<long[][][]> phases, Workers workers) {
    long[] counts = new long[phases.get(0).length];
    workers.forEach(
        counts.length,
        mode -> {
          long[][] last = phases.get(0)[mode];
          long inPhase = Grid.count(last);
          for (long[][][] phase : phases) {
            inPhase += gain(last, phase[mode]);
            last = phase[mode];
            counts[mode] += inPhase;
          }
        });
    return Arrays.stream(counts).sum();
  }

  /** The states that one plane has more than another. */
  static long gain(long[][] from, long[][] to) {
    long gain = 0;
    for (int tile = 0; from != to && tile < to.length; tile++) {
      if (from[tile] != to[tile]) {
        gain += Tiles.count(to[tile]) - Tiles.count(from[tile]);
      }
    }
    return gain;
  }
}
