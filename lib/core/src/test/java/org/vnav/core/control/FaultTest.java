package org.vnav.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.control.Worlds.REAL_DOOR;
import static org.vnav.core.control.Worlds.REAL_ROOM;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.internal.pilot.Reactive;
import org.vnav.core.internal.sim.Errors;
import org.vnav.core.world.Policy;

/** Each assumption fails in turn: it is named at once, no harm comes, and the robot rejoins. */
class FaultTest {
  /** Metres from the hub beyond which no wing reaches the robot. */
  private static final double SWEEP = 2.01;

  private Navigator navigator =
      new Navigator(
          REAL_DOOR, Pilots.of(REAL_DOOR, Worlds.TO_AND_FRO.withPolicy(Policy.GREEDY), 0));

  /** A robot under way in the open. */
  private Rig cruising() {
    Rig rig = new Rig(REAL_DOOR, navigator, Errors.random(1), 1.5, 3.5);
    rig.run(1.5);
    assertThat(rig.command.reason).isEqualTo(Status.TRACKING);
    return rig;
  }

  private Rig insideDoor(Errors errors, double notBefore) {
    navigator = new Navigator(REAL_DOOR, Pilots.of(REAL_DOOR, Worlds.TO_AND_FRO, 0));
    return Rig.insideDoor(navigator, errors, notBefore);
  }

  private static void namesAndRejoins(Rig rig, Status fault) {
    rig.tick();
    assertThat(rig.command.reason).isEqualTo(fault);
    rig.runUntil(() -> rig.command.reason == Status.TRACKING, 6);
    rig.reasons.clear();
    rig.run(5);
    assertThat(rig.reasons).containsExactly(Status.TRACKING);
    assertThat(rig.judge.verdict().episodes()).isEmpty();
  }

  @Test
  void brakingInsideTheDoorIsNotSafe() {
    Rig rig = insideDoor(Errors.none(), 0);
    rig.decision = () -> rig.command.set(-2 * rig.truth.vx, -2 * rig.truth.vy, Status.NO_ODOMETRY);
    rig.run(8);
    assertThat(rig.safe()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 12, 21})
  void withNoOdometryItLeavesTheDoorAndRests(double notBefore) {
    Rig rig = insideDoor(Errors.none(), notBefore);
    Runnable sighted = rig.decision;
    rig.decision = () -> navigator.decideBlind(rig.time, Status.NO_ODOMETRY, rig.command);
    rig.run(30);
    assertThat(rig.reasons).containsExactly(Status.NO_ODOMETRY);
    assertThat(rig.speed()).isLessThan(1e-3);
    assertThat(rig.fromHub()).isGreaterThan(SWEEP + 0.2);
    rig.decision = sighted;
    namesAndRejoins(rig, Status.ODOMETRY_GAP);
  }

  @Test
  void odometryThatIsNotFiniteCountsAsNone() {
    Rig rig = cruising();
    Runnable decide = rig.decision;
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e300}) {
      rig.decision = () -> navigator.decide(rig.time, rig.measured.set(1, 1, bad, 0), rig.command);
      rig.tick();
      assertThat(rig.command.reason).isEqualTo(Status.BAD_ODOMETRY);
      navigator.decide(bad, rig.truth, rig.command);
      assertThat(rig.command.reason).isEqualTo(Status.BAD_ODOMETRY);
      assertThat(rig.command.values[0]).isBetween(-1.6, 1.6);
    }
    rig.decision = decide;
    namesAndRejoins(rig, Status.ODOMETRY_GAP);
  }

  @Test
  void oldAndRepeatedSamplesChangeNothing() {
    Rig rig = cruising();
    double[] held = rig.command.values.clone();
    navigator.decide(rig.time - 0.1, new State().set(9, 1, 1, 1), rig.command);
    assertThat(rig.command.reason).isEqualTo(Status.OUT_OF_ORDER);
    assertThat(rig.command.values).isEqualTo(held);
    for (int k = 0; k < 100; k++) {
      navigator.decide(1.48, rig.measured, rig.command);
      assertThat(rig.command.values).isEqualTo(held);
    }
    rig.run(3);
    assertThat(rig.promiseLapsed()).isFalse();
  }

  @Test
  void aGapInOdometryInsideTheDoor() {
    Rig rig = insideDoor(Errors.random(2), 0);
    rig.tick(0.1);
    namesAndRejoins(rig, Status.ODOMETRY_GAP);
  }

  @Test
  void aShove() {
    Rig rig = cruising();
    rig.shove(-0.5, 0.8);
    namesAndRejoins(rig, Status.LEFT_TUBE);
  }

  @Test
  void aLocalisationJump() {
    Rig rig = cruising();
    rig.truth.y += 0.5;
    rig.judge.interrupt();
    namesAndRejoins(rig, Status.LOCALISATION_JUMP);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-16, 16, 16e6})
  void aClockThatJumps(double jump) {
    Rig rig = new Rig(REAL_DOOR, navigator, Errors.random(1), 1.5, 3.5);
    rig.time = 16;
    rig.run(1.5);
    rig.decision = () -> navigator.decide(rig.time + jump, rig.measured, rig.command);
    namesAndRejoins(rig, Status.CLOCK_JUMP);
  }

  @Test
  void aClockThatStepsBackALittle() {
    navigator = new Navigator(REAL_ROOM, Reactive.random(1));
    Rig rig = new Rig(REAL_ROOM, navigator, Errors.random(1), 6, 3.5);
    rig.run(2);
    rig.decision = () -> navigator.decide(rig.time - 0.5, rig.measured, rig.command);
    rig.run(0.1);
    assertThat(rig.command.reason).isEqualTo(Status.OUT_OF_ORDER);
    namesAndRejoins(rig, Status.CLOCK_JUMP);
  }

  @Test
  void stampsThatStandStillWhileTheRobotMoves() {
    Rig rig = cruising();
    Runnable decide = rig.decision;
    rig.decision = () -> navigator.decide(1.48, rig.measured, rig.command);
    rig.run(3);
    assertThat(rig.command.reason).isEqualTo(Status.CLOCK_PAUSED);
    assertThat(rig.speed()).isLessThan(0.06);
    rig.decision = decide;
    namesAndRejoins(rig, Status.CLOCK_JUMP);
  }

  @Test
  void aSimulationThatIsPausedAndResumed() {
    Rig rig = insideDoor(Errors.random(3), 0);
    for (int k = 1; k <= 200; k++) {
      navigator.decideBlind(rig.time + 0.02 * k, Status.CLOCK_PAUSED, rig.command);
      assertThat(rig.command.reason).isEqualTo(Status.CLOCK_PAUSED);
    }
    namesAndRejoins(rig, Status.CLOCK_JUMP);
  }

  @Test
  void whileAMoverIsOffScheduleItWaitsOutOfReach() {
    Rig rig = insideDoor(Errors.random(4), 0);
    navigator.moversOffSchedule(true);
    rig.run(15);
    assertThat(rig.reasons).containsExactly(Status.MOVER_OFF_SCHEDULE);
    assertThat(rig.speed()).isLessThan(0.1);
    assertThat(rig.fromHub()).isGreaterThan(SWEEP);
    navigator.moversOffSchedule(false);
    rig.runUntil(() -> rig.truth.x > 10, 30);
    assertThat(rig.safe()).isTrue();
  }

  @Test
  void beforeTimeZeroItWaits() {
    Rig rig = new Rig(REAL_DOOR, navigator, Errors.random(5), 1.5, 3.5);
    rig.time = -2;
    rig.run(2);
    assertThat(rig.reasons).containsExactly(Status.BEFORE_START);
    rig.runUntil(() -> rig.command.reason == Status.TRACKING, 2);
  }

  @Test
  void outsideTheKernelItUsesTheReserveToRegainIt() {
    // Stopping from 1.4 m/s takes 0.98 m on the lattice, and 0.61 m with all of the acceleration.
    Rig rig = new Rig(REAL_ROOM, new Navigator(REAL_ROOM, Reactive.brake()), Errors.none(), 0.9, 3);
    rig.shove(-1.4, 0.3);
    namesAndRejoins(rig, Status.OUTSIDE_KERNEL);
  }

  @Test
  void whenDoomedItPutsTheCrashOffLongest() {
    Rig rig = new Rig(REAL_ROOM, new Navigator(REAL_ROOM, Reactive.brake()), Errors.none(), 0.6, 3);
    rig.shove(-1.4, 0);
    rig.run(6);
    // 0.4 = 1.4 t − 1.6 t² / 2
    double latest = (1.4 - Math.sqrt(1.4 * 1.4 - 2 * 1.6 * 0.4)) / 1.6;
    assertThat(rig.judge.verdict().first().orElseThrow().time()).isGreaterThan(latest - 1e-3);
    assertThat(rig.command.reason).isEqualTo(Status.TRACKING);
  }
}
