package org.vnav.primitives.internal.tube;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Pose;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.table.Maneuver;

class TrackingLawTest {
  private record Standing(Pose pose) implements Desired {
    @Override
    public Pose poseAt(double time) {
      return pose;
    }

    @Override
    public Maneuver.Rates ratesAt(double time) {
      return Maneuver.Rates.REST;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, -3})
  void aWaitingRobotIsToldExactlyZeroHoweverOftenItHasTurnedRound(int turns) {
    WheeledTube tube =
        new WheeledTube(
            Scenes.LONG, DriveErrors.of(Scenes.room(Scenes.LONG).tracking(Scenes.BOUNDS).build()));
    Pose measured = new Pose(1, 1, 3.01 + 2 * Math.PI * turns);
    Enclosure state = new Enclosure(tube, 0, measured, Maneuver.Rates.REST);
    assertThat(new TrackingLaw(tube).command(state, new Standing(new Pose(1, 1, 3))).isRest())
        .isTrue();
  }
}
