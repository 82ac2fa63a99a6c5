package org.vnav.primitives.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.table.MotionPrimitive;

class PrimitiveSolverTest {
  /** A bar that turns for ever, and a press that shuts a corner for good. */
  private static final World WORLD =
      World.builder(Box.of(0, 0, 3.6, 1.8), Scenes.box(0.4, 0.3))
          .step(0.5)
          .obstacle(
              new Obstacle(
                  "bar", Box.of(2.4, 0.85, 3.4, 0.95), new Motion.Rotation(new Vec2(2.9, 0.9), 3)))
          .obstacle(
              new Obstacle(
                  "press",
                  Box.of(0, 1.5, 1, 3),
                  new Motion.Waypoints(
                      List.of(
                          new Motion.Waypoint(0, Vec2.ZERO),
                          new Motion.Waypoint(2, new Vec2(0, -1.5))),
                      false)))
          .build();

  private static final PrimitiveKernel KERNEL = Scenes.solve(WORLD);

  /** The tiles and the test of one node are separate code, and must give the same answer. */
  @Test
  void aNodeIsViableExactlyIfAFreePrimitiveLeadsToAViableOne() {
    SplittableRandom random = new SplittableRandom(1);
    int viable = 0;
    int doomed = 0;
    for (int k = 0; k < 100_000; k++) {
      PoseNode node =
          new PoseNode(
              random.nextInt(20),
              random.nextInt(76),
              random.nextInt(40),
              random.nextInt(KERNEL.table().modes()));
      List<MotionPrimitive> moves = KERNEL.table().from(node.mode());
      boolean expected = moves.stream().anyMatch(move -> KERNEL.allows(node, move));
      if (KERNEL.viable(node) != expected) {
        throw new AssertionError(node + " should " + (expected ? "" : "not ") + "be viable");
      }
      viable += expected ? 1 : 0;
      doomed +=
          !expected && k < 10_000 && moves.stream().anyMatch(move -> KERNEL.isFree(node, move))
              ? 1
              : 0;
    }
    assertThat(viable).isGreaterThan(5000);
    assertThat(doomed).isGreaterThan(50);
  }

  @Test
  void threadsDoNotChangeIt() {
    PrimitiveKernel alone = new PrimitiveSolver(WORLD).solve(1, fraction -> {});
    assertThat(Arrays.deepEquals(planes(alone), planes(KERNEL))).isTrue();
  }

  @Test
  void tablesOfAnotherRobotAreRefused() {
    PrimitiveSolver wider =
        new PrimitiveSolver(WORLD.toBuilder().robot(Scenes.box(0.4, 0.32)).build());
    assertThatThrownBy(() -> wider.restore(KERNEL.tables()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("other primitives or margins");
  }

  @Test
  void aCycleThatIsTooLongIsRefusedAtOnce() {
    World endless =
        WORLD.toBuilder()
            .obstacle(
                new Obstacle(
                    "fan", Box.of(1, 1, 1.1, 1.1), new Motion.Rotation(new Vec2(2, 1), 7.00001)))
            .build();
    assertThatThrownBy(() -> new PrimitiveSolver(endless))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("phases");
  }

  private static Object[] planes(PrimitiveKernel kernel) {
    int modes = kernel.table().modes();
    return IntStream.range(0, kernel.layout().phases() * modes)
        .mapToObj(k -> kernel.plane(k / modes, k % modes))
        .toArray();
  }
}
