package org.vnav.primitives.internal.tube;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;

/** The enclosure and the check against a base of this test's own, which is always at its bounds. */
class CommandProofTest {
  private static final WheeledTube TUBE =
      new WheeledTube(
          Scenes.LONG, DriveErrors.of(Scenes.room(Scenes.LONG).tracking(Scenes.BOUNDS).build()));
  private static final CommandProof CHECK = new CommandProof(TUBE);
  private static final List<Vec2> CORNERS = Scenes.LONG.footprint().orElseThrow().vertices();
  private static final double DT = 0.001;

  /** Each error keeps one of its extremes for a random time. */
  private static final class Base {
    final SplittableRandom random;
    final double[] sign = new double[9];
    final Deque<double[]> underWay = new ArrayDeque<>();
    final double[] acting;
    final double[] wheels;
    double time;
    Pose pose;

    Base(long seed, Pose start, Maneuver.Rates rates) {
      random = new SplittableRandom(seed);
      pose = start;
      acting = new double[] {rates.speed(), rates.turnRate()};
      wheels = acting.clone();
      Arrays.setAll(sign, k -> random.nextBoolean() ? 1 : -1);
    }

    Pose measure() {
      Arrays.setAll(sign, k -> random.nextInt(25) == 0 ? -sign[k] : sign[k]);
      return new Pose(
          pose.x() + 0.03 * sign[0], pose.y() + 0.03 * sign[1], pose.angle() + 0.02 * sign[2]);
    }

    double speed() {
      return wheels[0] + 0.02 * sign[3];
    }

    void send(Maneuver.Rates command) {
      underWay.add(
          new double[] {time + (sign[5] > 0 ? 0.0395 : 0), command.speed(), command.turnRate()});
    }

    void step(boolean held) {
      while (!underWay.isEmpty() && underWay.getFirst()[0] <= time + DT / 2 - 1e-6) {
        System.arraycopy(underWay.remove(), 1, acting, 0, 2);
      }
      double[] before = wheels.clone();
      for (int k = 0; k < 2; k++) {
        double change = (acting[k] - wheels[k]) * (sign[6 + k] > 0 ? DT / 0.0495 : 1);
        wheels[k] += Planar.clamp(change, (k == 0 ? 1 : 3) * DT);
      }
      double slip = held && acting[0] == 0 && acting[1] == 0 ? 0 : 1;
      double v = (before[0] + wheels[0]) / 2 + slip * 0.02 * sign[3];
      double w = (before[1] + wheels[1]) / 2 + slip * 0.03 * sign[4];
      pose = pose.compose(new Pose(v * DT, v * DT * w * DT / 2, w * DT));
      time += DT;
    }
  }

  private record Circling(Pose start, Maneuver.Rates rates) implements Desired {
    @Override
    public Pose poseAt(double time) {
      return Maneuver.ramp(8, rates, rates).advance(start, 0, time);
    }

    @Override
    public Maneuver.Rates ratesAt(double time) {
      return rates;
    }
  }

  private static double apart(Pose a, Pose b) {
    return CORNERS.stream()
        .mapToDouble(corner -> a.apply(corner).distance(b.apply(corner)))
        .max()
        .orElseThrow();
  }

  /** Drives with commands of its own, so that the robot wanders off. */
  private static final class Trial {
    final Circling reference;
    final Base base;
    final Enclosure state;
    Maneuver.Rates command;

    Trial(int seed) {
      SplittableRandom random = new SplittableRandom(~seed);
      command = new Maneuver.Rates(seed % 3 * 0.4, seed % 4 == 0 ? 0.8 : 0);
      reference = new Circling(new Pose(1, 2, random.nextDouble(7)), command);
      base = new Base(seed, reference.start, command);
      state =
          new Enclosure(
              TUBE,
              0,
              base.measure(),
              new Maneuver.Rates(base.speed(), command.turnRate() + 0.03 * base.sign[4]));
    }

    void wander(double wildness) {
      if (base.random.nextInt(15) == 0) {
        command =
            new Maneuver.Rates(
                reference.rates.speed() + wildness * base.random.nextDouble(-1, 1),
                reference.rates.turnRate() + 2 * wildness * base.random.nextDouble(-1, 1));
      }
    }

    /** Sends the command, and returns how far the body gets from the reference in some steps. */
    double drive(int steps) {
      base.send(command);
      state.send(command);
      double farthest = 0;
      for (int k = 0; k < steps; k++) {
        base.step(false);
        farthest =
            k % 5 == 4
                ? Math.max(farthest, apart(base.pose, reference.poseAt(base.time)))
                : farthest;
      }
      return farthest;
    }

    boolean measure() {
      state.advanceTo(base.time);
      Pose seen = base.measure();
      return state.meet(seen, base.speed() + 0.02 * base.sign[8]);
    }
  }

  @Test
  void theTrueBodyIsAlwaysWithinTheBoundOnItsDisplacement() {
    double least = Double.POSITIVE_INFINITY;
    for (int seed = 0; seed < 40; seed++) {
      Trial trial = new Trial(seed);
      for (int tick = 0; tick < 150; tick++) {
        trial.wander(0.4);
        trial.drive(20);
        assertThat(trial.measure()).isTrue();
        Pose some =
            trial.base.pose.compose(
                new Pose(0.3, 0, 0)
                    .compose(new Pose(0, 0.3 * Math.sin(tick), 0.1 * Math.cos(3 * tick))));
        least =
            Math.min(least, CHECK.displacement(trial.state, some) - apart(trial.base.pose, some));
      }
    }
    assertThat(least).isBetween(0.0, 0.005);
  }

  @Test
  void theLoadBoundsWhatHappensUntilTheNextDecisionIsDue() {
    double least = Double.POSITIVE_INFINITY;
    for (int seed = 0; seed < 60; seed++) {
      Trial trial = new Trial(seed);
      for (int tick = 0; tick < 50; tick++) {
        trial.wander(0.12);
        double load = CHECK.tubeLoad(trial.state, trial.command, trial.reference);
        least = Math.min(least, load - trial.drive(70) / TUBE.width());
        least =
            Math.min(
                least,
                load - Math.abs(trial.base.speed() - trial.reference.rates.speed()) / TUBE.speed());
        assertThat(trial.measure()).isTrue();
      }
    }
    assertThat(least).isBetween(0.0, 0.1);
  }

  /** The stop that follows the last command to pass stays in the room that was kept for it. */
  @Test
  void aStopAfterAFailedCheckStaysInItsRoom() {
    double least = Double.POSITIVE_INFINITY;
    for (int seed = 0; seed < 240; seed++) {
      Trial trial = new Trial(seed);
      trial.command =
          new Maneuver.Rates(
              trial.command.speed() + seed % 5 * 0.04, trial.command.turnRate() + seed % 7 * 0.07);
      double passed = Double.NaN;
      while (trial.base.time < 6
          && CHECK.stopLoad(trial.state, trial.command, trial.reference) <= 1) {
        passed = trial.state.time();
        trial.drive(70);
        assertThat(trial.measure()).isTrue();
      }
      trial.base.send(Maneuver.Rates.REST);
      for (int k = 0; !Double.isNaN(passed) && k < 1400; k++) {
        trial.base.step(true);
        least =
            k % 200 == 199
                ? Math.min(least, room(trial.reference, passed, trial.base.pose))
                : least;
      }
    }
    assertThat(least).isBetween(0.0, 0.06);
  }

  /** The room's width, less the farthest that a corner is from the nearest of its places there. */
  private static double room(Circling reference, double time, Pose truth) {
    Range speed = Range.of(reference.rates.speed());
    Range rate = Range.of(reference.rates.turnRate());
    Range run = TUBE.stopRun(speed);
    Range turn = TUBE.stopTurn(rate);
    Pose seen = reference.poseAt(time).inverse().compose(truth);
    int turns = rate.low() == 0 ? 1 : 12;
    double farthest = 0;
    for (Vec2 corner : CORNERS) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int k = 0; k < turns * turns; k++) {
        int row = k / turns;
        Vec2 way =
            new Pose(0, 0, turn.low() + k % turns * 2 * turn.halfWidth() / 11)
                .apply(new Vec2(1, 0));
        Vec2 off =
            seen.apply(corner)
                .minus(new Pose(0, 0, turn.low() + row * 2 * turn.halfWidth() / 11).apply(corner));
        nearest =
            Math.min(
                nearest,
                off.distance(way.times(Math.max(run.low(), Math.min(run.high(), off.dot(way))))));
      }
      farthest = Math.max(farthest, nearest);
    }
    return TUBE.stopWidth() + TUBE.stopFlare(speed, rate) - farthest;
  }

  @Test
  void aStepInTheLocalisationAtRestMakesTheBoundSmaller() {
    Pose truth = new Pose(1, 1, 0);
    Enclosure state = new Enclosure(TUBE, 0, new Pose(1.03, 1.03, 0), Maneuver.Rates.REST);
    double before = CHECK.displacement(state, truth);
    state.send(Maneuver.Rates.REST);
    state.advanceTo(0.02);
    assertThat(state.meet(new Pose(0.97, 0.97, 0), 0)).isTrue();
    assertThat(CHECK.displacement(state, truth)).isLessThan(before / 4);
  }

  @Test
  void aStopAllowsForTheWatchdogsHalfPeriod() {
    // 20 ms until the next measurement is due, 40 for it, 10 for the watchdog, 40 + 50 to act.
    assertThat(TUBE.stoppingDistance(1)).isGreaterThan(0.16 + 0.5 - 1e-9);
  }

  @Test
  void aPoorMeasurementOfSpeedDoesNotFailTheFirstCommand() {
    WheeledTube tube =
        new WheeledTube(Scenes.ROUND, new DriveErrors(false, 0.02, 0, 0, 0, 0, 0, 0, 0.05, 0));
    Enclosure state = new Enclosure(tube, 0, Pose.IDENTITY, new Maneuver.Rates(0.05, 0));
    Desired standing = new Circling(Pose.IDENTITY, Maneuver.Rates.REST);
    assertThat(new CommandProof(tube).load(state, Maneuver.Rates.REST, standing)).isLessThan(1);
  }

  @Test
  void anExactMeasurementOfAStandingRobotFitsDespiteRounding() {
    WheeledTube exact =
        new WheeledTube(Scenes.ROUND, new DriveErrors(false, 0.02, 0, 0, 0, 0, 0, 0, 0, 0));
    Pose pose = new Pose(1.37, 2.91, 0.3);
    Enclosure state = new Enclosure(exact, 0, pose, Maneuver.Rates.REST);
    state.advanceTo(0.02);
    assertThat(state.meet(pose, 0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, 1.07, 0, 0", "1, 1, 0.05, 0", "1, 1, 0, 0.15"})
  void aMeasurementThatNoBaseWithinItsBoundsCouldGiveIsNoticed(
      double x, double y, double heading, double speed) {
    Enclosure state = new Enclosure(TUBE, 0, new Pose(1, 1, 0), Maneuver.Rates.REST);
    state.send(Maneuver.Rates.REST);
    state.advanceTo(0.02);
    assertThat(state.meet(new Pose(x, y, heading), speed)).isFalse();
  }

  @Test
  void theBodyStaysInItsOccupancyUntilItStands() {
    double closest = Double.NEGATIVE_INFINITY;
    for (int seed = 0; seed < 300; seed++) {
      Trial trial = new Trial(seed);
      for (int tick = 0; tick < 10 + seed % 40; tick++) {
        trial.wander(0.5);
        trial.drive(20);
        trial.state.advanceTo(trial.base.time);
        assertThat(trial.state.meet(trial.base.measure(), trial.base.speed())).isTrue();
      }
      Occupancy stop = Occupancy.untilRest(TUBE, trial.state, trial.command);
      trial.base.send(trial.command);
      for (int k = 0; k < 1800; k++) {
        if (k == 70) {
          trial.base.send(Maneuver.Rates.REST);
        }
        trial.base.step(true);
        for (Vec2 corner : k % 20 == 0 ? CORNERS : List.<Vec2>of()) {
          Vec2 point = trial.base.pose.apply(corner);
          closest = Math.max(closest, stop.gap(point, point, 1));
        }
      }
    }
    assertThat(closest).isBetween(-0.02, 0.0);
  }
}
