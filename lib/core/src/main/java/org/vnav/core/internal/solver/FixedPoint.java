package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Phasing;

/**
 * The {@link Recursion} for a holonomic robot, whose modes are velocities and whose edges are arcs
 * of one step: {@code K[t][v] = OR over u of (Free[t][v][u] AND shift(K[t+1][v+u]))}.
 */
public final class FixedPoint implements GroupEdges {
  private final Space space;
  private final PhaseTable table;
  private final List<PaintedLayer> layers;
  private final List<PaintedLayer> fixed;

  private FixedPoint(Space space, PhaseTable table, List<PaintedLayer> layers) {
    this.space = space;
    this.table = table;
    this.layers = layers;
    fixed = layers.stream().filter(PaintedLayer::fixed).toList();
  }

  /** Computes a kernel, telling {@code progress} a rising estimate of the fraction done. */
  public static TiledKernel solve(Space space, int threads, DoubleConsumer progress) {
    return solve(space, Sizing.phasing(space), threads, progress);
  }

  /** The same in a given layout. */
  static TiledKernel solve(Space space, Phasing phasing, int threads, DoubleConsumer progress) {
    try (Workers workers = new Workers(threads)) {
      progress.accept(0);
      PhaseTable plain = PhaseTable.plain(space.lattice.prefix(), space.lattice.cycle());
      TiledKernel kernel =
          phasing.isPlain()
              ? new FixedPoint(space, plain, Layers.paint(space, plain, workers))
                  .solve(workers, progress)
              : solveGroups(space, phasing, workers, progress);
      progress.accept(1);
      return kernel;
    }
  }

  private TiledKernel solve(Workers workers, DoubleConsumer progress) {
    List<long[][][]> phases = Recursion.solve(this, workers, progress);
    return TiledKernel.plain(space, layers, phases, Recursion.count(phases, workers));
  }

  private static TiledKernel solveGroups(
      Space space, Phasing phasing, Workers workers, DoubleConsumer progress) {
    List<PaintedLayer> fixed = Layers.fixed(space, phasing.groups(), workers);
    long[][][] base = solveFixed(space, fixed, workers, part -> progress.accept(0.2 * part));
    KernelBytes bytes = new KernelBytes(space.world, space.lattice, space.margins);
    Function<MoverGroup, FixedPoint> painter =
        group -> {
          PhaseTable table = bytes.tableThatFits(phasing, group);
          return of(space, table, Layers.changing(space, group, table, workers), fixed);
        };
    GroupSolver.Solution<FixedPoint> solution =
        new GroupSolver<>(space.world, space.grid, base, painter, workers)
            .solve(
                phasing.groups(),
                space.lattice.phases(),
                part -> progress.accept(0.2 + 0.7 * part));
    return new TiledKernel(
        space,
        fixed,
        solution.edges().stream().map(FixedPoint::changing).toList(),
        solution.states(),
        solution.count());
  }

  private static long[][][] solveFixed(
      Space space, List<PaintedLayer> fixed, Workers workers, DoubleConsumer progress) {
    return Recursion.solveFixed(ofFixed(space, fixed), workers, progress);
  }

  /** The edges of some fixed layers alone. */
  static FixedPoint ofFixed(Space space, List<PaintedLayer> fixed) {
    return new FixedPoint(space, PhaseTable.plain(0, 1), fixed);
  }

  private static FixedPoint of(
      Space space, PhaseTable table, List<PaintedLayer> changing, List<PaintedLayer> fixed) {
    return new FixedPoint(space, table, Stream.concat(changing.stream(), fixed.stream()).toList());
  }

  /**
   * What a kernel would be without some of its layers, for finding out what closes a way. Its
   * groups are not proved to be apart, and its states are not counted.
   */
  public static TiledKernel without(
      TiledKernel kernel, List<PaintedLayer> ignored, Workers workers) {
    Space space = kernel.space();
    UnaryOperator<List<PaintedLayer>> kept =
        layers -> layers.stream().filter(layer -> !ignored.contains(layer)).toList();
    List<PaintedLayer> fixed = kept.apply(kernel.fixedLayers());
    long[][][] base = solveFixed(space, fixed, workers, part -> {});
    List<List<PaintedLayer>> changing = new ArrayList<>();
    List<GroupStates> groups = new ArrayList<>();
    for (GroupStates group : kernel.states().groups()) {
      FixedPoint edges =
          of(space, group.table(), kept.apply(kernel.layersOf(groups.size())), fixed);
      List<long[][][]> phases = Recursion.solve(edges, base, workers, part -> {});
      changing.add(edges.changing());
      GroupStates states =
          GroupStates.compact(group.group(), group.table(), space.grid, edges.near(), base, phases);
      groups.add(group.ahead() == 0 ? states : states.ahead(group.ahead()));
    }
    return new TiledKernel(space, fixed, changing, new KernelStates(space.grid, base, groups), 0);
  }

  private List<PaintedLayer> changing() {
    return layers.stream().filter(layer -> !layer.fixed()).toList();
  }

  @Override
  public int reach() {
    return space.lattice.levels() + 1;
  }

  @Override
  public BitSet near() {
    BitSet tiles = new BitSet();
    changing().forEach(layer -> tiles.or(layer.everNear()));
    return tiles;
  }

  @Override
  public Hindrance hindrance() {
    List<PaintedLayer> ever = changing().stream().map(PaintedLayer::ever).toList();
    return (velocity, tile, states, lost) ->
        new Sweep(space, ever, 0, velocity, false).hindered(tile, states, lost);
  }

  @Override
  public Grid grid() {
    return space.grid;
  }

  @Override
  public PhaseTable table() {
    return table;
  }

  @Override
  public int longest() {
    return 1;
  }

  @Override
  public boolean hasMovers() {
    return fixed.size() < layers.size();
  }

  @Override
  public long[][][] candidates() {
    return space.inBounds();
  }

  @Override
  public Bound bound(Workers workers) {
    return FixedBound.pays(space, fixed)
        ? new Bound(FixedBound.sweep(space, fixed, workers), velocity -> space.ny(velocity) != 0)
        : GroupEdges.super.bound(workers);
  }

  @Override
  public Fanout leaving(int scene, int velocity, boolean withMovers, Successors later) {
    Sweep sweep = new Sweep(space, withMovers ? layers : fixed, scene, velocity, false);
    long[][][] next = later.viable(1);
    return new Fanout() {
      @Override
      public BitSet affected() {
        return sweep.affectedBy(later.changed(1));
      }

      @Override
      public void markNearMovers(BitSet tiles) {
        sweep.markNearMovers(tiles);
      }

      @Override
      public long[] narrow(int tile, long[] states) {
        return sweep.connect(tile, states, next, Tiles.EMPTY);
      }
    };
  }
}
