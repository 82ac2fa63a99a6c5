package org.vnav.core.internal.pilot;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.vnav.core.control.Pilot;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Pilots that look one step ahead: u* = argmin over R(s) of C(g(s, u)), in Algorithm 3. */
public final class Reactive implements Pilot {
  private interface Cost {
    double of(LatticeState next, int control);
  }

  /** Weighs a tie-break against a cost. */
  private static final double SLIGHT = 1e-4;

  /** The most steps for which the place of a subject is worked out ahead. */
  private static final int KEPT_PLACES = 100_000;

  private final Cost cost;
  private final LatticeState next = new LatticeState();

  private Reactive(Cost cost) {
    this.cost = cost;
  }

  /** Slows down, and stays at rest while it may. */
  public static Pilot brake() {
    return new Reactive((next, control) -> energy(next) + SLIGHT * effort(control));
  }

  /** The least change of velocity, and of equal changes the one that keeps most speed. */
  public static Pilot steady() {
    return new Reactive((next, control) -> effort(control) - SLIGHT * Math.sqrt(energy(next)));
  }

  /**
   * Brings the point at which the robot could stop nearest to a goal. The position alone would make
   * it swing through the goal for ever.
   */
  public static Pilot toward(Lattice lattice, Vec2 goal) {
    return new Reactive(
        (next, control) -> {
          double dx = (lattice.position(next.i, next.nx) - goal.x()) / lattice.cell();
          double dy = (lattice.position(next.j, next.ny) - goal.y()) / lattice.cell();
          // Braking from level n takes n²/2 cells.
          double stopX = dx + next.nx * Math.abs(next.nx) / 2.0;
          double stopY = dy + next.ny * Math.abs(next.ny) / 2.0;
          return Math.sqrt(stopX * stopX + stopY * stopY) + SLIGHT * effort(control);
        });
  }

  /** Farthest from the first rule's subject; without one from the first mover, or from a point. */
  public static Pilot farthest(Kernel kernel, Vec2 fallback) {
    World world = kernel.world();
    Lattice lattice = kernel.lattice();
    Obstacle subject =
        world.rules().stream()
            .filter(Rule.Sight.class::isInstance)
            .map(rule -> world.subject((Rule.Sight) rule))
            .findFirst()
            .or(() -> world.movers().stream().findFirst())
            .orElse(null);
    Vec2[] places = new Vec2[lattice.repeats() ? Math.min(lattice.phases(), KEPT_PLACES) : 0];
    double ahead = subject == null ? 0 : TiledKernel.of(kernel).ahead(subject);
    LongFunction<Vec2> placeAt =
        step -> subject == null ? fallback : subject.centerAt(step * lattice.step() + ahead);
    Arrays.setAll(places, placeAt::apply);
    return new Reactive(
        (next, control) -> {
          long step = lattice.earliest(next.step);
          Vec2 place = step < places.length ? places[(int) step] : placeAt.apply(step);
          double dx = lattice.position(next.i, next.nx) - place.x();
          double dy = lattice.position(next.j, next.ny) - place.y();
          return -(dx * dx + dy * dy);
        });
  }

  /** Each viable control with the same chance. */
  public static Pilot random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Reactive((next, control) -> random.nextDouble());
  }

  private static int energy(LatticeState state) {
    return state.nx * state.nx + state.ny * state.ny;
  }

  private static int effort(int control) {
    return Math.abs(Controls.x(control)) + Math.abs(Controls.y(control));
  }

  @Override
  public int choose(LatticeState state, int controls) {
    int best = Integer.numberOfTrailingZeros(controls);
    double least = Double.POSITIVE_INFINITY;
    for (int rest = controls; rest != 0; rest &= rest - 1) {
      int control = Integer.numberOfTrailingZeros(rest);
      double value = cost.of(next.set(state).advance(control), control);
      if (value < least) {
        least = value;
        best = control;
      }
    }
    return best;
  }
}
