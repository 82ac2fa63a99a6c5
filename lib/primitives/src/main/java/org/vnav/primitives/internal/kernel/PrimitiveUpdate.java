package org.vnav.primitives.internal.kernel;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.LocalRecursion;
import org.vnav.core.internal.solver.Repaint;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * The kernel of a world whose map or still obstacles have changed. It is the one that a whole solve
 * gives, since neither bears on the lattice.
 */
public final class PrimitiveUpdate {
  private PrimitiveUpdate() {}

  /** Solves the whole world only where {@link #locally} cannot do. */
  public static PrimitiveKernel of(PrimitiveKernel earlier, World changed, int threads) {
    KernelStates states = earlier.viable();
    return locally(earlier, changed, threads)
        .orElseGet(
            () ->
                states.isUnsynchronised()
                    ? new UnsynchronisedPrimitives(changed).solveLike(states, threads)
                    : new PrimitiveSolver(changed).solve(threads, fraction -> {}));
  }

  /** Empty if the change spreads to where movers matter, or may cast a shadow that a rule minds. */
  static Optional<PrimitiveKernel> locally(PrimitiveKernel earlier, World changed, int threads) {
    if (changed.rules().stream().anyMatch(Rule.Sight.class::isInstance)) {
      return Optional.empty();
    }
    NodeLayout layout = earlier.layout();
    Keepout still = earlier.free().still();
    Repaint change =
        new Repaint(
            layout.grid(),
            layout::toGrid,
            Keepouts.stillShapes(earlier.world(), layout),
            Keepouts.stillShapes(changed, layout));
    try (Workers workers = new Workers(threads)) {
      FreeMoves free = earlier.free().withStill(Keepouts.again(still, change, layout, workers));
      IntUnaryOperator reach =
          mode -> 1 + earlier.table().from(mode).stream().mapToInt(free::reach).max().orElse(0);
      KernelStates before = earlier.viable();
      return LocalRecursion.update(
              new PrimitiveEdgeTable(free, PhaseTable.plain(0, 1)),
              before,
              change,
              reach,
              free.everNearStarts(),
              workers)
          .map(
              after ->
                  new PrimitiveKernel(
                      changed,
                      earlier.tube(),
                      free,
                      after.states(),
                      earlier.states(),
                      earlier.viableStates() + after.gain() * layout.phases()));
    }
  }
}
