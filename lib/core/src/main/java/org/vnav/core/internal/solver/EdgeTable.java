package org.vnav.core.internal.solver;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.schedule.PhaseTable;

/**
 * The free edges of a lattice, as the {@link Recursion} reads them. A state is a cell of the grid
 * in a <em>mode</em>, such as a velocity, or a heading in a gear. An edge is the same from every
 * cell, and lasts whole steps. Thread-safe.
 */
public interface EdgeTable {
  Grid grid();

  PhaseTable table();

  /** The steps of the longest edge. */
  int longest();

  /** Whether any rule changes in time. */
  boolean hasMovers();

  /**
   * A set that holds the kernel at every phase, as {@code [mode][tile][row]}, with next to no work.
   */
  long[][][] candidates();

  /**
   * Such a set, from which the kernel of the fixed rules is found.
   *
   * @param settled the modes in which each state is known to have a free edge into the set
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Bound(long[][][] states, IntPredicate settled) {}

  /** A bound that is as close as pays. */
  default Bound bound(Workers workers) {
    return new Bound(candidates(), mode -> false);
  }

  /** The edges that leave a mode in a scene. Without movers they mind the fixed rules alone. */
  Fanout leaving(int scene, int mode, boolean withMovers, Successors later);

  /** What is known of the phases in which edges end. */
  interface Successors {
    /** The scene that holds so many steps later. */
    int scene(int steps);

    /** The viable states so many steps later, as {@code [mode][tile][row]}. */
    long[][][] viable(int steps);

    /** For each mode, the tiles of those states that changed when they were last visited. */
    BitSet[] changed(int steps);
  }

  /** The edges of one mode at one phase. Not thread-safe. */
  interface Fanout {
    /** The tiles with an edge that ends in a tile which has changed, as a new set. */
    BitSet affected();

    /** Adds the tiles with an edge that may meet something that moves. */
    void markNearMovers(BitSet tiles);

    /**
     * The states of a tile that have a free edge into a viable one. That is {@code states} itself
     * if all do.
     */
    long[] narrow(int tile, long[] states);
  }
}
