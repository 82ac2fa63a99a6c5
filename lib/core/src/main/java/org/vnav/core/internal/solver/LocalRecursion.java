package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.CellSet;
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
    /**
     * Updates the tile, and says whether the set that the edges lead into has changed there.
     *
     * @param affected whether it has an edge into a tile that changed; false in the first round
     */
    boolean visit(EdgeTable.Fanout fanout, int mode, int tile, boolean affected);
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
    visited = noTiles();
  }

  /**
   * A kernel after a change.
   *
   * @param gain the states that it has more at each step
   */
  public record Update(KernelStates states, long gain) {}

  /**
   * Updates a kernel; empty if the change spreads to where movers matter. Elsewhere all phases are
   * alike and follow the fixed rules, so one stands for all.
   *
   * @param edges with the new painting
   * @param reach for each mode, the most cells along an axis from the start of one of its edges to
   *     a point that it is tested at, or to its end
   * @param nearMovers the tiles with an edge that may meet something that moves
   */
  public static Optional<Update> update(
      EdgeTable edges,
      KernelStates before,
      Repaint change,
      IntUnaryOperator reach,
      BitSet nearMovers,
      Workers workers) {
    List<long[][][]> phases = before.wholePlanes();
    LocalRecursion local = new LocalRecursion(edges, phases.get(0), workers);
    CellSet[] freed = local.around(change::nearFreed, reach);
    CellSet[] forbidden = local.around(change::nearForbidden, reach);
    if (Stream.of(freed, forbidden)
        .flatMap(Arrays::stream)
        .anyMatch(cells -> cells.tiles().intersects(nearMovers))) {
      return Optional.empty();
    }
    local.widen(freed);
    local.narrow(forbidden);

    BitSet worked = new BitSet();
    Arrays.stream(local.visited).forEach(worked::or);
    BitSet read = new BitSet();
    int most = IntStream.range(0, freed.length).map(reach).max().orElseThrow();
    edges.grid().spread(worked, -most, -most, most, most, read);
    if (worked.intersects(nearMovers)
        || read.intersects(before.tilesOfGroups())
        || !phases.stream().allMatch(each -> local.isAlike(each, read))) {
      return Optional.empty();
    }
    return Optional.of(new Update(before.withWholePlanes(local.appliedTo(phases)), local.gain()));
  }

  /** For each mode, some cells that depend on its reach. */
  private CellSet[] around(IntFunction<CellSet> cells, IntUnaryOperator reach) {
    Map<Integer, CellSet> byReach = new HashMap<>();
    return IntStream.range(0, old.length)
        .mapToObj(mode -> byReach.computeIfAbsent(reach.applyAsInt(mode), cells::apply))
        .toArray(CellSet[]::new);
  }

  private static BitSet[] tilesOf(CellSet[] cells) {
    return Arrays.stream(cells).map(CellSet::tiles).toArray(BitSet[]::new);
  }

  private long gain() {
    return IntStream.range(0, old.length)
        .mapToLong(mode -> Recursion.gain(old[mode], viable[mode]))
        .sum();
  }

  private BitSet[] noTiles() {
    return Stream.generate(BitSet::new).limit(old.length).toArray(BitSet[]::new);
  }

  /** Adds the states that were not viable, in some cells or with a way into those. */
  private void widen(CellSet[] seeds) {
    long[][][] candidates = edges.candidates();
    long[][][] added = new long[old.length][][];
    Arrays.fill(added, grid.emptyPlane());
    long[][][] adding = added.clone();
    iterate(
        tilesOf(seeds),
        added,
        adding,
        (fanout, mode, tile, affected) -> {
          long[] missing = Tiles.and(candidates[mode][tile], Tiles.not(viable[mode][tile]));
          long[] seeded = Tiles.and(missing, seeds[mode].in(tile));
          long[] more = affected ? Tiles.or(seeded, fanout.narrow(tile, missing)) : seeded;
          if (more != Tiles.EMPTY) {
            set(viable, old, mode, tile, Tiles.or(viable[mode][tile], more));
            set(adding, added, mode, tile, Tiles.or(adding[mode][tile], more));
          }
          return more != Tiles.EMPTY;
        });
  }

  /**
   * Drops the states with no edge into the set, from some cells and from those that were added on.
   */
  private void narrow(CellSet[] doubtful) {
    BitSet[] first = tilesOf(doubtful);
    for (int mode = 0; mode < first.length; mode++) {
      first[mode].or(Grid.differences(old[mode], viable[mode]));
    }
    // With nothing newly forbidden, all that was viable still is.
    boolean spreads = Arrays.stream(doubtful).anyMatch(cells -> !cells.tiles().isEmpty());
    long[][][] ends = viable.clone();
    iterate(
        first,
        ends,
        viable,
        (fanout, mode, tile, affected) -> {
          long[] states = viable[mode][tile];
          long[] asked =
              affected && spreads
                  ? states
                  : Tiles.and(
                      states, Tiles.or(doubtful[mode].in(tile), Tiles.not(old[mode][tile])));
          long[] kept = fanout.narrow(tile, asked);
          if (kept != asked) {
            set(viable, ends, mode, tile, Tiles.or(kept, Tiles.and(states, Tiles.not(asked))));
          }
          return kept != asked;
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
    BitSet[] changed = noTiles();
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
            BitSet affected = fanout.affected();
            tiles.or(affected);
            visited[mode].or(tiles);
            for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
              tiles.set(tile, step.visit(fanout, mode, tile, affected.get(tile)));
            }
          });
      System.arraycopy(written, 0, ends, 0, ends.length);
      changed = round;
      due = noTiles();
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
