package org.vnav.racing.internal.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.track.RaceCar;

/**
 * The naive planner's test: a trim may be taken if its arc stays on the track, whatever comes after
 * it. Points along the arc are looked up in a fine bitmap, the far end first. Immutable.
 */
public final class ArcCheck implements Moves {
  /** Cells of the bitmap, and points of an arc, to the track's width. */
  private static final double CELLS_ACROSS = 100;

  private static final double POINTS_ACROSS = 15;

  private final Cells cells;
  private final long[][] free;
  private final Vec2[][] points;

  public ArcCheck(World world, Trims trims) {
    double width = RaceCar.of(world).track().width();
    double spacing = width / POINTS_ACROSS;
    cells = Cells.over(RaceCar.of(world).track().extent(), width / CELLS_ACROSS);
    Arena arena = Arena.of(world);
    // As in Arcs; a cell covers the rounding and the sag of an arc.
    free = arena.paint(cells, Math.hypot(arena.clearance(), spacing / 2) + cells.size(), 1)[0];
    points = new Vec2[trims.count()][];
    for (int trim = 0; trim < points.length; trim++) {
      var arc = trims.get(trim);
      int pieces = (int) Math.ceil(arc.speed() * trims.segment() / spacing);
      List<Vec2> along =
          IntStream.range(0, pieces)
              .mapToObj(k -> arc.travel(trims.segment() * (pieces - k) / pieces))
              .toList();
      points[trim] = along.toArray(new Vec2[0]);
    }
  }

  @Override
  public int keep(double x, double y, double heading, int cell, int[] trims, int count) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (clear(x, y, cos, sin, points[trims[k]])) {
        trims[kept++] = trims[k];
      }
    }
    return kept;
  }

  private boolean clear(double x, double y, double cos, double sin, Vec2[] arc) {
    for (Vec2 point : arc) {
      int column = cells.column(x + cos * point.x() - sin * point.y());
      int row = cells.row(y + sin * point.x() + cos * point.y());
      if (!cells.grid().get(free, column, row)) {
        return false;
      }
    }
    return true;
  }
}
