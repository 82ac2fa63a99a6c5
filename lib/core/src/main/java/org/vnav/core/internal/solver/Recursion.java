package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * The greatest fixed point of {@code K[t][m] = OR over p of (Free[p][t] AND shift(K[t +
 * steps(p)][m']))}, for the edges p of any lattice.
 *
 * <p>It is first found for the rules that never change. That bounds every phase from above, so all
 * phases start as its tiles and keep those that no mover affects. A tile is visited again only when
 * a successor has changed. A phase is written only when all its modes have been worked out, so the
 * result does not depend on the number of threads.
 */
public final class Recursion {
  /** Why a tile is worked out again, besides a change in one of its successors. */
  private enum Visit {
    /** Every tile is, for the fixed rules. */
    FIRST_FIXED,
    FIXED,
    /** Those near a mover are. */
    FIRST_MOVING,
    MOVING
  }

  /** No tiles. It is never written to. */
  private static final BitSet NONE = new BitSet();

  private final EdgeTable edges;
  private final Workers workers;
  private final DoubleConsumer progress;
  private final int prefix;
  private final int cycle;

  /** Indexed {@code [phase][mode][tile][row]}. Planes and tiles are shared, and never changed. */
  private final long[][][][] viable;

  /** For each phase and mode, the tiles that the last visit of that phase changed. */
  private final BitSet[][] changed;

  private Recursion(EdgeTable edges, Workers workers, DoubleConsumer progress) {
    this.edges = edges;
    this.workers = workers;
    this.progress = progress;
    prefix = edges.prefix();
    cycle = edges.cycle();
    viable = new long[prefix + cycle][][][];
    changed = new BitSet[prefix + cycle][];
  }

  /**
   * The viable states of each phase, as {@code [mode][tile][row]}.
   *
   * @param progress is told a rising estimate of the fraction done, which stays below 1
   */
  public static List<long[][][]> solve(EdgeTable edges, Workers workers, DoubleConsumer progress) {
    Recursion recursion = new Recursion(edges, workers, progress);
    long[][][] base = recursion.solveFixed();
    if (edges.hasMovers()) {
      recursion.solveCycle();
      recursion.solvePrefix(base);
    }
    return List.of(recursion.viable);
  }

  /** Solves one phase that follows itself, and gives the result to all. */
  private long[][][] solveFixed() {
    Arrays.fill(viable, edges.candidates());
    BitSet[] none = new BitSet[viable[0].length];
    Arrays.fill(none, NONE);
    Arrays.fill(changed, none);
    double share = viable.length > 1 ? 0.1 : 0.9;
    boolean narrowed = true;
    for (int visits = 1; narrowed; visits++) {
      narrowed = visit(0, visits == 1 ? Visit.FIRST_FIXED : Visit.FIXED);
      Arrays.fill(viable, viable[0]);
      Arrays.fill(changed, changed[0]);
      progress.accept(share * visits / (visits + 2));
    }
    return viable[0];
  }

  /** Goes backwards round the phases that repeat, until no edge ends in a change. */
  private void solveCycle() {
    int longest = edges.longest();
    for (long visits = 0, quiet = 0; visits < cycle || quiet < longest; visits++) {
      int phase = viable.length - 1 - (int) (visits % cycle);
      quiet = visit(phase, visits < cycle ? Visit.FIRST_MOVING : Visit.MOVING) ? 0 : quiet + 1;
      report(Math.min(visits + 1, cycle));
    }
  }

  /** Goes once, backwards, through the phases that come before the cycle. */
  private void solvePrefix(long[][][] base) {
    // The prefix starts from the base, so it must see all that the cycle has lost since.
    for (int step = edges.longest() - 1; prefix > 0 && step >= 0; step--) {
      int phase = phase(prefix + step);
      changed[phase] = new BitSet[base.length];
      Arrays.setAll(changed[phase], mode -> Grid.differences(base[mode], viable[phase][mode]));
    }
    for (int phase = prefix - 1; phase >= 0; phase--) {
      visit(phase, Visit.FIRST_MOVING);
      report(viable.length - phase);
    }
  }

  private int phase(int step) {
    return step < prefix ? step : prefix + (step - prefix) % cycle;
  }

  private void report(long phasesDone) {
    progress.accept(0.1 + 0.8 * phasesDone / viable.length);
  }

  /** Narrows a phase to the states with a free edge into a later one; says whether it changed. */
  private boolean visit(int phase, Visit visit) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    EdgeTable.Successors later =
        new EdgeTable.Successors() {
          @Override
          public long[][][] viable(int steps) {
            return viable[phase(phase + steps)];
          }

          @Override
          public BitSet[] changed(int steps) {
            return changed[phase(phase + steps)];
          }
        };
    boolean withMovers = visit == Visit.FIRST_MOVING || visit == Visit.MOVING;
    long[][][] planes = viable[phase].clone();
    BitSet[] narrowed = new BitSet[planes.length];
    workers.forEach(
        planes.length,
        mode -> {
          EdgeTable.Fanout fanout = edges.leaving(phase, mode, withMovers, later);
          BitSet stale = fanout.affected();
          if (visit == Visit.FIRST_FIXED) {
            stale.set(0, edges.grid().tiles());
          } else if (visit == Visit.FIRST_MOVING) {
            fanout.markNearMovers(stale);
          }
          planes[mode] = narrow(fanout, planes[mode], stale);
          narrowed[mode] = stale.isEmpty() ? NONE : stale;
        });
    viable[phase] = planes;
    changed[phase] = narrowed;
    return Arrays.stream(narrowed).anyMatch(some -> !some.isEmpty());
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

  private static long gain(long[][] from, long[][] to) {
    long gain = 0;
    for (int tile = 0; from != to && tile < to.length; tile++) {
      if (from[tile] != to[tile]) {
        gain += Tiles.count(to[tile]) - Tiles.count(from[tile]);
      }
    }
    return gain;
  }
}
