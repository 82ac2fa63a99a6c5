package org.vnav.core.internal.pilot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.FloorPlan.Cell;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Viable steps along the shortest way past the fixed obstacles, for a robot to take while a long
 * route is searched from their end. They keep to places where it could rest for ever, so it passes
 * no door that might shut behind it.
 */
final class FirstStretch {
  /** The states that a search passes in a second, on one slow thread. */
  private static final double SEARCH_RATE = 2e7;

  /** A larger grid would take too long to flood. */
  private static final double MOST_CELLS = 3e7;

  /** The most of the way to the goal that a stretch takes. */
  private static final double MOST_OF_WAY = 0.5;

  private FirstStretch() {}

  /**
   * A stretch that outlasts the search; empty if the robot may as well wait.
   *
   * @param goals how many the search must pass, of which {@code goal} is the first
   * @param patience how many times as long as usual the search is given
   * @param wait the steps for which the robot would otherwise wait for it
   */
  static Optional<Route> from(
      TiledKernel kernel, LatticeState start, Target goal, int goals, double patience, int wait) {
    Space space = kernel.space();
    Lattice lattice = space.lattice;
    double stepsPerCell = patience * goals * lattice.velocities() / SEARCH_RATE / lattice.step();
    double cells = (double) lattice.columns() * lattice.rows();
    if (cells * stepsPerCell <= wait || cells > MOST_CELLS) {
      return Optional.empty();
    }
    FloorPlan floor = new FloorPlan(kernel);
    List<Cell> way =
        floor.way(cell(lattice, start), space.grid, goal.plane(start.step, space.velocity(0, 0)));
    int safe = 0;
    while (safe < MOST_OF_WAY * way.size()
        && kernel.isRefuge(
            lattice.minI() + way.get(safe).column(), lattice.minJ() + way.get(safe).row())) {
      safe++;
    }
    int steps = (int) Math.min(floor.flooded() * stepsPerCell, safe);
    if (steps <= wait) {
      return Optional.empty();
    }
    return Optional.of(follow(kernel, start, way.subList(0, safe), steps))
        .filter(route -> route.length() > wait);
  }

  private static Cell cell(Lattice lattice, LatticeState state) {
    return new Cell(state.i - lattice.minI(), state.j - lattice.minJ());
  }

  /** Chases a point that runs ahead along a way, until it would have to brake for the way's end. */
  private static Route follow(TiledKernel kernel, LatticeState start, List<Cell> way, int steps) {
    Lattice lattice = kernel.lattice();
    // Cells: the robot needs levels² / 2 to stop, and keeps its top speed with two steps more.
    int ahead = lattice.levels() * (lattice.levels() + 4) / 2;
    byte[] controls = new byte[steps];
    LatticeState state = new LatticeState().set(start);
    int count = 0;
    for (int nearest = 0; count < steps; count++) {
      Cell here = cell(lattice, state);
      for (int k = nearest, last = Math.min(nearest + ahead, way.size() - 1); k <= last; k++) {
        if (FloorPlan.squared(way.get(k), here) <= FloorPlan.squared(way.get(nearest), here)) {
          nearest = k;
        }
      }
      if (nearest + ahead >= way.size()) {
        break;
      }
      Cell aim = way.get(nearest + ahead);
      Vec2 place =
          new Vec2(lattice.minI() + aim.column(), lattice.minJ() + aim.row()).times(lattice.cell());
      controls[count] =
          (byte) Reactive.toward(lattice, place).choose(state, kernel.controls(state));
      state.advance(controls[count]);
    }
    return new Route(start, Arrays.copyOf(controls, count), new int[0]);
  }
}
