package org.vnav.core.internal.solver;

import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;

/**
 * A kernel over position, heading and trim as plain data, in which it passes between the method
 * that computes it and the kernel file. Nobody changes the arrays.
 *
 * @param origin the centre of the first cell
 * @param cell metres
 * @param segment seconds for which a trim is held
 * @param safe for each heading cell and trim, the plane of positions from which it is safe to take
 */
public record TrimTables(
    Vec2 origin, double cell, Grid grid, double segment, List<Row> trims, List<long[][][]> safe) {
  /**
   * One trim, in SI units and the body's frame.
   *
   * @param next the trims that may follow it
   */
  public record Row(
      double vx, double vy, double omega, double steering, double duty, List<Integer> next) {}
}
