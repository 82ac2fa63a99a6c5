package org.vnav.core.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * The worked example of docs/methods/tracking-proofs.md. The worst known adversary uses only part
 * of the tube, so a simulation need not notice that a term of the proof is missing.
 */
class TubeBoundsTest {
  private static final Tracking PLATFORM = new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.05);

  private final Tube tube = Tube.of(PLATFORM, 1.6);

  private static void assertBound(double actual, double documented) {
    assertThat(actual).isCloseTo(documented, withinPercentage(0.4));
  }

  @Test
  void theLoopHasTheValuesOfTheTable() {
    assertBound(tube.age(), 0.06);
    assertBound(tube.velocityGain(), 6.13);
    assertBound(tube.positionGain(), 7.05);
    assertBound(tube.window(), 0.280);
    assertBound(tube.switchError(), 0.214);
    assertBound(tube.loopVelocity(), 0.169);
    assertBound(tube.loopPosition(), 0.0754);
  }

  @Test
  void theSolverGetsTheBoundsOfTheClaim() {
    Margins margins =
        Tube.margins(
            World.builder(Box.of(0, 0, 9, 9), new DoubleIntegrator(0.2, 1.6, 1.5, 0))
                .tracking(PLATFORM)
                .build());
    assertBound(margins.position(), 0.0754 + 0.28 * 0.28 / 24);
    assertBound(margins.velocity(), 0.169 + 0.28 / 4);
    assertBound(margins.clock(), 0.05);
    assertBound(margins.reserve(), 0.6);
  }

  @Test
  void theTubeStartsAtTheErrorOfTheMeasurement() {
    assertBound(tube.positionAfter(0), 0.01 + 0.28 * 0.28 / 24);
  }

  @Test
  void theLeastReserveCoversTheDisturbanceAndTheFeedback() {
    double reserve = Tube.fullReserve(PLATFORM, 1.6);
    Tube least = Tube.of(new Tracking(50, reserve, 0.1, 0.01, 0.02, 0.04, 0.05), 1.6);
    // R ≥ w + λ V
    assertBound(reserve, 0.1 + least.velocityGain() / 4 * least.loopVelocity());
  }

  @Test
  void theNarrowTubeHasTheValuesOfTheDocs() {
    Tube narrow = Tube.of(PLATFORM.withTube(Tracking.TubeKind.NARROW), 1.6);
    // λ = 0.471 kd uses up the reserve: R = w + λ V, with V = 2 Y / kd and E = Y / kp.
    assertBound(narrow.positionGain(), 0.471 * 0.529 * 6.131 * 6.131);
    assertBound(narrow.loopVelocity(), 2 * 0.531 / 6.131);
    assertBound(narrow.loopPosition(), 0.531 / 9.366);
    Tube firm = Tube.of(PLATFORM.withReserve(1).withTube(Tracking.TubeKind.NARROW), 1.6);
    assertBound(firm.positionGain(), 6.131 * 6.131 / 4);
  }
}
