package org.vnav.core.internal.pilot;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** A set of states that a route must pass. */
interface Target {
  /** Cells around a goal in which a place to rest is looked for. */
  int PARKING_REACH = 32;

  /** The positions in the set at a step, or an array of length 0 if there is none. */
  long[][] plane(long step, int velocity);

  /** Whether the set holds a state of the lattice. */
  default boolean contains(Space space, LatticeState state) {
    long[][] plane = plane(state.step, space.velocity(state.nx, state.ny));
    return plane.length > 0
        && space.grid.get(plane, state.i - space.lattice.minI(), state.j - space.lattice.minJ());
  }

  /**
   * Cells within which the reference counts as at a goal: the tolerance less the tube, so that the
   * true robot is there too, but no less than the lattice can hit.
   */
  static double radius(Space space, double tolerance) {
    double asked = space.cells(tolerance) - 1e-6;
    return Math.max(asked - space.tube(), Math.min(asked, Math.sqrt(0.5)));
  }

  /** The states at a goal. */
  static Target goal(Space space, Vec2 goal, double tolerance) {
    // Odd levels sit half a cell on, which is four of the painter's offsets.
    RowPainter painter = new RowPainter(space.grid, 1L | 1L << 4 | 1L << 32 | 1L << 36);
    Vec2 center = space.toGrid(goal);
    painter.disc(center.x(), center.y(), radius(space, tolerance));
    long[][][] planes = painter.finish();
    return (step, velocity) -> planes[(space.nx(velocity) & 1) * 4 + (space.ny(velocity) & 1) * 32];
  }

  /** The states at a goal in which the robot can stay at rest for ever. */
  static Target rest(TiledKernel kernel, Vec2 goal, double tolerance) {
    Space space = kernel.space();
    Lattice lattice = space.lattice;
    double near = Math.min(tolerance, (PARKING_REACH + space.tube()) * lattice.cell());
    long[][] cells = goal(space, goal, near).plane(0, space.velocity(0, 0));
    NavigableMap<Long, long[][]> fromStep = new TreeMap<>(Map.of(0L, space.grid.emptyPlane()));
    for (int tile = 0; tile < cells.length; tile++) {
      for (int r = 0; r < Tiles.ROWS; r++) {
        for (long rest = cells[tile][r]; rest != 0; rest &= rest - 1) {
          int column = space.grid.left(tile) + Long.numberOfTrailingZeros(rest);
          int row = space.grid.bottom(tile) + r;
          long from = kernel.restsFrom(lattice.minI() + column, lattice.minJ() + row);
          if (from < Long.MAX_VALUE) {
            fromStep.putIfAbsent(from, fromStep.floorEntry(from).getValue().clone());
            fromStep.tailMap(from).values().forEach(plane -> space.grid.set(plane, column, row));
          }
        }
      }
    }
    return (step, velocity) ->
        velocity == space.velocity(0, 0) ? fromStep.floorEntry(step).getValue() : none();
  }

  /** One state, at its phase. */
  static Target exactly(Space space, LatticeState state) {
    long[][] plane = space.grid.emptyPlane();
    space.grid.set(plane, state.i - space.lattice.minI(), state.j - space.lattice.minJ());
    long itsPhase = space.lattice.earliest(state.step);
    int itsVelocity = space.velocity(state.nx, state.ny);
    return (step, velocity) ->
        space.lattice.earliest(step) == itsPhase && velocity == itsVelocity ? plane : none();
  }

  /** Any state, once every one-off motion has ended. */
  static Target afterPrefix(Space space) {
    long[][] plane = new long[space.grid.tiles()][];
    Arrays.fill(plane, Tiles.FULL);
    return (step, velocity) -> step >= space.lattice.prefix() ? plane : none();
  }

  private static long[][] none() {
    return new long[0][];
  }
}
