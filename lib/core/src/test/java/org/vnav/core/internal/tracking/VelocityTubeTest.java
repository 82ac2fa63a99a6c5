package org.vnav.core.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.Commanded;
import org.vnav.core.world.World;

class VelocityTubeTest {
  private static final DoubleIntegrator ROBOT =
      new DoubleIntegrator(0.25, 0.8, 1, 0).withTopSpeed(1);
  private static final Tracking TYPICAL =
      new Tracking(50, 0, 0, 0.075, 0.035, 0.05, 0.05, Commanded.VELOCITY, 0.15, 0.03, 0.02, 0);

  private static World world(DoubleIntegrator robot, Tracking bounds) {
    return World.builder(new Box(Vec2.ZERO, new Vec2(4, 4)), robot).tracking(bounds).build();
  }

  /** The table of docs/methods/tracking-proofs.md, worked by hand. */
  @Test
  void theTypicalBaseHasTheTubeOfTheDocs() {
    VelocityTube tube = VelocityTube.of(world(ROBOT, TYPICAL));
    assertThat(tube.lead()).isCloseTo(0.138972, within(1e-6));
    assertThat(tube.steering()).isCloseTo(0.042, within(1e-9));
    assertThat(tube.drift()).isCloseTo(0.143326, within(1e-6));
    assertThat(tube.horizon()).isCloseTo(0.189420, within(1e-6));
    assertThat(tube.position()).isCloseTo(0.154240, within(1e-6));
    assertThat(tube.velocity()).isCloseTo(0.286652, within(1e-6));
    assertThat(tube.overspeed()).isCloseTo(0.215326, within(1e-6));
    Overspeed over = Overspeed.of(world(ROBOT, TYPICAL), tube.margins());
    assertThat(over.greatestMultiple(1, 0, 1)).isCloseTo(0.80346, within(1e-5));
    assertThat(over.greatestMultiple(-1, 1, 1)).isCloseTo(0.53378, within(1e-5));
    assertThat(over.fastest(0.80346, 0)).isCloseTo(1, within(1e-5));
    assertThat(tube.positionAfter(0.1)).isCloseTo(0.103665, within(1e-6));
  }

  private static TubeWidth widthOf(Tracking bounds) {
    World world = world(ROBOT, bounds);
    return TubeWidth.of(world, Tube.margins(world)).orElseThrow();
  }

  @Test
  void theSharesAddUpToTheWidthForEitherCommand() {
    TubeWidth square = widthOf(TYPICAL);
    TubeWidth round = widthOf(new Tracking(50, 0.3, 0.1, 0.05, 0.02, 0.1, 0));
    for (TubeWidth width : new TubeWidth[] {square, round}) {
      assertThat(width.shares().values().stream().mapToDouble(x -> x).sum())
          .isCloseTo(width.position(), within(1e-12));
      assertThat(width.beside(Math.PI / 4)).isCloseTo(1.4142 * width.position(), within(1e-4));
    }
    assertThat(square.widestShare()).isEqualTo("position_error");
    assertThat(square.beside(0)).isEqualTo(square.position());
    assertThat(round.beside(0)).isEqualTo(round.beside(Math.PI / 4));
  }

  @Test
  void aTubeForVelocitiesFitsInsideEveryTubeForAccelerations() {
    Random random = new Random(1);
    int tried = 0;
    while (tried < 300) {
      double most = 0.3 + 3 * random.nextDouble();
      World world =
          world(
              new DoubleIntegrator(0.2, most, 2, 0),
              new Tracking(
                  10 + 190 * random.nextDouble(),
                  most * (0.02 + 0.9 * random.nextDouble()),
                  orZero(random, 0.2),
                  orZero(random, 0.1),
                  orZero(random, 0.05),
                  orZero(random, 0.3),
                  0));
      Margins margins;
      try {
        margins = Tube.margins(world);
      } catch (InputException tooSmallAReserve) {
        continue;
      }
      tried++;
      VelocityTube tube = VelocityTube.of(world);
      assertThat(tube.position()).isLessThanOrEqualTo(margins.position());
      assertThat(tube.velocity()).isLessThanOrEqualTo(margins.velocity());
      assertThat(tube.slew()).isLessThanOrEqualTo(margins.reserve());
      Margins narrow = Tube.narrowest(world, margins.reserve());
      assertThat(narrow.position()).isLessThan(margins.position());
      assertThat(VelocityTube.of(world, narrow).position()).isLessThanOrEqualTo(narrow.position());
    }
  }

  private static double orZero(Random random, double most) {
    return random.nextInt(4) == 0 ? 0 : most * random.nextDouble();
  }

  @Test
  void adversariesComeNearTheTubeOfTheTypicalBaseAndNeverLeaveIt() {
    double share = 0;
    for (int seed = 0; seed < 40; seed++) {
      share = Math.max(share, shareUsed(TYPICAL, seed));
    }
    assertThat(share).isBetween(0.85, 1.0);
  }

  @Test
  void noAdversaryLeavesTheTubeOfARandomBase() {
    Random random = new Random(2);
    for (int seed = 0; seed < 150; seed++) {
      Tracking bounds =
          new Tracking(
              new int[] {10, 20, 50, 100}[random.nextInt(4)],
              0.05 + 0.7 * random.nextDouble(),
              0,
              orZero(random, 0.1),
              0,
              Math.rint(orZero(random, 200)) / 1000,
              0,
              Commanded.VELOCITY,
              orZero(random, 0.4),
              orZero(random, 0.1),
              orZero(random, 0.05),
              0);
      assertThat(shareUsed(bounds, seed)).as("%s", bounds).isLessThanOrEqualTo(1);
    }
  }

  /**
   * One axis, in steps of a millisecond. Every error is at its bound and pushes one way, and then
   * the other. The share is the greater of those in position and velocity.
   */
  private static double shareUsed(Tracking bounds, int seed) {
    Random random = new Random(seed);
    VelocityTube tube = VelocityTube.of(world(ROBOT, bounds));
    double a = ROBOT.maxAcceleration() - tube.margins().reserve();
    double lag = bounds.lag() * new double[] {1, 0, random.nextDouble(), 1}[seed % 4];
    int period = (int) Math.round(1000 / bounds.rate());
    int latency = (int) Math.round(1000 * bounds.latency());
    int lead = (int) Math.round(1000 * tube.lead());
    int steps = 20_000;
    double[] push = new double[steps + lead + 1];
    double[] referenceVelocity = new double[push.length];
    double way = 1;
    for (int k = 1, until = 0; k < push.length; k++) {
      if (k >= until) {
        way = -way;
        until = k + 50 + random.nextInt(seed % 3 == 0 ? 600 : 3000);
      }
      push[k] = way;
      // Late wheels overshoot a reference that brakes, and prompt ones one that speeds up.
      double sign = k <= lead ? 0 : lag > bounds.lag() / 2 ? -way : way;
      referenceVelocity[k] = referenceVelocity[k - 1] + sign * a / 1000;
    }
    AxisFeedback feedback = new AxisFeedback(tube);
    double[] sent = new double[steps / period + 1];
    double error = bounds.positionError();
    double wheels = 0;
    double share = 0;
    for (int k = 0; k < steps; k++) {
      if (k % period == 0) {
        double seen = error - push[k] * bounds.positionError();
        sent[k / period] = referenceVelocity[k + lead] + feedback.next(period / 1e3, seen, seen);
      }
      // Of the commands that may act, the one that pushes hardest does.
      double acting = k < latency ? 0 : sent[(k - latency) / period];
      for (int j = Math.max(0, k - latency) / period; j <= k / period; j++) {
        acting = push[k] * sent[j] > push[k] * acting ? sent[j] : acting;
      }
      double input = acting + push[k] * tube.steering();
      wheels = lag == 0 ? input : input + (wheels - input) * Math.exp(-0.001 / lag);
      double off = wheels + push[k] * bounds.commandError() - referenceVelocity[k];
      error += off / 1000;
      share = Math.max(share, Math.abs(error) / tube.position());
      share = Math.max(share, Math.abs(off) / tube.velocity());
    }
    return share;
  }

  /** The turn is the limit, held until the speed begins to rise as fast as commands can. */
  @Test
  void aTurnAtItsLimitNeverSkewsTheWheelsByMoreThanItsAllowance() {
    VelocityTube tube = VelocityTube.of(world(ROBOT, TYPICAL));
    Wheels wheels = new Wheels(tube, 0.8);
    for (double from = 0; from <= 1; from += 0.05) {
      double limit = wheels.turnLimit(from);
      double worst = 0;
      for (double t = 0; t < 2; t += 0.005) {
        double turn = limit * Math.exp(-Math.max(0, t - 0.14) / 0.15);
        double speed = Math.min(1, from + Math.sqrt(2) * 0.8 * t);
        worst = Math.max(worst, (0.02 + 0.22 * turn) * speed);
      }
      assertThat(worst).isBetween(0.75 * 0.042, 0.042 + 1e-9);
    }
  }

  @Test
  void theBoundOnTheWheelsHoldsForEveryDelayAndLag() {
    Random random = new Random(3);
    for (int trial = 0; trial < 50; trial++) {
      LaggedPeak peak = new LaggedPeak(0.07, 0.15);
      double lag = trial % 2 == 0 ? 0.15 : 0.15 * random.nextDouble();
      double[] sent = new double[100];
      double wheels = 0;
      for (int k = 0; k < 2000; k++) {
        if (k % 20 == 0) {
          peak.advance(0.02, 0.1);
          assertThat(wheels).isLessThanOrEqualTo(peak.bound() + 1e-12);
          sent[k / 20] = random.nextInt(12) == 0 || k == 0 ? random.nextDouble() : sent[k / 20 - 1];
          peak.send(sent[k / 20]);
        }
        double input = 0.1 + Math.max(sent[Math.max(0, k - 50) / 20], sent[k / 20]);
        wheels = input + (wheels - input) * Math.exp(-0.001 / lag);
      }
    }
  }
}
