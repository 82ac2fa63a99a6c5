package org.vnav.core.internal.solver;

import java.util.BitSet;

/** The edges of a lattice under the fixed rules and those of one group of movers. */
public interface GroupEdges extends EdgeTable {
  /** The most cells along an axis between the ends of an edge. */
  int reach();

  /** The tiles in which an edge may start and meet what the group forbids, in any scene. */
  BitSet near();

  /** Prepares the test for what the group can hinder. */
  Hindrance hindrance();

  /** Thread-safe. */
  interface Hindrance {
    /**
     * Of some states in a tile, at least those with an edge that the group forbids in some scene,
     * or that ends in {@code lost}.
     *
     * @param lost as {@code [mode][tile][row]}
     */
    long[] hindered(int mode, int tile, long[] states, long[][][] lost);
  }
}
