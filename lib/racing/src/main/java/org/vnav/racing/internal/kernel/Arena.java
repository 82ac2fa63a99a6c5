package org.vnav.racing.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;

/**
 * Where the car may be.
 *
 * @param edges the two of a track, or none for the open plane
 * @param clearance metres that the car's centre keeps from all of these
 */
record Arena(List<List<Vec2>> edges, List<Shape> solids, double clearance) {
  static Arena of(World world) {
    RaceCar racer = RaceCar.of(world);
    return new Arena(racer.track().edges(), world.fixedShapes(), Actuators.clearance(world));
  }

  static Arena around(Box obstacle, double clearance) {
    return new Arena(List.of(), List.of(obstacle), clearance);
  }

  /** Whether all that lies beyond the grid is safe. */
  boolean open() {
    return edges.isEmpty();
  }

  /**
   * The points within {@code radius} metres of anything forbidden if the arena is {@link #open},
   * and otherwise all other points, so that a clear bit is right beyond the grid in both cases.
   *
   * @param offsets as for {@link RowPainter}
   */
  long[][][] paint(Cells cells, double radius, long offsets) {
    RowPainter painter = new RowPainter(cells.grid(), offsets);
    double reach = radius / cells.size();
    if (!open()) {
      // Both edges as one outline. The link between them is there twice, so it cancels.
      List<Vec2> outline = new ArrayList<>();
      for (List<Vec2> edge : edges) {
        outline.addAll(edge);
        outline.add(edge.get(0));
      }
      painter.polygon(inCells(outline, cells), 0);
      painter.invert();
    }
    for (List<Vec2> line : edges) {
      double[] ring = inCells(line, cells);
      for (int b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
        painter.capsule(ring[a], ring[a + 1], ring[b], ring[b + 1], reach);
      }
    }
    for (Shape solid : solids) {
      painter.shape(
          inCells(Planar.corners(solid), cells), reach + Planar.rounding(solid) / cells.size());
    }
    if (!open()) {
      painter.invert();
    }
    return painter.finish();
  }

  private static double[] inCells(List<Vec2> points, Cells cells) {
    Vec2 origin = cells.origin();
    return Planar.ring(
        points,
        p -> new Vec2((p.x() - origin.x()) / cells.size(), (p.y() - origin.y()) / cells.size()));
  }
}
