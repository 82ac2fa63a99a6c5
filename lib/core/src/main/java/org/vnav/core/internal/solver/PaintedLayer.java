package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.kernel.Controls;

/** The points that one rule forbids, and the arcs that must keep off them. Immutable. */
public final class PaintedLayer {
  /** The {@link #rule} of the layers for obstacles. */
  public static final int COLLISION = -1;

  private final Space space;
  private final int rule;
  private final Stencil stencil;
  private final int[] binds;
  private final long[][][][][] planes;
  private final boolean fixed;
  private final BitSet[] touched;
  private final BitSet[] near;

  /**
   * Makes a layer.
   *
   * @param binds for each velocity, the set of controls to which the rule applies
   * @param planes by scene, instant and offset; a fixed layer has one scene with one instant
   */
  public PaintedLayer(Space space, int rule, Stencil stencil, int[] binds, long[][][][][] planes) {
    this.space = space;
    this.rule = rule;
    this.stencil = stencil;
    this.binds = binds;
    this.planes = planes;
    fixed = planes[0].length == 1;
    touched = new BitSet[planes.length];
    near = new BitSet[planes.length];
    int reach = 2 * space.lattice.levels() + 2;
    for (int scene = 0; scene < planes.length; scene++) {
      touched[scene] = tilesInUse(planes[scene]);
      near[scene] = new BitSet();
      space.grid.spread(touched[scene], -reach, -reach, reach, reach, near[scene]);
    }
  }

  private static BitSet tilesInUse(long[][][][] instants) {
    BitSet used = new BitSet();
    for (long[][][] offsets : instants) {
      for (long[][] plane : offsets) {
        for (int tile = 0; plane != null && tile < plane.length; tile++) {
          if (plane[tile] != Tiles.EMPTY) {
            used.set(tile);
          }
        }
      }
    }
    return used;
  }

  /** The index among the world's rules, or {@link #COLLISION}. */
  public int rule() {
    return rule;
  }

  public Stencil stencil() {
    return stencil;
  }

  public int binds(int velocity) {
    return binds[velocity];
  }

  /** The scenes that it is painted for. */
  public int scenes() {
    return planes.length;
  }

  /** A fixed layer of all points that this one forbids in any scene. */
  PaintedLayer ever() {
    RowPainter none = new RowPainter(space.grid, stencil.offsets());
    long[][][] union = none.finish();
    for (int scene = 0; scene < scenes(); scene++) {
      BitSet tiles = touched(scene);
      for (int k = 0; k <= stencil.intervals(); k++) {
        for (long rest = stencil.offsetsAt(k); rest != 0; rest &= rest - 1) {
          int offset = Long.numberOfTrailingZeros(rest);
          long[][] plane = planes(scene, k)[offset];
          tiles.stream().forEach(at -> union[offset][at] = Tiles.or(union[offset][at], plane[at]));
        }
      }
    }
    return new PaintedLayer(space, rule, stencil, binds, new long[][][][][] {{union}});
  }

  /** The tiles that are {@link #near} in any scene. */
  BitSet everNear() {
    BitSet tiles = new BitSet();
    Arrays.stream(near).forEach(tiles::or);
    return tiles;
  }

  /** Whether it is the same at all times. */
  public boolean fixed() {
    return fixed;
  }

  /** The planes at one instant, by offset. */
  public long[][][] planes(int scene, int instant) {
    return fixed ? planes[0][0] : planes[scene][instant];
  }

  /** The tiles that hold a forbidden point during a scene. */
  BitSet touched(int scene) {
    return touched[fixed ? 0 : scene];
  }

  /** False if no arc that starts or ends in the tile can meet a forbidden point. */
  boolean near(int scene, int tile) {
    return near[fixed ? 0 : scene].get(tile);
  }

  /** Whether the arc from one cell keeps the rule. */
  boolean allows(int scene, int column, int row, int nx, int ny, int control) {
    if (!Controls.contains(binds[space.velocity(nx, ny)], control)) {
      return true;
    }
    Grid grid = space.grid;
    int[] xs = stencil.along(nx, Controls.x(control));
    int[] ys = stencil.along(ny, Controls.y(control));
    for (int k = 0; k < xs.length; k++) {
      long[][] plane = planes(scene, k)[(ys[k] & 7) << 3 | (xs[k] & 7)];
      if (grid.get(plane, column + (xs[k] >> 3), row + (ys[k] >> 3))) {
        return false;
      }
    }
    return true;
  }

  /** The same for a tile of starts with this lower left corner; says whether any are left. */
  boolean sift(Sieve starts, int scene, int column, int row, int nx, int ny, int control) {
    if (!Controls.contains(binds[space.velocity(nx, ny)], control)) {
      return true;
    }
    int[] xs = stencil.along(nx, Controls.x(control));
    int[] ys = stencil.along(ny, Controls.y(control));
    for (int k = 0; k < xs.length; k++) {
      long[][] plane = planes(scene, k)[(ys[k] & 7) << 3 | (xs[k] & 7)];
      if (!starts.drop(plane, column + (xs[k] >> 3), row + (ys[k] >> 3))) {
        return false;
      }
    }
    return true;
  }
}
