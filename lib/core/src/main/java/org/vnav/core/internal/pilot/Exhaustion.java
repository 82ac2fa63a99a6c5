package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.internal.solver.TiledKernel;

/** Tells when a route search has found all that it ever will. */
final class Exhaustion {
  /** Steps between the frames that are looked at, at the least. */
  private static final int STRIDE = 8;

  private final TiledKernel kernel;
  private final long start;
  private final int period;

  /** Steps for which the frames must add nothing. */
  private final long patience;

  private final List<long[][][]> seen = new ArrayList<>();
  private long grewAt;

  Exhaustion(TiledKernel kernel, long start) {
    this.kernel = kernel;
    this.start = start;
    int cycle = kernel.lattice().cycle();
    // Once a frame adds nothing to the earlier ones of its phase, no later frame can. With no
    // common cycle to wait for, each group gets two rounds in which to let the robot somewhere new.
    boolean exact = kernel.comesRound(kernel.lattice().prefix());
    period = exact ? cycle * ((STRIDE - 1 + cycle) / cycle) : STRIDE;
    patience = exact ? period : 2 * kernel.states().longestCycle() + STRIDE;
  }

  /** Takes each frame in turn, with its steps from the start. */
  boolean isReached(List<long[][][]> frame, int steps) {
    if (steps % period != 0 || start + steps < kernel.states().cycleFrom()) {
      return false;
    }
    grewAt = grow(frame) ? steps : grewAt;
    return steps - grewAt >= patience;
  }

  private boolean grow(List<long[][][]> frame) {
    boolean grew = false;
    for (int stage = 0; stage < frame.size(); stage++) {
      if (stage == seen.size()) {
        seen.add(Sets.empty(kernel.space()));
      }
      long[][][] union = Sets.union(seen.get(stage), frame.get(stage));
      grew |= seen.set(stage, union) != union;
    }
    return grew;
  }
}
