package org.vnav.primitives.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Maneuver.Rates;
import org.vnav.primitives.internal.tube.DriveErrors;
import org.vnav.primitives.internal.tube.WheeledTube;

/** A robot that has crept along the x axis. */
class CreepLimitTest {
  private final CreepLimit limit =
      new CreepLimit(
          new WheeledTube(
              Scenes.ROUND,
              DriveErrors.of(Scenes.room(Scenes.ROUND).tracking(Scenes.BOUNDS).build())),
          () -> OptionalDouble.of(0));

  @Test
  void itTurnsBrisklyAwayAndNotBack() {
    Rates left = limit.ration(0, new Rates(0, 0.1));
    assertThat(left.turnRate()).isGreaterThan(0.5);
    limit.took(left);
    assertThat(limit.ration(0.1, new Rates(0, -1))).isEqualTo(Rates.REST);
    assertThat(limit.allows(0.1, Maneuver.spin(1, -0.2))).isFalse();
    assertThat(limit.allows(0.1, Maneuver.spin(1, 0.2))).isTrue();
  }

  @Test
  void itDoesNotTurnTowardsWhereItHasCrept() {
    assertThat(limit.ration(-1, new Rates(0, 1))).isEqualTo(Rates.REST);
    assertThat(limit.ration(-1, new Rates(0, -1))).isEqualTo(new Rates(0, -1));
  }

  @Test
  void rollingOnAndFacingAwayAreNotRationed() {
    assertThat(limit.ration(0, new Rates(0.2, 0.01))).isEqualTo(new Rates(0.2, 0.01));
    assertThat(limit.ration(2, new Rates(0, -0.01))).isEqualTo(new Rates(0, -0.01));
  }
}
