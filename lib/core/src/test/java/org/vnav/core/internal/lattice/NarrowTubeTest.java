package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.internal.lattice.Drive.hall;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.solver.LatticeChoice;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.core.world.World;

/** A base that takes accelerations, and a door that its wide tube closes. */
class NarrowTubeTest {
  private static final Tracking BOUNDS = new Tracking(50, 0.3, 0.1, 0.05, 0.02, 0.1, 0);
  private static final Vec2 GOAL = new Vec2(4.2, 1.5);
  private static final Kernel DOOR = Solver.solve(door(0.9, BOUNDS));

  private static World door(double width, Tracking bounds) {
    return hall(5, 3, new DoubleIntegrator(0.25, 0.8, 1, 0), bounds)
        .step(0.25)
        .obstacle(Obstacle.fixed("south", Box.of(2.4, 0, 2.6, 1.5 - width / 2)))
        .obstacle(Obstacle.fixed("north", Box.of(2.4, 1.5 + width / 2, 2.6, 3)))
        .mission(Mission.of(new Vec2(0.8, 1), GOAL))
        .build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"output=accel", "output=twist"})
  void theRobotPassesWithEveryErrorAtItsBound(String output) {
    for (int seed = 0; seed < 10; seed++) {
      Drive drive = new Drive(DOOR, 0.8, 1, output);
      Random random = new Random(seed);
      drive.beforeTick =
          () -> {
            if (random.nextInt(60) == 0) {
              drive.base.shuffle(random);
            }
          };
      drive.until(14);
      drive.assertPromiseKept();
      assertThat(drive.truth().x).isGreaterThan(3.5);
    }
  }

  @Test
  void theWideTubeIsKeptWhereItFitsOrIsAskedFor() {
    for (World world :
        List.of(
            door(1.3, BOUNDS),
            door(0.6, BOUNDS),
            door(0.9, BOUNDS.withTube(TubeKind.WIDE)),
            LatticeChoice.plain(door(0.9, BOUNDS)))) {
      assertThat(new Solver(world).margins()).isEqualTo(Tube.margins(world));
    }
    assertThat(new KernelMethod().obstructions(door(0.9, BOUNDS.withTube(TubeKind.WIDE))))
        .singleElement()
        .satisfies(closed -> assertThat(closed.describe()).contains("tracking.tube: narrow"));
  }

  @Test
  void theControllerIsThatOfTheKernelsTube() {
    Tube tube = Tube.of(DOOR.world(), DOOR.margins()).orElseThrow();
    assertThat(tube.isNarrow()).isTrue();
    assertThat(tube.position()).isEqualTo(DOOR.margins().position());
    assertThat(new AccelerationLaw(DOOR).loop().kp()).isEqualTo(tube.positionGain());
  }
}
