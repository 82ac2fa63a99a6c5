package org.vnav.racing.internal.kernel;

import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;

/**
 * Square cells over the plane.
 *
 * @param origin the centre of the cell in column 0 and row 0
 * @param size metres
 */
public record Cells(Vec2 origin, double size, Grid grid) {
  /** The fewest cells that cover a box. */
  public static Cells over(Box box, double size) {
    int columns = (int) Math.ceil(box.width() / size);
    int rows = (int) Math.ceil(box.height() / size);
    Vec2 half = new Vec2(columns - 1, rows - 1).times(size / 2);
    return new Cells(box.center().minus(half), size, new Grid(columns, rows));
  }

  public int column(double x) {
    return (int) Math.floor((x - origin.x()) / size + 0.5);
  }

  public int row(double y) {
    return (int) Math.floor((y - origin.y()) / size + 0.5);
  }

  public double x(double column) {
    return origin.x() + column * size;
  }

  public double y(double row) {
    return origin.y() + row * size;
  }

  public boolean has(int column, int row) {
    return column >= 0 && row >= 0 && column < grid.columns && row < grid.rows;
  }
}
