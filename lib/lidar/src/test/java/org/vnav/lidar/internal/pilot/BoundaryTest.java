package org.vnav.lidar.internal.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.robot.DifferentialDrive;

class BoundaryTest {
  private static final double H = 1e-6;

  private final Random random = new Random(1);
  private final ViabilityPilot pilot = new ViabilityPilot(DifferentialDrive.PAPER);

  @Test
  void theRateIsTheFiniteDifferenceOfTheBoundaryAlongTheMotion() {
    for (int k = 0; k < 1000; k++) {
      Boundary line =
          new Boundary(random.nextDouble(-2, 2), random.nextDouble(5), random.nextDouble(0.1, 2));
      double heading = random.nextDouble(-1, 1);
      double v = random.nextDouble(5);
      double w = random.nextDouble(-9, 9);
      double a = random.nextDouble(-9, 9);
      double dx = H * v * Math.cos(heading);
      double dy = H * v * Math.sin(heading);
      double ahead = line.value(dx, dy, heading + H * w, v + H * a);
      double behind = line.value(-dx, -dy, heading - H * w, v - H * a);
      assertThat(line.rate(heading, v, w, a)).isCloseTo((ahead - behind) / (2 * H), within(1e-6));
    }
  }

  @Test
  void theValueIsThePapersButItsGradientInHeadingIsNot() {
    // The paper's line y = a x + c, with y forward, x and the heading to the right.
    double a = 0.7;
    double c = 3;
    double root = Math.sqrt(a * a + 1);
    Boundary line = new Boundary(Math.atan(a), c / root, 0.5);
    assertThat(line.value(0.4, -0.2, 0, 4))
        .isCloseTo(4 * 0.5 / root - (a * 0.2 - 0.4 + c) / root, within(1e-12));
    // (19) gives 0 here.
    double slope = (line.value(0, 0, H, 4) - line.value(0, 0, -H, 4)) / (2 * H);
    assertThat(slope).isCloseTo(4 * 0.5 * a / root, within(1e-6));
  }

  @Test
  void headOnItTurnsAtTheRateThatTheConeNeeds() {
    // With ν = 0 and θ = ω Δt: cos θ = t_set ω sin θ.
    double w = Math.abs(pilot.nearestViable(new Boundary(0, 1, 0.5), new Twist(4, 0), 0));
    assertThat(0.5 * w * Math.tan(0.05 * w)).isCloseTo(1, within(1e-3));
  }

  @Test
  void noViableTurnRateIsNearerToTheGoalsThanTheChosenOne() {
    for (int k = 0; k < 200; k++) {
      Boundary line = new Boundary(random.nextDouble(-1.5, 1.5), 1, 0.5);
      Twist velocity = new Twist(4, random.nextDouble(-5, 5));
      double wanted = random.nextDouble(-6, 6);
      double chosen = pilot.nearestViable(line, velocity, wanted);
      assertThat(pilot.steers(line, velocity, chosen)).isTrue();
      double nearest = Double.POSITIVE_INFINITY;
      for (int step = -1500; step <= 1500; step++) {
        if (pilot.steers(line, velocity, step / 100.0)) {
          nearest = Math.min(nearest, Math.abs(step / 100.0 - wanted));
        }
      }
      assertThat(Math.abs(chosen - wanted)).isLessThan(nearest + 1e-3);
    }
  }

  @Test
  void theMonitorBrakesJustEnoughWhenSteeringIsNotEnough() {
    Boundary wall = new Boundary(0.2, 1, 0.5);
    Twist velocity = new Twist(4, 0);
    double speed = pilot.brake(wall, velocity, new Twist(4, -1));
    assertThat(speed).isBetween(1.0, 3.9);
    assertThat(pilot.monitor(wall, velocity, new Twist(speed, -1))).isCloseTo(0, within(1e-9));
    assertThat(pilot.brake(wall, velocity, new Twist(2.5, -8))).isEqualTo(2.5);
  }
}
