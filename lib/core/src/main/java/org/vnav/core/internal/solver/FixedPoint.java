package org.vnav.core.internal.solver;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;

/**
 * The {@link Recursion} for a holonomic robot, whose modes are velocities and whose edges are arcs
 * of one step: {@code K[t][v] = OR over u of (Free[t][v][u] AND shift(K[t+1][v+u]))}.
 */
public final class FixedPoint implements EdgeTable {
  private final Space space;
  private final List<PaintedLayer> layers;
  private final List<PaintedLayer> fixed;

  private FixedPoint(Space space, List<PaintedLayer> layers) {
    this.space = space;
    this.layers = layers;
    fixed = layers.stream().filter(PaintedLayer::fixed).toList();
  }

  /** Computes a kernel, telling {@code progress} a rising estimate of the fraction done. */
  public static TiledKernel solve(Space space, int threads, DoubleConsumer progress) {
    try (Workers workers = new Workers(threads)) {
      progress.accept(0);
      TiledKernel kernel =
          new FixedPoint(space, Layers.paint(space, workers)).solve(workers, progress);
      progress.accept(1);
      return kernel;
    }
  }

  /** Computes the kernel of some layers that are painted already. */
  public static TiledKernel solve(Space space, List<PaintedLayer> layers, Workers workers) {
    return new FixedPoint(space, layers).solve(workers, fraction -> {});
  }

  private TiledKernel solve(Workers workers, DoubleConsumer progress) {
    List<long[][][]> phases = Recursion.solve(this, workers, progress);
    return new TiledKernel(
        space,
        layers,
        phases.stream().map(StateSet::new).toList(),
        Recursion.count(phases, workers));
  }

  @Override
  public Grid grid() {
    return space.grid;
  }

  @Override
  public int prefix() {
    return space.lattice.prefix();
  }

  @Override
  public int cycle() {
    return space.lattice.cycle();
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
  public Fanout leaving(int phase, int velocity, boolean withMovers, Successors later) {
    Sweep sweep = new Sweep(space, withMovers ? layers : fixed, phase, velocity, false);
    long[][][] next = later.viable(1);
    return new Fanout() {
      @Override
      public BitSet affected() {
        return sweep.affectedBy(later.changed(1));
      }

      @Override
      public void markNearMovers(BitSet tiles) {
        sweep.markNearMovers(phase, tiles);
      }

      @Override
      public long[] narrow(int tile, long[] states) {
        return sweep.connect(tile, states, next, Tiles.EMPTY);
      }
    };
  }
}
