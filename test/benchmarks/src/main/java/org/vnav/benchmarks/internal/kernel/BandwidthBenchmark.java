package org.vnav.benchmarks.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.Sweep;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;

/**
 * The sweep on its worst input, beside a plain copy of memory. Every tile is random, so none is
 * shared or skipped and all nine controls are tried; the planes are far larger than any cache.
 */
public final class BandwidthBenchmark {
  private BandwidthBenchmark() {}

  public static void main(String[] args) {
    World world =
        World.builder(Box.of(0, 0, 200, 200), new DoubleIntegrator(0.2, 1, 1.5, 0))
            .step(0.25)
            .build();
    Space space = new Space(world, new Solver(world).lattice(), Margins.NONE);
    SplittableRandom random = new SplittableRandom(1);
    long[][][] next = new long[space.lattice.velocities()][space.grid.tiles()][Tiles.ROWS];
    for (long[][] plane : next) {
      for (long[] tile : plane) {
        // One bit in eight, so that no few controls cover a tile.
        Arrays.setAll(tile, row -> random.longs(3).reduce(-1, (a, b) -> a & b));
      }
    }
    long[][][] result = new long[next.length][space.grid.tiles()][];
    double bytes = 8.0 * Tiles.ROWS * space.grid.tiles() * next.length;
    long[][] from = new long[64][(int) (bytes / 8 / 64)];
    long[][] to = new long[64][from[0].length];
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      double copy =
          Bench.median(
              9,
              () ->
                  Bench.seconds(
                      () ->
                          workers.forEach(
                              from.length,
                              k -> System.arraycopy(from[k], 0, to[k], 0, to[k].length))));
      double sweep =
          Bench.median(
              5,
              () ->
                  Bench.seconds(
                      () ->
                          workers.forEach(
                              next.length,
                              velocity -> sweep(space, velocity, next, result[velocity]))));
      Bench.row("copy:  %.1f GB/s read and written", 2 * bytes / copy / 1e9);
      Bench.row(
          "sweep: %.1f billion states/s; %.1f GB/s counting each bit once in and once out (%.0f%% of the copy),"
              + " %.1f GB/s counting all nine reads (%.0f%%)",
          8 * bytes / sweep / 1e9,
          2 * bytes / sweep / 1e9,
          100 * copy / sweep,
          10 * bytes / sweep / 1e9,
          500 * copy / sweep);
    }
  }

  private static void sweep(Space space, int velocity, long[][][] next, long[][] into) {
    Sweep sweep = new Sweep(space, List.of(), 0, velocity, false);
    for (int tile = 0; tile < into.length; tile++) {
      // From the second run on, the result equals the stored tile and nothing is allocated.
      into[tile] =
          sweep.connect(tile, Tiles.FULL, next, into[tile] == null ? Tiles.EMPTY : into[tile]);
    }
  }
}
