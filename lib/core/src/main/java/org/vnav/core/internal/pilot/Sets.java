package org.vnav.core.internal.pilot;

import java.util.Arrays;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.kernel.LatticeState;

/** Sets of states of one instant, as a plane for each velocity. None is changed once made. */
final class Sets {
  private Sets() {}

  static long[][][] empty(Space space) {
    long[][][] set = new long[space.lattice.velocities()][][];
    Arrays.fill(set, space.grid.emptyPlane());
    return set;
  }

  static long[][][] of(Space space, LatticeState state) {
    long[][][] set = empty(space);
    int velocity = space.velocity(state.nx, state.ny);
    set[velocity] = Target.exactly(space, state).plane(state.step, velocity);
    return set;
  }

  static boolean contains(Space space, long[][][] set, LatticeState state) {
    return space.hasLevels(state.nx, state.ny)
        && space.grid.get(
            set[space.velocity(state.nx, state.ny)],
            state.i - space.lattice.minI(),
            state.j - space.lattice.minJ());
  }

  /** {@code set OR (more AND target)}, which is {@code set} itself if that adds nothing. */
  static long[][][] add(long[][][] set, long[][][] more, Target target, long step) {
    long[][][] sum = set;
    for (int velocity = 0; velocity < set.length; velocity++) {
      long[][] mask = target.plane(step, velocity);
      long[][] plane = set[velocity];
      for (int tile = 0; tile < mask.length; tile++) {
        if (mask[tile] == Tiles.EMPTY || mask[tile] == plane[tile]) {
          continue;
        }
        long[] joined = Tiles.or(plane[tile], Tiles.and(mask[tile], more[velocity][tile]));
        if (joined != plane[tile]) {
          plane = plane == set[velocity] ? plane.clone() : plane;
          plane[tile] = joined;
        }
      }
      if (plane != set[velocity]) {
        sum = sum == set ? set.clone() : sum;
        sum[velocity] = plane;
      }
    }
    return sum;
  }

  /** The union, which is {@code set} itself if {@code more} adds nothing. */
  static long[][][] union(long[][][] set, long[][][] more) {
    return add(set, more, (step, velocity) -> more[velocity], 0);
  }

  /** One of the slowest states of a set that is not empty. */
  static LatticeState slowest(Space space, long[][][] set, long step) {
    int best = -1;
    for (int velocity = 0; velocity < set.length; velocity++) {
      if ((best < 0 || energy(space, velocity) < energy(space, best))
          && Grid.count(set[velocity]) > 0) {
        best = velocity;
      }
    }
    int tile = 0;
    while (set[best][tile] == Tiles.EMPTY) {
      tile++;
    }
    int row = 0;
    while (set[best][tile][row] == 0) {
      row++;
    }
    return new LatticeState()
        .set(
            step,
            space.lattice.minI()
                + space.grid.left(tile)
                + Long.numberOfTrailingZeros(set[best][tile][row]),
            space.lattice.minJ() + space.grid.bottom(tile) + row,
            space.nx(best),
            space.ny(best));
  }

  private static int energy(Space space, int velocity) {
    return space.nx(velocity) * space.nx(velocity) + space.ny(velocity) * space.ny(velocity);
  }
}
