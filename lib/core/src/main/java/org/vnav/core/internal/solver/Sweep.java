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
 * states with a free arc into a set, and forwards those with a free arc from a set. Forwards, both
 * that set and the states asked for must be viable. Not thread-safe.
 */
public final class Sweep {
  /** For each control, all controls in order of their distance from it. */
  private static final int[][] BY_DISTANCE = new int[Controls.COUNT][Controls.COUNT];

  static {
    for (int from = 0; from < Controls.COUNT; from++) {
      for (int distance = 0, count = 0; count < Controls.COUNT; distance++) {
        for (int control = 0; control < Controls.COUNT; control++) {
          int dx = Controls.x(control) - Controls.x(from);
          if (Math.abs(dx) + Math.abs(Controls.y(control) - Controls.y(from)) == distance) {
            BY_DISTANCE[from][count++] = control;
          }
        }
      }
    }
  }

  private final Space space;
  private final PaintedLayer[] layers;

  /** That of each layer. */
  private final int[] scenes;

  private final boolean forwards;
  private final int nx;
  private final int ny;

  /** The states of a tile that have no arc yet, and those of them that one control may serve. */
  private final Sieve open;

  private final Sieve served;
  private final long[] result = new long[Tiles.ROWS];

  /** For each layer, the usable controls that it applies to, as bits by their index. */
  private final int[] bound;

  private final int[] nearby;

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
    open = new Sieve(space.grid);
    served = new Sieve(space.grid);
    bound = new int[this.layers.length];
    nearby = new int[this.layers.length];
    // The arcs whose other end is slowest serve most states, so they go first.
    int sign = forwards ? 1 : -1;
    for (int control : byDistanceFrom(sign * Integer.signum(nx), sign * Integer.signum(ny))) {
      add(control);
    }
  }

  /** All controls, from the nearest to one. The array must not be written to. */
  static int[] byDistanceFrom(int ux, int uy) {
    return BY_DISTANCE[Controls.of(ux, uy)];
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
      for (int at = 0; at < layers.length; at++) {
        int binds = layers[at].binds(space.velocity(startX, startY));
        bound[at] |= Controls.contains(binds, control) ? 1 << count : 0;
      }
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
    open.load(wanted);
    int near = layersNear(tile);
    // Backwards most states have an arc, and forwards few have: the shared tests go where few are.
    if (count == 0 || (!forwards && !keepFreeForAll(open, near, column, row))) {
      return Tiles.EMPTY;
    }
    open.copyTo(result);
    boolean any = true;
    for (int k = 0; any && k < count; k++) {
      long[][] ends = set[others[k]];
      if (near == 0) {
        any = open.drop(ends, column + dx[k], row + dy[k]);
      } else if (served.keepOf(open, ends, column + dx[k], row + dy[k])
          && keepFreeFor(k, near, column, row)) {
        any = open.drop(served);
      }
    }
    if (!open.clearFrom(result)) {
      return Tiles.EMPTY;
    }
    if (forwards && near > 0) {
      open.load(result);
      keepFreeForAll(open, near, column, row);
      open.copyTo(result);
    }
    return Arrays.equals(result, wanted)
        ? wanted
        : Arrays.equals(result, likely) ? likely : Tiles.copyOf(result);
  }

  /**
   * Of some states in a tile, those with any arc that is not free or has its other end in a set.
   */
  long[] hindered(int tile, long[] states, long[][][] set) {
    int column = space.grid.left(tile);
    int row = space.grid.bottom(tile);
    long[] hindered = Tiles.EMPTY;
    int near = layersNear(tile);
    for (int k = 0; states != Tiles.EMPTY && k < count; k++) {
      long[] failed = states.clone();
      served.load(states);
      if (served.drop(set[others[k]], column + dx[k], row + dy[k])
          && keepFreeForAll(served, near, column, row)
          && keepFreeFor(k, near, column, row)) {
        served.clearFrom(failed);
      }
      hindered = Tiles.or(hindered, Tiles.canonical(failed));
    }
    return hindered;
  }

  /** Lists in {@link #nearby} the layers that may forbid an arc of a tile, and counts them. */
  private int layersNear(int tile) {
    int near = 0;
    for (int at = 0; at < layers.length; at++) {
      if (bound[at] != 0 && layers[at].near(scenes[at], tile)) {
        nearby[near++] = at;
      }
    }
    return near;
  }

  /** How many sample points of a layer, at the tile's end of the arcs, all controls share. */
  private int shared(int at) {
    Stencil stencil = layers[at].stencil();
    return Integer.bitCount(bound[at]) < count ? 0 : forwards ? stencil.tail() : stencil.head();
  }

  /** Tests the sample points that all controls share. */
  private boolean keepFreeForAll(Sieve states, int near, int column, int row) {
    for (int index = 0; index < near; index++) {
      int at = nearby[index];
      int samples = layers[at].stencil().intervals() + 1;
      int from = forwards ? samples - shared(at) : 0;
      // The end of an arc is viable, and so clear of what is fixed.
      boolean endIsFree = forwards && layers[at].fixed() && layers[at].bindsAll();
      if (!sift(states, at, 0, column, row, from, from + shared(at) - (endIsFree ? 1 : 0))) {
        return false;
      }
    }
    return true;
  }

  /** Tests the other sample points of one control, on the states that it may serve. */
  private boolean keepFreeFor(int k, int near, int column, int row) {
    for (int index = 0; index < near; index++) {
      int at = nearby[index];
      Stencil stencil = layers[at].stencil();
      // A viable state has some free arc, and so the head of all its arcs is free.
      int from = !forwards ? shared(at) : layers[at].bindsAll() ? stencil.head() : 0;
      int to = stencil.intervals() + 1 - (forwards ? shared(at) : 0);
      if ((bound[at] >> k & 1) != 0 && !sift(served, at, k, column, row, from, to)) {
        return false;
      }
    }
    return true;
  }

  private boolean sift(Sieve states, int at, int k, int column, int row, int from, int to) {
    int ux = Controls.x(controls[k]);
    int uy = Controls.y(controls[k]);
    int[] xs = layers[at].stencil().along(forwards ? nx - ux : nx, ux);
    int[] ys = layers[at].stencil().along(forwards ? ny - uy : ny, uy);
    int startColumn = forwards ? column + dx[k] : column;
    int startRow = forwards ? row + dy[k] : row;
    return layers[at].sift(states, scenes[at], startColumn, startRow, xs, ys, from, to);
  }
}
