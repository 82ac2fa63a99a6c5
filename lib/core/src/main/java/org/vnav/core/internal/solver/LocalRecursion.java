package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * The {@link Recursion} for a kernel whose still obstacles have changed in one place. It gives the
 * same bits as a whole solve, and visits only the tiles to which the change spreads.
 *
 * <p>A state that was not viable can have become so only if it reaches an edge that has been freed,
 * through other such states. So the old kernel is first widened by all that can: the states near
 * freed points, and then whichever have an edge into those. That set holds the new kernel, and
 * narrowing it to the states with an edge into it ends in the greatest fixed point, as it does from
 * any set that holds that. A state can lose its edges only where points are newly forbidden, or
 * where a successor has gone.
 */
public final class LocalRecursion {
  /** What becomes of one tile of a mode, given the edges into some set. */
  private interface Step {
    /** Updates the tile, and says whether the set that the edges lead into has changed there. */
    boolean visit(EdgeTable.Fanout fanout, int mode, int tile);
  }

  private final EdgeTable edges;
  private final Grid grid;
  private final Workers workers;
  private final long[][][] old;

  /** Indexed {@code [mode][tile][row]}. A plane is copied before it is first written to. */
  private final long[][][] viable;

  /** For each mode, the tiles that were worked on. */
  private final BitSet[] visited;

  private LocalRecursion(EdgeTable edges, long[][][] old, Workers workers) {
    this.edges = edges;
    this.old = old;
    this.workers = workers;
    grid = edges.grid();
    viable = old.clone();
    visited = forEachMode(new BitSet());
  }

  /**
   * The viable states of each phase after a change; empty if it spreads to where movers matter.
   * Elsewhere all phases are alike and follow the fixed rules, so one stands for all.
   *
   * @param edges with the new painting
   * @param reach the most cells along an axis from an edge's start to a point that it is tested at,
   *     or to its end
   * @param nearMovers the tiles with an edge that may meet something that moves
   */
  public static Optional<List<long[][][]>> update(
      EdgeTable edges,
      List<long[][][]> phases,
      Repaint change,
      int reach,
      BitSet nearMovers,
      Workers workers) {
    Map<Integer, long[]> freed = change.nearFreed(reach);
    BitSet stale = tilesOf(change.nearForbidden(reach));
    if (tilesOf(freed).intersects(nearMovers) || stale.intersects(nearMovers)) {
      return Optional.empty();
    }
    LocalRecursion local = new LocalRecursion(edges, phases.get(0), workers);
    local.widen(freed);
    local.narrow(stale);

    BitSet worked = new BitSet();
    Arrays.stream(local.visited).forEach(worked::or);
    BitSet read = new BitSet();
    edges.grid().spread(worked, -reach, -reach, reach, reach, read);
    return worked.intersects(nearMovers)
            || !phases.stream().allMatch(each -> local.isAlike(each, read))
        ? Optional.empty()
        : Optional.of(local.appliedTo(phases));
  }

  private static BitSet tilesOf(Map<Integer, long[]> cells) {
    BitSet tiles = new BitSet();
    cells.keySet().forEach(tiles::set);
    return tiles;
  }

  private BitSet[] forEachMode(BitSet tiles) {
    BitSet[] sets = new BitSet[old.length];
    Arrays.setAll(sets, mode -> (BitSet) tiles.clone());
    return sets;
  }

  /** Adds the states that were not viable, in some cells or with a way into those. */
  private void widen(Map<Integer, long[]> seeds) {
    if (seeds.isEmpty()) {
      return;
    }
    long[][][] candidates = edges.looseCandidates(workers);
    long[][][] added = new long[old.length][][];
    Arrays.fill(added, grid.emptyPlane());
    long[][][] adding = added.clone();
    iterate(
        forEachMode(tilesOf(seeds)),
        added,
        adding,
        (fanout, mode, tile) -> {
          long[] missing = Tiles.and(candidates[mode][tile], Tiles.not(viable[mode][tile]));
          long[] seeded = Tiles.and(missing, seeds.getOrDefault(tile, Tiles.EMPTY));
          long[] more = Tiles.or(seeded, fanout.narrow(tile, missing));
          if (more != Tiles.EMPTY) {
            set(viable, old, mode, tile, Tiles.or(viable[mode][tile], more));
            set(adding, added, mode, tile, Tiles.or(adding[mode][tile], more));
          }
          return more != Tiles.EMPTY;
        });
  }

  /** Drops the states with no edge into the set, from some tiles and those that were widened on. */
  private void narrow(BitSet stale) {
    BitSet[] first = forEachMode(stale);
    for (int mode = 0; mode < first.length; mode++) {
      first[mode].or(Grid.differences(old[mode], viable[mode]));
    }
    long[][][] ends = viable.clone();
    iterate(
        first,
        ends,
        viable,
        (fanout, mode, tile) -> {
          long[] kept = fanout.narrow(tile, viable[mode][tile]);
          boolean lost = kept != viable[mode][tile];
          if (lost) {
            set(viable, ends, mode, tile, kept);
          }
          return lost;
        });
  }

  /** Writes a tile, to a copy of the plane if others read that. */
  private static void set(long[][][] planes, long[][][] shared, int mode, int tile, long[] rows) {
    if (planes[mode] == shared[mode]) {
      planes[mode] = planes[mode].clone();
    }
    planes[mode][tile] = rows;
  }

  /**
   * Visits some tiles, and then those with an edge into a tile that changed, until none does.
   *
   * @param ends the set that edges lead into, which takes over {@code written} after each round
   */
  private void iterate(BitSet[] first, long[][][] ends, long[][][] written, Step step) {
    BitSet[] due = first;
    BitSet[] changed = forEachMode(new BitSet());
    do {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      EdgeTable.Successors later = new Unchanging(ends, changed);
      BitSet[] round = due;
      workers.forEach(
          round.length,
          mode -> {
            EdgeTable.Fanout fanout = edges.leaving(0, mode, false, later);
            BitSet tiles = round[mode];
            tiles.or(fanout.affected());
            visited[mode].or(tiles);
            for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
              tiles.set(tile, step.visit(fanout, mode, tile));
            }
          });
      System.arraycopy(written, 0, ends, 0, ends.length);
      changed = round;
      due = forEachMode(new BitSet());
    } while (!Arrays.stream(changed).allMatch(BitSet::isEmpty));
  }

  /** One phase that follows itself. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Unchanging(long[][][] states, BitSet[] tiles) implements EdgeTable.Successors {
    @Override
    public int scene(int steps) {
      return 0;
    }

    @Override
    public long[][][] viable(int steps) {
      return states;
    }

    @Override
    public BitSet[] changed(int steps) {
      return tiles;
    }
  }

  private boolean isAlike(long[][][] phase, BitSet tiles) {
    return IntStream.range(0, old.length)
        .filter(mode -> phase[mode] != old[mode])
        .allMatch(
            mode -> tiles.stream().allMatch(at -> Arrays.equals(phase[mode][at], old[mode][at])));
  }

  /** The phases with the tiles that differ in the end. What they shared, they still share. */
  private List<long[][][]> appliedTo(List<long[][][]> phases) {
    long[][][][] updated = new long[phases.size()][old.length][][];
    workers.forEach(
        old.length,
        mode -> {
          int[] tiles =
              visited[mode].stream()
                  .filter(tile -> !Arrays.equals(old[mode][tile], viable[mode][tile]))
                  .toArray();
          for (int phase = 0; phase < updated.length; phase++) {
            long[][] plane = phases.get(phase)[mode];
            if (phase > 0 && plane == phases.get(phase - 1)[mode]) {
              plane = updated[phase - 1][mode];
            } else if (tiles.length > 0) {
              plane = plane.clone();
              for (int tile : tiles) {
                plane[tile] = viable[mode][tile];
              }
            }
            updated[phase][mode] = plane;
          }
        });
    return List.of(updated);
  }
}
