package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class FixedBoundTest {
  private static final PhaseTable STILL = PhaseTable.plain(0, 1);

  /** Seed 3 is over 64 tiles wide, and seed 4 as many high. */
  private static World cluttered(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double width = seed == 3 ? 270 : seed == 4 ? 1.6 : random.nextDouble(5, 9);
    double height = seed == 4 ? 270 : seed == 3 ? 1.6 : random.nextDouble(4, 7);
    DoubleIntegrator robot = new DoubleIntegrator(0.15, 1, 1.25, seed == 1 ? 0.4 : 0);
    World.Builder world =
        World.builder(Box.of(0, 0, width, height), seed == 2 ? robot.withTopSpeed(1.3) : robot)
            .step(0.25);
    for (int k = 0; k < width * height / 4; k++) {
      Vec2 at = new Vec2(random.nextDouble(width), random.nextDouble(height));
      world.obstacle(
          Obstacle.fixed(
              "o" + k,
              k % 2 == 0
                  ? new Disc(at, random.nextDouble(0.02, 0.3))
                  : Box.of(at.x(), at.y(), at.x() + random.nextDouble(1), at.y() + 0.1)));
    }
    if (seed % 2 == 0) {
      world.rule(new Rule.SpeedLimit(new Disc(new Vec2(1, 2), 1.5), 0.6));
      world.rule(new Rule.StayHidden("o0", 2, 0.8));
    }
    return world.build();
  }

  private static Space space(World world) {
    return new Space(world, new Solver(world).lattice(), Margins.NONE);
  }

  /** The fixed point by plain passes from the bounds. */
  private static long[][][] kernel(Space space, List<PaintedLayer> layers) {
    long[][][] viable = space.inBounds();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int velocity = 0; velocity < viable.length; velocity++) {
        Sweep sweep = new Sweep(space, layers, 0, velocity, false);
        long[][] old = viable[velocity];
        long[][] plane = new long[old.length][];
        Arrays.setAll(plane, tile -> sweep.connect(tile, old[tile], viable, Tiles.EMPTY));
        changed |= !Grid.differences(old, plane).isEmpty();
        viable[velocity] = plane;
      }
    }
    return viable;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void holdsTheKernelAndLittleElse(int seed) {
    Space space = space(cluttered(seed));
    try (Workers workers = new Workers(2)) {
      List<PaintedLayer> layers = Layers.paint(space, STILL, workers);
      long[][][] bound = FixedBound.sweep(space, layers, workers);
      long[][][] kernel = kernel(space, layers);
      long[][][] inBounds = space.inBounds();
      long viable = 0;
      long spare = 0;
      for (int v = 0; v < kernel.length; v++) {
        assertThat(countBeyond(kernel[v], bound[v])).as("lost at velocity %d", v).isZero();
        assertThat(countBeyond(bound[v], inBounds[v])).as("out of bounds").isZero();
        Sweep sweep = new Sweep(space, layers, 0, v, false);
        for (int tile = 0; space.ny(v) != 0 && tile < bound[v].length; tile++) {
          long[] states = bound[v][tile];
          assertThat(sweep.connect(tile, states, bound, Tiles.EMPTY) == states)
              .as("settled")
              .isTrue();
        }
        viable += Grid.count(kernel[v]);
        spare += v == space.velocity(0, 0) ? 0 : countBeyond(bound[v], kernel[v]);
      }
      assertThat(viable).isPositive();
      // A robot that cannot stop may turn many times before it is caught.
      assertThat(spare).isLessThan(seed == 1 ? viable : viable / 200);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void theSolverFindsTheSameKernelFromIt(double minSpeed) {
    World.Builder world =
        World.builder(Box.of(0, 0, 16, 10), new DoubleIntegrator(0.2, 0.5, 1.125, minSpeed))
            .step(0.25);
    SplittableRandom random = new SplittableRandom(8);
    for (int k = 0; k < 150; k++) {
      Vec2 at = new Vec2(random.nextDouble(16), random.nextDouble(10));
      world.obstacle(Obstacle.fixed("post" + k, new Disc(at, 0.1)));
    }
    TiledKernel solved = TiledKernel.of(Solver.solve(world.build()));
    assertThat(FixedBound.pays(solved.space(), solved.layers())).isTrue();
    long[][][] kernel = kernel(solved.space(), solved.layers());
    for (int v = 0; v < kernel.length; v++) {
      assertThat(Arrays.deepEquals(solved.plane(0, v), kernel[v])).as("velocity %d", v).isTrue();
    }
  }

  private static long countBeyond(long[][] plane, long[][] other) {
    long count = 0;
    for (int tile = 0; tile < plane.length; tile++) {
      count += Tiles.count(Tiles.and(plane[tile], Tiles.not(other[tile])));
    }
    return count;
  }

  @Test
  void isUsedAmongClutterAndNotOnOpenFloor() {
    World.Builder hall =
        World.builder(Box.of(0, 0, 30, 30), new DoubleIntegrator(0.25, 0.5, 2, 0)).step(0.25);
    assertThat(pays(hall.build())).isFalse();
    for (int k = 0; k < 100; k++) {
      hall.obstacle(Obstacle.fixed("post" + k, new Disc(new Vec2(k % 10 * 3, k * 0.3), 0.1)));
    }
    assertThat(pays(hall.build())).isTrue();
  }

  private static boolean pays(World world) {
    Space space = space(world);
    try (Workers workers = new Workers(1)) {
      return FixedBound.pays(space, Layers.paint(space, STILL, workers));
    }
  }
}
