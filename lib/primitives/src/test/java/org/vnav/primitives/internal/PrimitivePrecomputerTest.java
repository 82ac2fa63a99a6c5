package org.vnav.primitives.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.kernel.PrimitiveSolver;

class PrimitivePrecomputerTest {
  private static List<String> warnings(World.Builder builder) {
    World world = builder.build();
    List<String> log = new ArrayList<>();
    PrimitivePrecomputer.warn(world, new PrimitiveSolver(world), log::add);
    return log;
  }

  @Test
  void lostSpeedIsWarnedOfWithItsCauses() {
    assertThat(warnings(Scenes.room(Scenes.ROUND))).isEmpty();
    assertThat(
            warnings(Scenes.room(WheeledRobot.disc(0.1, 0.22, 0, 1, 2, 3)).tracking(Scenes.BOUNDS)))
        .singleElement()
        .asString()
        .contains("gives up 32% of the top speed", "0.15 of 0.22 m/s", "errors in tracking");
  }

  @Test
  void soIsAPassageThatTheCellsMayClose() {
    assertThat(
            warnings(
                Scenes.doorway(WheeledRobot.disc(0.46, 1, 0, 1, 1.5, 3), 0)
                    .mission(Scenes.across())))
        .singleElement()
        .asString()
        .contains("may be out of reach", "the lattice is too coarse");
  }
}
