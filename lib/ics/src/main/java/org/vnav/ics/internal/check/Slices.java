package org.vnav.ics.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.view.Slice;

/** The inevitable collisions among all positions, for one value of the rest of the state. */
public final class Slices {
  private Slices() {}

  /**
   * ICS(B) = ⋂ over manoeuvres ⋃ over obstacles ICS(B, u), as a bitmap. A good cell's centre has a
   * {@link Checker#witness}; a bad one's is within 0.75 cells, for each manoeuvre, of a start from
   * which that one fails. A footprint counts as discs that stand out of it by up to a cell more.
   *
   * @param corner the lower left corner of the first cell
   */
  public static Slice cut(
      Checker checker, double time, State state, Vec2 corner, double cell, int columns, int rows) {
    Knot start = new Knot();
    start.set(state);
    checker.dynamics().settle(start);
    return cut(checker, time, start, corner, cell, columns, rows);
  }

  /** The same, for a state that the model has completed. */
  public static Slice cut(
      Checker checker, double time, Knot start, Vec2 corner, double cell, int columns, int rows) {
    Grid grid = new Grid(columns, rows);
    Vec2 first = corner.plus(new Vec2(cell / 2, cell / 2));
    Manoeuvre m = new Manoeuvre(checker.dynamics());
    long[][] good = grid.emptyPlane();
    int count = checker.dynamics().admits(start) ? checker.repertoire() : 0;
    for (int which = 0; which < count; which++) {
      if (checker.evade(m.begin(time, start), which) && m.closed) {
        long[][] hit = spoilt(checker, m, grid, first, cell, good);
        for (int tile = 0; tile < good.length; tile++) {
          good[tile] = Tiles.or(good[tile], Tiles.not(hit[tile]));
        }
      }
    }
    return new Slice(corner, cell, columns, rows, bits(grid, good));
  }

  /** The cells, of a grid as in {@link #cut}, whose centres are within a distance of obstacles. */
  public static BitSet near(
      List<Prediction> fixed, double metres, Vec2 corner, double cell, int columns, int rows) {
    Grid grid = new Grid(columns, rows);
    PaintCover cover =
        new PaintCover(grid, corner.plus(new Vec2(cell / 2, cell / 2)), cell, grid.emptyPlane());
    for (Prediction b : fixed) {
      cover.sweep(b.hull(), b.angle(), b.x(), b.y(), b.x(), b.y(), metres);
    }
    return bits(grid, cover.finish());
  }

  /**
   * The starts from which some disc of the robot touches something, or that are settled already.
   */
  private static long[][] spoilt(
      Checker checker, Manoeuvre m, Grid grid, Vec2 first, double cell, long[][] settled) {
    DiscTree footprint = checker.dynamics().footprint();
    List<DiscTree> discs =
        footprint == null
            ? List.of(new DiscTree(0, 0, checker.surroundings().radius(), 0, List.of()))
            : footprint.within(cell);
    Manoeuvre path = new Manoeuvre(checker.dynamics());
    long[][] hit = settled;
    for (DiscTree disc : discs) {
      path.trace(m, disc.ahead(), disc.left(), true);
      Vec2 origin = first.plus(new Vec2(path.x(0) - m.x(0), path.y(0) - m.y(0)));
      double radius = disc.radius() + Checker.SLACK;
      long[][] outside = insideWalls(checker, path, radius, grid, origin, cell);
      for (int tile = 0; tile < hit.length; tile++) {
        outside[tile] = Tiles.or(hit[tile], Tiles.not(outside[tile]));
      }
      hit = union(checker, path, radius, new PaintCover(grid, origin, cell, outside));
    }
    return hit;
  }

  private static long[][] union(Checker checker, Manoeuvre m, double radius, PaintCover cover) {
    // Tails are the widest figures, and what they cover need not be painted again.
    for (Prediction obstacle : checker.obstacles()) {
      Sweeps.tail(m, obstacle, m.steps(), radius, cover);
    }
    for (Prediction obstacle : checker.obstacles()) {
      Sweeps.steps(m, obstacle, 0, m.steps(), radius, cover);
    }
    return cover.finish();
  }

  /** The starts from which the box around a whole manoeuvre fits between the walls. */
  private static long[][] insideWalls(
      Checker checker, Manoeuvre m, double radius, Grid grid, Vec2 first, double cell) {
    Box walls = checker.surroundings().walls();
    if (walls == null) {
      return grid.rectangle(0, 0, grid.columns - 1, grid.rows - 1);
    }
    if (m.tailRate == 0 && !m.rests()) {
      return grid.emptyPlane(); // A line leaves any walls.
    }
    double keep = radius + m.sag();
    List<Vec2> extremes = new ArrayList<>();
    for (int k = 0; k <= m.steps(); k++) {
      extremes.addAll(
          new Disc(new Vec2(m.x(k), m.y(k)), keep + m.spread(k + 1)).extent().corners());
    }
    if (m.tailRate != 0) {
      Vec2 pivot = new Vec2(m.last().x - m.tailVy / m.tailRate, m.last().y + m.tailVx / m.tailRate);
      extremes.addAll(new Disc(pivot, keep + m.orbit() + m.last().spread).extent().corners());
    }
    Box swept = Box.around(extremes);
    Vec2 shift = new Vec2(m.x(0), m.y(0)).minus(first);
    Vec2 low = walls.min().minus(swept.min()).plus(shift).times(1 / cell);
    Vec2 high = walls.max().minus(swept.max()).plus(shift).times(1 / cell);
    return grid.rectangle(
        (int) Math.max(0, Math.floor(low.x()) + 1),
        (int) Math.max(0, Math.floor(low.y()) + 1),
        (int) Math.max(-1, Math.min(grid.columns, Math.ceil(high.x())) - 1),
        (int) Math.max(-1, Math.min(grid.rows, Math.ceil(high.y())) - 1));
  }

  /** Packs a plane, which has no bit beyond the grid's columns, row after row. */
  private static BitSet bits(Grid grid, long[][] plane) {
    long[] words = new long[grid.columns * grid.rows / Long.SIZE + 2];
    for (int row = 0; row < grid.rows; row++) {
      for (int across = 0; across < grid.tilesWide; across++) {
        long word = grid.tile(plane, across, row / Tiles.ROWS)[row % Tiles.ROWS];
        int at = row * grid.columns + across * Tiles.COLUMNS;
        int shift = at % Long.SIZE;
        words[at / Long.SIZE] |= word << shift;
        words[at / Long.SIZE + 1] |= shift == 0 ? 0 : word >>> (Long.SIZE - shift);
      }
    }
    return BitSet.valueOf(words);
  }
}
