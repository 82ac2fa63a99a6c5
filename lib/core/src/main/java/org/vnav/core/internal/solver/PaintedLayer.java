package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.vnav.core.internal.bitmap.Patch;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.kernel.Controls;

/** The points that one rule forbids, and the arcs that must keep off them. Immutable. */
public final class PaintedLayer {
  /** The {@link #rule} of the layers for obstacles. */
  public static final int COLLISION = -1;

  private final Space space;
  private final int rule;
  private final Stencil stencil;
  private final int[] binds;
  private final Patch[][][] patches;
  private final boolean fixed;
  private final boolean bindsAll;
  private final BitSet[] touched;
  private final BitSet[] near;

  /**
   * Makes a layer.
   *
   * @param binds for each velocity, the set of controls to which the rule applies
   * @param patches by scene, instant and offset; a fixed layer has one scene with one instant
   */
  public PaintedLayer(Space space, int rule, Stencil stencil, int[] binds, Patch[][][] patches) {
    this.space = space;
    this.rule = rule;
    this.stencil = stencil;
    this.binds = binds;
    this.patches = patches;
    fixed = patches[0].length == 1;
    bindsAll =
        Arrays.stream(binds).allMatch(controls -> Integer.bitCount(controls) == Controls.COUNT);
    touched = new BitSet[patches.length];
    near = new BitSet[patches.length];
    int reach = 2 * space.lattice.levels() + 2;
    for (int scene = 0; scene < patches.length; scene++) {
      touched[scene] = tilesInUse(patches[scene]);
      near[scene] = new BitSet();
      space.grid.spread(touched[scene], -reach, -reach, reach, reach, near[scene]);
    }
  }

  /** A fixed layer, from its planes by offset. */
  PaintedLayer(Space space, int rule, Stencil stencil, int[] binds, long[][][] planes) {
    this(space, rule, stencil, binds, new Patch[][][] {{Patch.of(space.grid, planes)}});
  }

  private BitSet tilesInUse(Patch[][] instants) {
    BitSet used = new BitSet();
    for (Patch[] offsets : instants) {
      for (Patch patch : offsets) {
        if (patch != null) {
          patch.mark(space.grid, used);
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

  /** Whether the rule applies at every speed. */
  boolean bindsAll() {
    return bindsAll;
  }

  /** The scenes that it is painted for. */
  public int scenes() {
    return patches.length;
  }

  /** A fixed layer of all points that this one forbids in any scene. */
  PaintedLayer ever() {
    RowPainter none = new RowPainter(space.grid, stencil.offsets());
    long[][][] union = none.finish();
    for (int scene = 0; scene < scenes(); scene++) {

      for (int k = 0; k <= stencil.intervals(); k++) {
        for (long rest = stencil.offsetsAt(k); rest != 0; rest &= rest - 1) {
          int offset = Long.numberOfTrailingZeros(rest);
          at(scene, k)[offset].addTo(space.grid, union[offset]);
        }
      }
    }
    return new PaintedLayer(space, rule, stencil, binds, union);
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

  /** The plane of an instant at one of its offsets. It must not be written to. */
  public long[][] plane(int scene, int instant, int offset) {
    return at(scene, instant)[offset].plane(space.grid);
  }

  /** The planes of a fixed layer, with null at each offset that is not painted. */
  long[][][] fixedPlanes() {
    return Arrays.stream(at(0, 0))
        .map(patch -> patch == null ? null : patch.plane(space.grid))
        .toArray(long[][][]::new);
  }

  private Patch[] at(int scene, int instant) {
    return fixed ? patches[0][0] : patches[scene][instant];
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

    int[] xs = stencil.along(nx, Controls.x(control));
    int[] ys = stencil.along(ny, Controls.y(control));
    for (int k = 0; k < xs.length; k++) {
      Patch patch = at(scene, k)[(ys[k] & 7) << 3 | (xs[k] & 7)];
      if (patch.get(column + (xs[k] >> 3), row + (ys[k] >> 3))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Drops the arcs with a forbidden sample point among some of their instants, for a tile of starts
   * with this lower left corner, and says whether any are left.
   */
  boolean sift(Sieve starts, int scene, int column, int row, int[] xs, int[] ys, int from, int to) {
    for (int k = from; k < to; k++) {
      Patch patch = at(scene, k)[(ys[k] & 7) << 3 | (xs[k] & 7)];
      if (!starts.drop(patch, column + (xs[k] >> 3), row + (ys[k] >> 3))) {
        return false;
      }
    }
    return true;
  }
}
