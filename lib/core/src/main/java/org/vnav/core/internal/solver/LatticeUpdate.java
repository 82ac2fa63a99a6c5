package org.vnav.core.internal.solver;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnav.core.internal.Workers;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * The kernel of a world whose map or still obstacles have changed, on the lattice that it had. It
 * is the one that a whole solve gives.
 */
public final class LatticeUpdate {
  private LatticeUpdate() {}

  /** Solves the whole world only where {@link #locally} cannot do. */
  public static TiledKernel of(TiledKernel earlier, World changed, int threads) {
    Space space = new Space(changed, earlier.lattice(), earlier.margins());
    return locally(earlier, space, threads)
        .orElseGet(
            () ->
                earlier.states().isUnsynchronised()
                    ? new UnsynchronisedLattice(space).solveLike(earlier.states(), threads)
                    : FixedPoint.solve(space, threads, fraction -> {}));
  }

  /** Empty if the change spreads to where movers matter, or may cast a shadow that a rule minds. */
  static Optional<TiledKernel> locally(TiledKernel earlier, Space space, int threads) {
    if (space.world.rules().stream().anyMatch(Rule.Sight.class::isInstance)) {
      return Optional.empty();
    }
    try (Workers workers = new Workers(threads)) {
      Layers painter = Layers.ofFixed(space, workers);
      Repaint change =
          new Repaint(
              space.grid, space::toGrid, earlier.world().fixedShapes(), space.world.fixedShapes());

      List<PaintedLayer> fixed =
          earlier.fixedLayers().stream()
              .map(
                  each ->
                      each.rule() == PaintedLayer.COLLISION ? painter.again(each, change) : each)
              .toList();
      BitSet nearMovers = new BitSet();
      earlier.layers().stream()
          .filter(layer -> !layer.fixed())
          .forEach(layer -> nearMovers.or(layer.everNear()));
      return LocalRecursion.update(
              FixedPoint.ofFixed(space, fixed),
              earlier.states(),
              change,
              velocity -> space.lattice.levels() + 2,
              nearMovers,
              workers)
          .map(
              after ->
                  new TiledKernel(
                      space,
                      fixed,
                      IntStream.range(0, after.states().groups().size())
                          .mapToObj(earlier::layersOf)
                          .toList(),
                      after.states(),
                      earlier.viableStates() + after.gain() * space.lattice.phases()));
    }
  }
}
