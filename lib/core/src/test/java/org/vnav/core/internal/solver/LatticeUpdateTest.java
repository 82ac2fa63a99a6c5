package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** A local update gives the bits of a whole solve. */
class LatticeUpdateTest {
  private static final Box BOUNDS = Box.of(-25, -2, 21, 9);
  private static final int CHANGES = 6;

  private static World world(String kind) {
    double leastSpeed = kind.equals("never stops") ? 0.6 : 0;
    World.Builder world =
        World.builder(BOUNDS, new DoubleIntegrator(0.2, 1.6, 1.3, leastSpeed)).step(0.25);
    if (kind.equals("tube and zone")) {
      world.tracking(new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.05));
      world.rule(new Rule.SpeedLimit(Box.of(4, 0, 9, 6), 0.6));
    }
    List<Double> periods =
        kind.equals("one mover")
            ? List.of(3.0)
            : kind.equals("groups") ? List.of(3.0, 4.25) : List.of();
    for (double period : periods) {
      Vec2 hub = new Vec2(period == 3 ? -23 : -12, 0);
      Box wing = new Box(hub.minus(new Vec2(0.5, 0.05)), hub.plus(new Vec2(0.5, 0.05)));
      world.obstacle(new Obstacle("door " + period, wing, new Motion.Rotation(hub, period)));
    }
    return world.build();
  }

  private static Shape shape(SplittableRandom random) {
    Pose at = new Pose(random.nextDouble(-3, 21), random.nextDouble(-2, 9), random.nextDouble(7));
    double size = random.nextDouble(0.1, 2);
    return switch (random.nextInt(3)) {
      case 0 -> new Disc(new Vec2(at.x(), at.y()), size / 2);
      case 1 -> Box.of(at.x(), at.y(), at.x() + size, at.y() + 0.8);
      default -> Box.of(-2 * size, 0, 2 * size, 0.1).moved(at);
    };
  }

  private static World with(World bare, List<Shape> shapes) {
    World.Builder world = bare.toBuilder();
    for (int k = 0; k < shapes.size(); k++) {
      world.obstacle(Obstacle.fixed("shape " + k, shapes.get(k)));
    }
    return world.build();
  }

  private static void assertSame(TiledKernel updated, TiledKernel whole, String what) {
    assertThat(updated.viableStates()).as(what).isEqualTo(whole.viableStates());
    assertThat(Arrays.deepEquals(paint(updated), paint(whole))).as(what).isTrue();
    for (int step = 0; step < Math.min(20, whole.lattice().phases()); step++) {
      for (int velocity = 0; velocity < whole.lattice().velocities(); velocity++) {
        if (!Arrays.deepEquals(updated.plane(step, velocity), whole.plane(step, velocity))) {
          throw new AssertionError(what + ": step " + step + ", velocity " + velocity);
        }
      }
    }
  }

  private static long[][][] paint(TiledKernel kernel) {
    return kernel.fixedLayers().get(0).fixedPlanes();
  }

  /** Each update starts from the last, and adds a shape, takes one away, or does both. */
  @ParameterizedTest
  @ValueSource(strings = {"still", "tube and zone", "never stops", "one mover", "groups"})
  void obstaclesComeAndGo(String kind) {
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0) + kind.hashCode());
    World bare = world(kind);
    List<Shape> shapes = new ArrayList<>(Stream.generate(() -> shape(random)).limit(25).toList());
    TiledKernel kernel = TiledKernel.of(Solver.solve(with(bare, shapes)));
    int local = 0;
    for (int change = 0; change < Integer.getInteger("changes", CHANGES); change++) {
      if (change % 3 != 0) {
        shapes.remove(random.nextInt(shapes.size()));
      }
      if (change % 3 != 1) {
        shapes.add(shape(random));
      }
      Space space = new Space(with(bare, shapes), kernel.lattice(), kernel.margins());
      TiledKernel whole = FixedPoint.solve(space, 1, part -> {});
      Optional<TiledKernel> updated = LatticeUpdate.locally(kernel, space, 1 + change % 2);
      if (updated.isPresent()) {
        assertSame(updated.get(), whole, kind + ", change " + change);
        local++;
      }
      kernel = updated.orElse(whole);
    }
    assertThat(local).isGreaterThanOrEqualTo(bare.movers().isEmpty() ? CHANGES : 1);
  }

  /** A robot that cannot stop is doomed all along a dead end, however far that is from its plug. */
  @Test
  void aChangeSpreadsAsFarAsItMust() {
    List<Shape> walls = List.of(Box.of(0, 4, 18, 4.2), Box.of(0, 5, 18, 5.2));
    World bare = world("never stops");
    World open = with(bare, walls);
    World plugged = with(bare, List.of(walls.get(0), walls.get(1), Box.of(17, 4, 17.2, 5)));
    TiledKernel through = TiledKernel.of(Solver.solve(open));
    TiledKernel deadEnd = TiledKernel.of(Solver.solve(plugged));
    LatticeState entering = through.lattice().nearest(0, new Vec2(1, 4.6), new Vec2(0.8, 0));
    assertThat(List.of(through.viable(entering), deadEnd.viable(entering)))
        .containsExactly(true, false);
    assertSame(
        LatticeUpdate.locally(through, deadEnd.space(), 1).orElseThrow(), deadEnd, "plugged");
    assertSame(LatticeUpdate.locally(deadEnd, through.space(), 1).orElseThrow(), through, "opened");
  }

  @Test
  void aChangeBesideAMoverIsSolvedWhole() {
    World before = world("one mover");
    World after = with(before, List.of(Box.of(-22.2, -1, -22, 1)));
    TiledKernel earlier = TiledKernel.of(Solver.solve(before));
    assertSame(LatticeUpdate.of(earlier, after, 1), TiledKernel.of(Solver.solve(after)), "beside");
  }
}
