package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;

/**
 * One step of free arcs on whole tiles, for the states of one velocity. Backwards it finds the
 * states with a free arc into a set, and forwards those with a free arc from a set. Not
 * thread-safe.
 */
public final class Sweep {
  private final Space space;
  private final PaintedLayer[] layers;

  /** That of each layer. */
  private final int[] scenes;

  private final boolean forwards;
  private final int nx;
  private final int ny;
  private final Sieve sieve;
  private final long[] open = new long[Tiles.ROWS];

  // For each usable control: the velocity at the arc's other end, and how far away that end is.
  private final int[] controls = new int[Controls.COUNT];
  private final int[] others = new int[Controls.COUNT];
  private final int[] dx = new int[Controls.COUNT];
  private final int[] dy = new int[Controls.COUNT];
  private int count;

  /** Prepares the arcs of a step in which all layers have the same scene. */
  public Sweep(Space space, List<PaintedLayer> layers, int scene, int velocity, boolean forwards) {
    this(space, layers, new int[layers.size()], velocity, forwards);
    Arrays.fill(scenes, scene);
  }

  /** The same with a scene for each layer. */
  public Sweep(
      Space space, List<PaintedLayer> layers, int[] scenes, int velocity, boolean forwards) {
    this.space = space;
    this.layers = layers.toArray(new PaintedLayer[0]);
    this.scenes = scenes;
    this.forwards = forwards;
    nx = space.nx(velocity);
    ny = space.ny(velocity);
    sieve = new Sieve(space.grid);
    // The arcs whose other end is slowest serve most states, so they go first.
    int slowX = forwards ? Integer.signum(nx) : -Integer.signum(nx);
    int slowY = forwards ? Integer.signum(ny) : -Integer.signum(ny);
    for (int distance = 0; distance <= 4; distance++) {
      for (int control = 0; control < Controls.COUNT; control++) {
        if (Math.abs(Controls.x(control) - slowX) + Math.abs(Controls.y(control) - slowY)
            == distance) {
          add(control);
        }
      }
    }
  }

  private void add(int control) {
    int sign = forwards ? -1 : 1;
    int ux = Controls.x(control);
    int uy = Controls.y(control);
    int startX = forwards ? nx - ux : nx;
    int startY = forwards ? ny - uy : ny;
    if (space.hasLevels(startX, startY)
        && Controls.contains(space.legal(space.velocity(startX, startY)), control)) {
      controls[count] = control;
      others[count] = space.velocity(nx + sign * ux, ny + sign * uy);
      dx[count] = sign * Lattice.shift(startX, ux);
      dy[count] = sign * Lattice.shift(startY, uy);
      count++;
    }
  }

  /** The tiles with an arc whose other end lies in a tile marked for its velocity. */
  public BitSet affectedBy(BitSet[] marked) {
    BitSet any = new BitSet();
    for (int k = 0; k < count; k++) {
      any.or(marked[others[k]]);
    }
    BitSet affected = new BitSet();
    markArcsThrough(any, affected);
    return affected;
  }

  /** Adds the tiles with an arc that may meet what a changing layer forbids. */
  public void markNearMovers(BitSet affected) {
    for (int k = 0; k < layers.length; k++) {
      if (!layers[k].fixed()) {
        markArcsThrough(layers[k].touched(scenes[k]), affected);
      }
    }
  }

  /** Adds the tiles with an arc that may fare otherwise in other scenes of the layers. */
  public void markChangesSince(int[] others, BitSet affected) {
    for (int k = 0; k < layers.length; k++) {
      if (others[k] != scenes[k]) {
        markArcsThrough(layers[k].touched(scenes[k]), affected);
        markArcsThrough(layers[k].touched(others[k]), affected);
      }
    }
  }

  private void markArcsThrough(BitSet tiles, BitSet affected) {
    // Every point of an arc is in a cell between those of its two ends.
    int x0 = 0;
    int y0 = 0;
    int x1 = 0;
    int y1 = 0;
    for (int k = 0; k < count; k++) {
      x0 = Math.min(x0, -dx[k]);
      y0 = Math.min(y0, -dy[k]);
      x1 = Math.max(x1, -dx[k]);
      y1 = Math.max(y1, -dy[k]);
    }
    space.grid.spread(tiles, x0, y0, x1, y1, affected);
  }

  /**
   * Returns {@code wanted AND (OR over u of (Free[u] AND shift(set[v ± u])))} for one tile. That is
   * {@code wanted} or {@code likely} itself when it has the same content.
   */
  public long[] connect(int tile, long[] wanted, long[][][] set, long[] likely) {
    if (wanted == Tiles.EMPTY) {
      return wanted;
    }
    int column = space.grid.left(tile);
    int row = space.grid.bottom(tile);
    System.arraycopy(wanted, 0, open, 0, Tiles.ROWS);
    for (int k = 0; k < count; k++) {
      sieve.load(open);
      if (sieve.keep(set[others[k]], column + dx[k], row + dy[k])
          && keepFree(k, tile, column, row)
          && !sieve.clearFrom(open)) {
        return wanted;
      }
    }
    for (int r = 0; r < Tiles.ROWS; r++) {
      open[r] ^= wanted[r];
    }
    return Arrays.equals(open, likely) ? likely : Tiles.copyOf(open);
  }

  /**
   * Of some states in a tile, those with any arc that is not free or has its other end in a set.
   */
  long[] hindered(int tile, long[] states, long[][][] set) {
    int column = space.grid.left(tile);
    int row = space.grid.bottom(tile);
    long[] hindered = Tiles.EMPTY;
    for (int k = 0; states != Tiles.EMPTY && k < count; k++) {
      long[] failed = states.clone();
      sieve.load(states);
      if (sieve.drop(set[others[k]], column + dx[k], row + dy[k])
          && keepFree(k, tile, column, row)) {
        sieve.clearFrom(failed);
      }
      hindered = Tiles.or(hindered, Tiles.canonical(failed));
    }
    return hindered;
  }

  private boolean keepFree(int k, int tile, int column, int row) {
    int control = controls[k];
    int startColumn = forwards ? column + dx[k] : column;
    int startRow = forwards ? row + dy[k] : row;
    int startX = forwards ? nx - Controls.x(control) : nx;
    int startY = forwards ? ny - Controls.y(control) : ny;
    for (int at = 0; at < layers.length; at++) {
      if (layers[at].near(scenes[at], tile)
          && !layers[at].sift(sieve, scenes[at], startColumn, startRow, startX, startY, control)) {
        return false;
      }
    }
    return true;
  }
}
