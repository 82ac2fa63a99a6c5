package org.vnav.benchmarks.internal.wheeled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** A few of the soaks' runs. */
class WheeledEvidenceTest {
  private static final World DOORWAY = Bench.world("wheeled/doorway");

  private static SolvedWorld.Run atTheWorst(World world, double seconds) {
    return SolvedWorld.run(SolvedWorld.of(world).setup(1).withSetting("errors", "worst"), seconds);
  }

  @Test
  void theFootprintPassesADoorwayBetweenTwoOfTheLatticesHeadings() {
    SolvedWorld.Run run = atTheWorst(DoorwayBenchmark.world(DOORWAY, 1, 0.12, new Random(1)), 0);
    assertThat(run.violated() || run.lapsed()).as(run.faults()).isFalse();
    assertThat(run.arrival()).isFinite();
    assertThat(run.tubeShare()).isBetween(0.2, 1.0);
  }

  @Test
  void aJackalPassesTheRevolvingDoorWithRoomToSpare() {
    World door = Bench.world("wheeled/revolving_door");
    // A third more position_error widens the tube by 28 mm.
    Tracking poorer =
        new Tracking(
            50, 0, 0, 0.04, 0.02, 0.04, 0.05, Tracking.Commanded.VELOCITY, 0.05, 0.02, 0.02, 0.03);
    SolvedWorld.Run run = atTheWorst(door.toBuilder().tracking(poorer).build(), 18);
    assertThat(run.violated() || run.lapsed()).as(run.faults()).isFalse();
    assertThat(run.arrival()).as(run.faults()).isFinite();
  }

  @Test
  void theEnclosingDiscDoesNotPassTheDoorway() {
    WheeledRobot disc = WheeledRobot.disc(DOORWAY.robot().radius(), 1, 0.3, 1, 1.5, 3);
    SolvedWorld.Run run = atTheWorst(DOORWAY.toBuilder().robot(disc).build(), 20);
    assertThat(run.arrival()).isInfinite();
    assertThat(run.outcome().failures()).anyMatch(line -> line.contains("out of reach"));
  }

  @Test
  void aHostileCommanderCrashesOnlyWithoutTheGuard() {
    SolvedWorld solved = SolvedWorld.of(DOORWAY);
    for (long seed = 0; seed < 3; seed++) {
      Setup setup =
          solved.setup(seed).withSetting("errors", "worst").withSetting("commander", "hostile");
      SolvedWorld.Run guarded = SolvedWorld.run(setup, 30);
      assertThat(guarded.violated() || guarded.lapsed()).as(guarded.faults()).isFalse();
      assertThat(SolvedWorld.run(setup.withoutGuard(), 30).outcome().verdict().safe()).isFalse();
    }
  }
}
