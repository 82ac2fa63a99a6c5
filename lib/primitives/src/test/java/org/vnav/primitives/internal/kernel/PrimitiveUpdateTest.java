package org.vnav.primitives.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** A local update gives the bits of a whole solve. */
class PrimitiveUpdateTest {
  private static final int CHANGES = 3;

  private static World with(World bare, List<Shape> shapes) {
    World.Builder world = bare.toBuilder();
    for (int k = 0; k < shapes.size(); k++) {
      world.obstacle(Obstacle.fixed("shape " + k, shapes.get(k)));
    }
    return world.build();
  }

  private static Shape shape(SplittableRandom random) {
    Pose at = new Pose(random.nextDouble(15, 20), random.nextDouble(0, 3), random.nextDouble(7));
    return Box.of(0, 0, random.nextDouble(0.1, 1.5), 0.3).moved(at);
  }

  /** Each update starts from the last, and adds a shape, takes one away, or does both. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void obstaclesComeAndGo(boolean mover) {
    Polygon body = Polygon.of(Box.of(-0.25, -0.2, 0.3, 0.2).corners());
    World.Builder hall =
        World.builder(
            Box.of(mover ? 0 : 13, 0, 21, 3), WheeledRobot.polygon(body, 0.6, 0.2, 1, 1.5, 3));
    if (mover) {
      Motion turn = new Motion.Rotation(new Vec2(0.5, 0.5), 1);
      hall.obstacle(new Obstacle("fan", new Disc(new Vec2(0.55, 0.5), 0.1), turn));
    } else {
      hall.tracking(
          new Tracking(
              50,
              0,
              0,
              0.03,
              0.02,
              0.04,
              0.05,
              Tracking.Commanded.VELOCITY,
              0.05,
              0.02,
              0.02,
              0.03));
    }
    World bare = hall.build();
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0));
    List<Shape> shapes = new ArrayList<>(Stream.generate(() -> shape(random)).limit(4).toList());
    PrimitiveKernel kernel = new PrimitiveSolver(with(bare, shapes)).solve(1, part -> {});
    for (int change = 0; change < Integer.getInteger("changes", CHANGES); change++) {
      if (change % 3 != 0) {
        shapes.remove(random.nextInt(shapes.size()));
      }
      if (change % 3 != 1) {
        shapes.add(shape(random));
      }
      World changed = with(bare, shapes);
      PrimitiveKernel whole = new PrimitiveSolver(changed).solve(1, part -> {});
      kernel = PrimitiveUpdate.locally(kernel, changed, 1 + change % 2).orElseThrow();
      assertThat(Arrays.deepEquals(bits(kernel), bits(whole))).as("change " + change).isTrue();
    }
  }

  private static Object[] bits(PrimitiveKernel kernel) {
    Object[] planes =
        IntStream.range(0, kernel.layout().phases() * kernel.table().modes())
            .mapToObj(k -> kernel.plane(k / kernel.table().modes(), k % kernel.table().modes()))
            .toArray();
    return new Object[] {planes, kernel.free().still().painting().planes(), kernel.viableStates()};
  }
}
