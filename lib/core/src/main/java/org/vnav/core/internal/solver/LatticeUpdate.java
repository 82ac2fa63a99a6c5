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
              space.grid,
              space::toGrid,
              painter.growth(),
              earlier.world().fixedShapes(),
              space.world.fixedShapes());
      List<PaintedLayer> fixed =
          earlier.fixedLayers().stream()
              .map(
                  each ->
                      each.rule() == PaintedLayer.COLLISION ? painter.again(each, change) : each)
              .toList();
      List<long[][][]> phases = phasesOf(earlier.states());
      return LocalRecursion.update(
              FixedPoint.ofFixed(space, fixed),
              phases,
              change,
              space.lattice.levels() + 2,
              nearMovers(earlier),
              workers)
          .map(updated -> assemble(earlier, space, fixed, updated));
    }
  }

  /** All phases of a plain kernel, or else the base, which the groups' own tiles overrule. */
  private static List<long[][][]> phasesOf(KernelStates states) {
    GroupStates first = states.isPlain() ? states.groups().get(0) : null;
    return first == null
        ? List.<long[][][]>of(states.base())
        : IntStream.range(0, first.table().phases()).mapToObj(first::at).toList();
  }

  private static BitSet nearMovers(TiledKernel kernel) {
    BitSet tiles = new BitSet();
    kernel.layers().stream().filter(layer -> !layer.fixed()).forEach(l -> tiles.or(l.everNear()));
    if (!kernel.states().isPlain()) {
      for (GroupStates group : kernel.states().groups()) {
        IntStream.range(0, group.slots()).map(group::tile).forEach(tiles::set);
      }
    }
    return tiles;
  }

  private static TiledKernel assemble(
      TiledKernel earlier, Space space, List<PaintedLayer> fixed, List<long[][][]> phases) {
    KernelStates before = earlier.states();
    long[][][] old = phasesOf(before).get(0);
    long gain =
        IntStream.range(0, old.length)
            .mapToLong(velocity -> Recursion.gain(old[velocity], phases.get(0)[velocity]))
            .sum();
    return new TiledKernel(
        space,
        fixed,
        IntStream.range(0, before.groups().size()).mapToObj(earlier::layersOf).toList(),
        before.isPlain()
            ? KernelStates.plain(space.world, space.grid, space.lattice.prefix(), phases)
            : new KernelStates(space.grid, phases.get(0), before.groups()),
        earlier.viableStates() + gain * space.lattice.phases());
  }
}
