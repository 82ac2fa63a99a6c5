package org.vnav.core.internal.pilot;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.Sweep;
import org.vnav.core.internal.solver.TiledKernel;

/**
 * Takes a set of states one step on, inside the kernel. It remembers its last question and answer,
 * and works only on the tiles whose inputs differ: the front of the wave, and what movers stir.
 */
final class Wave {
  private final TiledKernel kernel;
  private final Space space;
  private final Workers workers;
  private final AtomicLong allocated;
  private long[][][] lastFrom;
  private long[][][] lastTo;
  private long lastStep;

  /** Makes a wave that adds the bytes of its answers to {@code allocated}. */
  Wave(TiledKernel kernel, Workers workers, AtomicLong allocated) {
    this.kernel = kernel;
    this.workers = workers;
    this.allocated = allocated;
    space = kernel.space();
    lastFrom = Sets.empty(space);
    lastTo = lastFrom;
  }

  /** The viable states that free arcs reach from a set, by velocity, in the given step. */
  long[][][] advance(long[][][] from, long step) {
    BitSet[] changed = new BitSet[from.length];
    for (int velocity = 0; velocity < from.length; velocity++) {
      changed[velocity] = Grid.differences(from[velocity], lastFrom[velocity]);
    }
    long[][][] to = new long[from.length][][];
    workers.forEach(to.length, velocity -> to[velocity] = advance(from, step, velocity, changed));
    lastFrom = from;
    lastTo = to;
    lastStep = step;
    return to;
  }

  private long[][] advance(long[][][] from, long step, int velocity, BitSet[] changed) {
    long[][] viable = kernel.plane(step + 1, velocity);
    Sweep sweep = new Sweep(space, kernel.layers(), kernel.scenes(step), velocity, true);
    BitSet stale = sweep.affectedBy(changed);
    stale.or(Grid.differences(viable, kernel.plane(lastStep + 1, velocity)));
    sweep.markChangesSince(kernel.scenes(lastStep), stale);
    long[][] last = lastTo[velocity];
    long[][] plane = last;
    long bytes = 0;
    for (int tile = stale.nextSetBit(0); tile >= 0; tile = stale.nextSetBit(tile + 1)) {
      long[] reached = sweep.connect(tile, viable[tile], from, last[tile]);
      if (reached != last[tile]) {
        plane = plane == last ? last.clone() : plane;
        plane[tile] = reached;
        bytes += reached == viable[tile] ? 0 : Tiles.BYTES;
      }
    }
    allocated.addAndGet(bytes + (plane == last ? 0 : 4L * plane.length));
    return plane;
  }
}
