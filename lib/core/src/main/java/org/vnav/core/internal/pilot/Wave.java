package org.vnav.core.internal.pilot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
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
  private final long[][][] lastViable;
  private long lastStep;

  /**
   * By velocity, where the last answer differs from its question, if that was the answer before.
   */
  private BitSet @Nullable [] moved;

  /** By velocity, the tiles that the wave has come near. In the others movers stir nothing. */
  private final BitSet[] wet;

  /** Makes a wave that adds the bytes of its answers to {@code allocated}. */
  Wave(TiledKernel kernel, Workers workers, AtomicLong allocated) {
    this.kernel = kernel;
    this.workers = workers;
    this.allocated = allocated;
    space = kernel.space();
    lastFrom = Sets.empty(space);
    lastTo = lastFrom;
    lastViable = lastFrom.clone();
    wet = new BitSet[lastFrom.length];
    Arrays.setAll(wet, velocity -> new BitSet());
  }

  /** The viable states that free arcs reach from a set of viable ones, in the given step. */
  long[][][] advance(long[][][] from, long step) {
    BitSet[] changed = from == lastTo && moved != null ? moved : differences(from, lastFrom);
    BitSet[] stale = new BitSet[from.length];
    long[][][] to = new long[from.length][][];
    int[] scenes = kernel.scenes(step);
    int[] lastScenes = kernel.scenes(lastStep);
    workers.forEach(
        to.length,
        velocity -> {
          Sweep sweep = new Sweep(space, kernel.layers(), scenes, velocity, true);
          long[][] viable = kernel.plane(step + 1, velocity);
          BitSet tiles = sweep.affectedBy(changed);
          wet[velocity].or(tiles);
          tiles.or(Grid.differences(viable, lastViable[velocity]));
          sweep.markChangesSince(lastScenes, tiles);
          tiles.and(wet[velocity]);
          to[velocity] = renew(sweep, from, viable, lastTo[velocity], tiles);
          stale[velocity] = tiles;
          lastViable[velocity] = viable;
        });
    moved = from == lastTo ? stale : null;
    lastFrom = from;
    lastTo = to;
    lastStep = step;
    return to;
  }

  private static BitSet[] differences(long[][][] a, long[][][] b) {
    BitSet[] tiles = new BitSet[a.length];
    Arrays.setAll(tiles, velocity -> Grid.differences(a[velocity], b[velocity]));
    return tiles;
  }

  /** The same in the tiles that an approach has at the step's end. It leaves the memory alone. */
  long[][][] advance(long[][][] from, long step, Approach approach) {
    long[][][] to = Sets.empty(space);
    int[] scenes = kernel.scenes(step);
    workers.forEach(
        to.length,
        velocity -> {
          BitSet tiles = approach.tiles(velocity);
          if (!tiles.isEmpty()) {
            Sweep sweep = new Sweep(space, kernel.layers(), scenes, velocity, true);
            to[velocity] =
                renew(sweep, from, kernel.plane(step + 1, velocity), to[velocity], tiles);
          }
        });
    return to;
  }

  /** Works out the stale tiles of a plane, and leaves only those that changed marked. */
  private long[][] renew(
      Sweep sweep, long[][][] from, long[][] viable, long[][] last, BitSet stale) {
    long[][] plane = last;
    long bytes = 0;
    for (int tile = stale.nextSetBit(0); tile >= 0; tile = stale.nextSetBit(tile + 1)) {
      long[] reached = sweep.connect(tile, viable[tile], from, last[tile]);
      if (reached == last[tile]) {
        stale.clear(tile);
      } else {
        plane = plane == last ? last.clone() : plane;
        plane[tile] = reached;
        bytes += reached == viable[tile] ? 0 : Tiles.BYTES;
      }
    }
    allocated.addAndGet(bytes + (plane == last ? 0 : 4L * plane.length));
    return plane;
  }
}
