package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.nav.internal.Rig.last;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** Each assumption of the guarantee, broken over DDS while the robot crosses a revolving door. */
class FaultTest {
  private static final Vec2 PIVOT = new Vec2(6, 3.5);
  private static final Vec2 GOAL = new Vec2(10.5, 3.5);
  private static final double SWEEP = 1.81 + 0.2;
  private static final double TURN_RATE = 2 * Math.PI / 16;

  @TempDir Path folder;
  private Rig rig;

  @AfterEach
  void close() {
    rig.close();
  }

  private void driveTo(double x) {
    rig = Rig.ready(Rig.DOOR, folder, "");
    rig.runAtLeisure(() -> rig.truth.x > x);
    assertThat(rig.statuses).noneMatch(status -> status.level() == 2);
  }

  private void mustRecoverAndArrive() {
    rig.runAtLeisure(() -> rig.position().distance(GOAL) < 0.3 && rig.status().startsWith("OK"));
    rig.assertNoViolation();
  }

  private void mustRestClearOfTheDoor() {
    rig.run(12);
    assertThat(rig.speed()).isLessThan(0.01);
    assertThat(rig.position().distance(PIVOT)).isGreaterThan(SWEEP);
    rig.run(16);
    rig.assertNoViolation();
  }

  private static Odometry with(Odometry odometry, Header header) {
    return new Odometry(header, odometry.childFrameId(), odometry.pose(), odometry.twist());
  }

  @Test
  void withNoOdometryItLeavesTheDoorBlind() {
    driveTo(5.5);
    rig.odometryRuns = false;
    rig.runUntil(0.1, () -> rig.status().startsWith("ERROR no odometry"));
    mustRestClearOfTheDoor();
    rig.odometryRuns = true;
    mustRecoverAndArrive();
  }

  @Test
  void brakingThereInsteadIsHitByTheDoor() {
    driveTo(5.5);
    rig.actuate = () -> rig.truth.set(rig.truth.x, rig.truth.y, 0, 0);
    rig.odometryRuns = false;
    rig.run(16);
    assertThat(rig.judge.verdict().safe()).isFalse();
  }

  private void lastingFault(UnaryOperator<Odometry> fault, String message) {
    driveTo(5.5);
    rig.tamper = fault;
    rig.tick();
    assertThat(rig.status()).startsWith("ERROR").contains(message);
    mustRestClearOfTheDoor();
    rig.tamper = odometry -> odometry;
    mustRecoverAndArrive();
  }

  @Test
  void odometryThatIsNotFinite() {
    lastingFault(
        odometry ->
            Odometry.of(
                odometry.header(),
                "base_link",
                Pose.planar(Double.NaN, 0, 0),
                Twist.planar(0, 0, 0)),
        "not finite");
  }

  @Test
  void odometryInAnUnknownFrame() {
    lastingFault(odometry -> with(odometry, Header.of(rig.now, "odom")), "frame 'odom'");
  }

  @Test
  void odometryThatIsStale() {
    lastingFault(odometry -> with(odometry, Header.of(rig.now - 900_000_000, "map")), "too old");
  }

  @Test
  void odometryOnAnotherClock() {
    lastingFault(
        odometry -> with(odometry, Header.of(1_700_000_000_000_000_000L, "map")), "future");
  }

  @Test
  void odometryLaterThanItsBound() {
    driveTo(2);
    List<Odometry> queue = new ArrayList<>();
    rig.tamper =
        odometry -> {
          queue.add(odometry);
          return queue.get(Math.max(0, queue.size() - 5));
        };
    rig.runUntil(0.12, () -> rig.status().startsWith("ERROR"));
    rig.run(1);
    assertThat(rig.status()).contains("later than the tracking bounds");
    rig.tamper = odometry -> odometry;
    mustRecoverAndArrive();
  }

  @Test
  void lateOdometryAfterAGapIsNotTakenForAClockJump() {
    driveTo(2);
    List<Odometry> queue = new ArrayList<>();
    rig.tamper =
        odometry -> {
          queue.add(odometry);
          return queue.get(queue.size() < 30 ? 0 : queue.size() - 7);
        };
    List<StringMsg> reasons = rig.listen("/reactive_nav_node/reason", StringMsg.class, Qos.DEFAULT);
    rig.run(2);
    assertThat(reasons)
        .map(StringMsg::data)
        .anyMatch(text -> text.startsWith("no odometry"))
        .noneMatch(text -> text.contains("clock"));
    assertThat(last(reasons).data()).doesNotContain("blind");
  }

  @Test
  void odometryWithNoStampsIsTakenAsFresh() {
    rig = Rig.ready(Rig.DOOR, folder, "-p policy:=greedy");
    rig.now = 16_000_000_000L;
    rig.tamper = odometry -> with(odometry, Header.of(0, "map"));
    rig.runUntil(5, () -> rig.truth.x > 2);
    assertThat(rig.status()).startsWith("WARN odometry has no stamp");
  }

  @Test
  void odometryOutOfOrder() {
    driveTo(5.5);
    rig.tamper = odometry -> with(odometry, Header.of(rig.now - 2 * Rig.TICK, "map"));
    rig.tick();
    assertThat(rig.status()).contains("older than the last");
    rig.tamper = odometry -> odometry;
    mustRecoverAndArrive();
  }

  @Test
  void aShove() {
    driveTo(2);
    rig.truth.vy += 0.5;
    rig.judge.interrupt();
    rig.tick();
    assertThat(rig.status()).startsWith("ERROR pushed out of the tube");
    mustRecoverAndArrive();
  }

  @Test
  void aLocalisationJump() {
    driveTo(2);
    rig.truth.y += 0.5;
    rig.judge.interrupt();
    rig.tick();
    assertThat(rig.status()).startsWith("ERROR the position jumped");
    mustRecoverAndArrive();
  }

  @Test
  void aPausedSimulationIsReportedAndDoesNoHarm() {
    driveTo(5.5);
    rig.await(
        () -> {
          rig.exchange();
          return rig.status().startsWith("WARN the clock stands still");
        });
    mustRecoverAndArrive();
    assertThat(rig.statuses).noneMatch(status -> status.level() == 2);
  }

  @Test
  void aClockThatStopsWhileTheRobotGoesOn() {
    driveTo(5.5);
    rig.clockRuns = false;
    rig.runUntil(1.1, () -> rig.status().startsWith("ERROR the clock stands still"));
    rig.run(3);
    rig.clockRuns = true;
    mustRecoverAndArrive();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1240})
  void aClockThatJumpsBack(int millis) {
    driveTo(2);
    rig.now -= millis * 1_000_000L;
    rig.judge = new Judge(rig.world);
    rig.tick();
    assertThat(rig.status()).startsWith("ERROR the clock jumped");
    mustRecoverAndArrive();
  }

  @Test
  void followsABagThatPlaysInALoop() {
    rig = Rig.ready(Rig.DOOR, folder, "-p policy:=greedy");
    List<State> recording = new ArrayList<>();
    rig.beforeOdometry = now -> recording.add(new State().set(rig.truth));
    rig.run(3);
    rig.beforeOdometry = now -> {};
    List<AccelStamped> recorded = List.copyOf(rig.commands);
    for (int lap = 0; lap < 2; lap++) {
      rig.commands.clear();
      rig.now = 0;
      // A player may send the first odometry before the first clock.
      rig.clockRuns = false;
      rig.truth.set(recording.get(0));
      rig.exchange();
      rig.clockRuns = true;
      for (State state : recording) {
        rig.truth.set(state);
        rig.exchange();
        rig.now += Rig.TICK;
      }
      assertThat(rig.statuses).anyMatch(status -> status.message().startsWith("the clock jumped"));
      assertThat(rig.commands).isEqualTo(recorded);
    }
  }

  private void showDoor(String by, LongToDoubleFunction angle) {
    Publisher<JointState> joints =
        rig.robot.publisher("joint_states", JointState.class, Qos.DEFAULT);
    Publisher<PoseStamped> poses =
        rig.robot.publisher("movers/x_1door/pose", PoseStamped.class, Qos.DEFAULT);
    rig.beforeOdometry =
        now -> {
          double[] position = {0, angle.applyAsDouble(now)};
          if (by.equals("joint")) {
            joints.publish(
                new JointState(
                    Header.of(now, ""),
                    List.of("wheel", "x_1door_angle"),
                    position,
                    new double[0],
                    new double[0]));
          } else {
            poses.publish(new PoseStamped(Header.of(now, "map"), Pose.planar(6, 3.5, position[1])));
          }
        };
  }

  @Test
  void aMoverOffItsScheduleIsAvoidedUntilItKeepsTimeAgain() {
    driveTo(1.6);
    showDoor("joint", now -> TURN_RATE * (now / 1e9 - 0.5));
    rig.tick();
    assertThat(rig.status()).startsWith("ERROR a mover is off its schedule").contains("1door");
    mustRestClearOfTheDoor();
    assertThat(rig.truth.x).isLessThan(6);
    showDoor("joint", now -> TURN_RATE * now / 1e9);
    mustRecoverAndArrive();
    rig.beforeOdometry = now -> {};
    rig.runUntil(3, () -> rig.status().contains("'1door' is no longer observed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"joint", "pose"})
  void takesThePhaseOfADoorThatNobodyStarted(String by) {
    rig = Rig.ready(Rig.DOOR, folder, "-p phase:=observed");
    rig.phase = 5.13;
    showDoor(by, now -> TURN_RATE * (now / 1e9 + rig.phase));
    rig.run(0.5);
    assertThat(rig.status()).contains("phase is not known");
    mustRecoverAndArrive();
    assertThat(last(rig.statuses).values())
        .anyMatch(pair -> pair.value().matches(".*offset 5\\.1[23].*"));
  }

  @Test
  void stopsWhenAnotherWorldIsAnnounced() {
    driveTo(5.5);
    Path file = Rig.write(Rig.ROOM, folder.resolve("k.vk"));
    rig.robot
        .publisher("kernel_file", StringMsg.class, Qos.LATCHED)
        .publish(new StringMsg(file.toString()));
    rig.await(() -> rig.status().startsWith("ERROR the announced world differs"));
    mustRestClearOfTheDoor();
    assertThat(rig.position().distance(GOAL)).isGreaterThan(0.3);
  }
}
