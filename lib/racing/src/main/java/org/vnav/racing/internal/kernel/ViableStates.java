package org.vnav.racing.internal.kernel;

import java.util.SplittableRandom;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;

/** Random viable states off the grid, from which to put a kernel's promise to the test. */
public final class ViableStates {
  private static final int MOST_DRAWS = 10_000_000;

  private ViableStates() {}

  /**
   * Draws a state, uniformly over the viable cells.
   *
   * @param corner whether to put it at a corner of its cell, where the promise is tightest
   */
  public static State draw(TrimKernel kernel, SplittableRandom random, boolean corner) {
    Cells cells = kernel.cells();
    Trims trims = kernel.trims();
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      double x = cells.x(within(cells.grid().columns, random, corner));
      double y = cells.y(within(cells.grid().rows, random, corner));
      double heading = within(trims.headings(), random, corner) * trims.headingCell();
      int number = random.nextInt(trims.count());
      if (kernel.viable(x, y, heading, number)) {
        Trim trim = trims.get(number);
        Vec2 velocity = new Pose(0, 0, heading).apply(new Vec2(trim.vx(), trim.vy()));
        State state = new State(1).set(x, y, velocity.x(), velocity.y());
        state.heading = heading;
        state.extra[0] = trim.omega();
        return state;
      }
    }
    throw new IllegalStateException("the kernel is empty, or nearly so");
  }

  private static double within(int cells, SplittableRandom random, boolean corner) {
    double side = random.nextBoolean() ? 0.5 - 1e-10 : 1e-10 - 0.5;
    return random.nextInt(cells) + (corner ? side : random.nextDouble() - 0.5);
  }
}
