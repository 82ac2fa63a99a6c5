package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.RowRing;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.kernel.Controls;

/**
 * A close upper bound on the kernel of the fixed rules, from which the {@link Recursion} starts.
 *
 * <p>The recursion alone needs a pass for each step that a doomed state can last. But the states
 * that move along y follow from those that do not in one {@link HalfSweep} each way, and likewise
 * for x. So a sweep along x, from the hope that all states with no speed along x are viable, bounds
 * those with none along y; and a sweep along y from these leaves only the few states that are
 * doomed after turning twice.
 *
 * <p>The recursion then tests the states with no speed along y, and all that lead to one that
 * fails.
 */
final class FixedBound {
  private static final int OFFSETS = RowPainter.FINE * RowPainter.FINE;

  /** The most bytes for the rings of one sweep, which also keeps their offsets in an int. */
  private static final double MOST_BYTES = 1e8;

  /** A sweep visits open floor too, and pays if that costs less than the passes that it spares. */
  private static final double PASSES_A_SWEEP_COSTS = 1.5;

  /** Visits of tiles below which the recursion is done before a sweep would be compiled. */
  private static final double FEWEST_VISITS = 200_000;

  private FixedBound() {}

  /** Whether a {@link #sweep} is likely to take less time than it saves. */
  static boolean pays(Space space, List<PaintedLayer> layers) {
    Grid grid = space.grid;
    int levels = space.lattice.levels();
    double mixed =
        layers.stream()
            .flatMap(layer -> Arrays.stream(layer.plane(0, 0, 0)))
            .filter(tile -> tile != Tiles.EMPTY && tile != Tiles.FULL)
            .count();
    int widest = Math.max(grid.tilesWide, grid.transposed().tilesWide);
    return mixed * levels >= PASSES_A_SWEEP_COSTS * grid.tiles()
        && mixed * levels * space.lattice.velocities() >= FEWEST_VISITS
        && HalfSweep.bytes(OFFSETS * layers.size(), levels, widest) <= MOST_BYTES;
  }

  /**
   * A set that holds the kernel of some fixed layers, by velocity, and is inside the bounds. Each
   * of its states with a speed along y has a free arc into it.
   */
  static long[][][] sweep(Space space, List<PaintedLayer> layers, Workers workers) {
    int levels = space.lattice.levels();
    long[][][] level = levelAlongY(space, new View(space, layers, true), workers);
    long[][][] bound = new long[space.lattice.velocities()][][];
    Arrays.setAll(
        bound, v -> space.ny(v) == 0 ? level[space.nx(v) + levels] : space.grid.emptyPlane());
    new View(space, layers, false).sweep(level, bound, workers);
    return bound;
  }

  /** Bounds the states with no speed along y, by their level along x. */
  private static long[][][] levelAlongY(Space space, View turned, Workers workers) {
    int levels = turned.levels();
    long[][][] inBounds = space.inBounds();
    long[][][] byParity = new long[2][][];
    Arrays.setAll(byParity, ny -> space.grid.transpose(inBounds[space.velocity(0, ny)]));
    long[][][] hope = new long[2 * levels + 1][][];
    Arrays.setAll(hope, k -> byParity[(k - levels) & 1]);
    long[][][] found = new long[inBounds.length][][];
    for (int nx = -levels; nx <= levels; nx++) {
      found[space.velocity(nx, 0)] = nx == 0 ? byParity[0] : turned.grid.emptyPlane();
    }
    turned.sweep(hope, found, workers);
    long[][][] level = new long[hope.length][][];
    Arrays.setAll(level, k -> turned.grid.transpose(found[space.velocity(k - levels, 0)]));
    return level;
  }

  /** The lattice and what the layers forbid, as they are or with x and y swapped. Immutable. */
  static final class View {
    private final Space space;
    private final List<PaintedLayer> layers;
    private final boolean turned;
    private final Grid grid;

    /** Each layer's planes by offset, and then what is out of bounds by the levels' parities. */
    private final long[][][] forbidden;

    private View(Space space, List<PaintedLayer> layers, boolean turned) {
      this.space = space;
      this.layers = layers;
      this.turned = turned;
      grid = turned ? space.grid.transposed() : space.grid;
      forbidden = new long[OFFSETS * layers.size() + 4][][];
      for (int plane = 0; plane < OFFSETS * layers.size(); plane++) {
        int offset = turned ? (plane >> 3 & 7) | (plane & 7) << 3 : plane % OFFSETS;
        PaintedLayer layer = layers.get(plane / OFFSETS);
        if ((layer.stencil().offsets() >>> offset & 1) != 0) {
          long[][] own = layer.plane(0, 0, offset);
          forbidden[plane] = turned ? space.grid.transpose(own) : own;
        }
      }
      long[][][] inBounds = space.inBounds();
      for (int odd = 0; odd < 4; odd++) {
        long[][] inside = inBounds[velocity(odd & 1, odd >> 1)];
        forbidden[OFFSETS * layers.size() + odd] =
            Arrays.stream(turned ? space.grid.transpose(inside) : inside)
                .map(Tiles::not)
                .toArray(long[][]::new);
      }
    }

    private void sweep(long[][][] level, long[][][] into, Workers workers) {
      workers.forEach(2, half -> new HalfSweep(this, 2 * half - 1).run(level, into));
    }

    Grid grid() {
      return grid;
    }

    int levels() {
      return space.lattice.levels();
    }

    int planes() {
      return forbidden.length;
    }

    /** The number that the {@link Space} has for a velocity of this view. */
    int velocity(int nx, int ny) {
      return turned ? space.velocity(ny, nx) : space.velocity(nx, ny);
    }

    private boolean isAmong(int controls, int control) {
      return Controls.contains(
          controls, turned ? Controls.of(Controls.y(control), Controls.x(control)) : control);
    }

    boolean isLegal(int nx, int ny, int control) {
      return space.hasLevels(nx, ny) && isAmong(space.legal(velocity(nx, ny)), control);
    }

    /** Copies a row of what is forbidden into a ring. */
    void load(RowRing ring, int row) {
      for (int plane = 0; plane < forbidden.length; plane++) {
        for (int word = 0; forbidden[plane] != null && word < grid.tilesWide; word++) {
          ring.add(
              ring.place(row, word), plane, grid.tile(forbidden[plane], word, row >> 5)[row & 31]);
        }
      }
    }

    /** The offsets in that ring of all that an arc is tested against. */
    int[] samples(RowRing ring, int nx, int ny, int control) {
      int[] offsets = {ring.offset(OFFSETS * layers.size() + ((nx & 1) | (ny & 1) << 1), 0, 0)};
      for (int index = 0; index < layers.size(); index++) {
        PaintedLayer layer = layers.get(index);
        if (isAmong(layer.binds(velocity(nx, ny)), control)) {
          int[] xs = layer.stencil().along(nx, Controls.x(control));
          int[] ys = layer.stencil().along(ny, Controls.y(control));
          int first = offsets.length;
          offsets = Arrays.copyOf(offsets, first + xs.length);
          for (int k = 0; k < xs.length; k++) {
            int plane = OFFSETS * index + ((ys[k] & 7) << 3 | (xs[k] & 7));
            offsets[first + k] = ring.offset(plane, xs[k] >> 3, ys[k] >> 3);
          }
        }
      }
      return offsets;
    }
  }
}
