package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.CellSet;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * Brings paintings of still shapes up to a change of the world, and notes where they changed. A
 * painting is the union of its shapes, so a cell comes out the same from just the shapes that reach
 * it. Thread-safe.
 */
public final class Repaint {
  /** A shape with its extent in cells. */
  private record Placed(Shape shape, Vec2 min, Vec2 max) {}

  private final Grid grid;
  private final List<Placed> all;
  private final List<Placed> added;
  private final List<Placed> gone;

  /** The cells in which some point has become free, and those in which one has become forbidden. */
  private final CellSet freed;

  private final CellSet forbidden;

  public Repaint(Grid grid, UnaryOperator<Vec2> toGrid, List<Shape> before, List<Shape> after) {
    this.grid = grid;
    Function<Shape, Placed> place =
        shape ->
            new Placed(
                shape, toGrid.apply(shape.extent().min()), toGrid.apply(shape.extent().max()));
    Set<Shape> old = new HashSet<>(before);
    Set<Shape> kept = new HashSet<>(after);
    added = after.stream().filter(shape -> !old.contains(shape)).map(place).toList();
    gone = before.stream().filter(shape -> !kept.contains(shape)).map(place).toList();
    all = gone.isEmpty() ? added : after.stream().map(place).toList();
    freed = new CellSet(grid);
    forbidden = new CellSet(grid);
  }

  /**
   * A painting after the change. Each has a plane or null for each offset.
   *
   * @param growth the most cells, along an axis, by which the painter grows a shape
   * @param painter paints some shapes as the old painting was made
   * @param marksFree whether a set bit is a free point, and not a forbidden one
   */
  public long[][][] again(
      long[][][] old, double growth, Function<List<Shape>, long[][][]> painter, boolean marksFree) {
    double margin = growth + 1;
    CellSet wiped = reachedBy(gone, margin);
    Stream<Placed> again =
        all.stream()
            .filter(
                each ->
                    wiped.meets(
                        each.min.x() - margin,
                        each.min.y() - margin,
                        each.max.x() + margin,
                        each.max.y() + margin));
    long[][][] fresh =
        painter.apply(Stream.concat(added.stream(), again).map(Placed::shape).distinct().toList());
    BitSet tiles = wiped.tiles();
    tiles.or(reachedBy(added, margin).tiles());
    long[][][] merged = old.clone();
    for (int offset = 0; offset < old.length; offset++) {
      if (old[offset] != null) {
        merged[offset] = merge(old[offset], fresh[offset], tiles, wiped, marksFree ? -1L : 0);
      }
    }
    return merged;
  }

  private CellSet reachedBy(List<Placed> shapes, double margin) {
    CellSet cells = new CellSet(grid);
    for (Placed each : shapes) {
      cells.add(
          each.min.x() - margin,
          each.min.y() - margin,
          each.max.x() + margin,
          each.max.y() + margin);
    }
    return cells;
  }

  /** Wipes some cells, and adds the fresh paint. {@code flip} makes a set bit a forbidden point. */
  private synchronized long[][] merge(
      long[][] old, long[][] fresh, BitSet tiles, CellSet wiped, long flip) {
    long[][] plane = old;
    for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
      long[] wipe = wiped.in(tile);
      long[] rows = new long[Tiles.ROWS];
      for (int row = 0; row < Tiles.ROWS; row++) {
        long before = old[tile][row] ^ flip;
        long after = (before & ~wipe[row]) | (fresh[tile][row] ^ flip);
        freed.add(tile, row, before & ~after);
        forbidden.add(tile, row, after & ~before);
        rows[row] = after ^ flip;
      }
      if (!Arrays.equals(rows, old[tile])) {
        plane = plane == old ? old.clone() : plane;
        plane[tile] = Tiles.canonical(rows);
      }
    }
    return plane;
  }

  /** The cells within so many of a point that has become free, along each axis. */
  synchronized CellSet nearFreed(int reach) {
    return freed.grown(reach);
  }

  /** The same for a point that has become forbidden. */
  synchronized CellSet nearForbidden(int reach) {
    return forbidden.grown(reach);
  }
}
