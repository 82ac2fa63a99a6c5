package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.GoalBench.pose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.geometry.Vec2;
import org.vnav.ros.internal.msg.ActionMsgs.GoalStatus;
import org.vnav.ros.internal.msg.ActionMsgs.GoalStatusArray;
import org.vnav.ros.internal.msg.ActionServices.CancelGoalResponse;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseWithCovarianceStamped;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateRequest;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateResponse;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesFeedback;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoal;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoalRequest;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoalResponse;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;
import org.vnav.ros.internal.node.Qos;
import org.vnav.system.GoalBench.Ending;

/** Nav2's actions drive every method that takes goals, and such runs replay. */
class GoalActionsTest {
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [8, 6]}
      obstacles: [{box: {min: [3.5, 2.5], max: [4.5, 3.5]}}]
      mission: {start: {position: [1.5, 1.5]}, policy: fastest}
      """;
  private static final String PUCK =
      ROOM + "robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}\nlattice: {step: 0.4}\n";
  private static final String PEOPLE = "tracked: {error: {position: 0.01}}\n";
  private static final String WHEELS =
      "robot: {model: differential_drive, footprint: [[0.2, 0.15], [-0.2, 0.15], [-0.2, -0.15], [0.2, -0.15]],"
          + " max_speed: 1, max_reverse_speed: 0.3, max_acceleration: 1, max_turn_rate: 1.5, max_turn_acceleration: 3%s}\n";
  private static final String LIDAR =
      ", lidar: {beams: 360, field_of_view_deg: 360, rate: 10, range: 10}";
  private static final String BY_VELOCITY =
      """
      tracking: {command: velocity, rate: 25, latency: 0.04, lag: 0.05, command_error: 0.02, %s
        position_error: 0.02, heading_error: 0.02, velocity_error: 0.02, clock_error: 0.05}
      """;
  private static final String YARD =
      """
      bounds: {min: [0, 0], max: [24, 18]}
      obstacles: [{box: {min: [10.5, 7.5], max: [13.5, 10.5]}}]
      mission: {start: {position: [4.5, 4.5]}, policy: fastest, tolerance: 0.9}
      """;

  /** {@code scale} is that of the world against the room. */
  record Case(
      String name, String world, Map<String, String> settings, double scale, boolean turns) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    String wheeled = BY_VELOCITY.formatted("turn_error: 0.03,");
    return List.of(
        new Case("kernel", PUCK, Map.of(), 1, false),
        new Case("kernel on cmd_vel", PUCK + BY_VELOCITY.formatted(""), Map.of(), 1, true),
        new Case("kernel_ics", PUCK + PEOPLE, Map.of("method", "kernel_ics"), 1, false),
        new Case("ics", PUCK + PEOPLE, Map.of("method", "ics"), 1, false),
        new Case("wheeled kernel", ROOM + WHEELS.formatted("") + wheeled, Map.of(), 1, true),
        new Case(
            "lidar",
            ROOM.replace("3.5]}}", "3.5]}, known: false}") + WHEELS.formatted(LIDAR) + wheeled,
            Map.of(),
            1,
            true),
        new Case(
            "combined",
            ROOM + WHEELS.formatted(LIDAR) + wheeled,
            Map.of("method", "combined"),
            1,
            true),
        new Case(
            "ics for a car",
            YARD
                + "robot: {model: car_like, radius: 0.4, wheelbase: 0.8, max_speed: 3, max_acceleration: 2, max_steering: 0.6, max_steering_rate: 1.5}",
            Map.of(),
            3,
            false),
        new Case(
            "plan",
            YARD.replace("policy: fastest", "goals: [[20, 4.5]]")
                + "robot: {model: dubins_car, radius: 0.3, speed: 2, wheelbase: 1, max_steering: 0.6, step: 0.125}",
            Map.of("method", "plan", "goal_heading", "false"),
            3,
            false));
  }

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("cases")
  void replacesAGoalDrivesThroughPosesAndGivesUpWhatIsOutOfReach(Case each) throws IOException {
    double s = each.scale;
    try (GoalBench bench = new GoalBench(folder, each.world, each.settings)) {
      CompletableFuture<Ending> first = bench.goTo(pose(6.5 * s, 4.5 * s, 0));
      bench.run(0.5);
      Vec2 via = new Vec2(6 * s, 1.5 * s);
      Vec2 goal = new Vec2(6 * s, 4.5 * s);
      CompletableFuture<Ending> second =
          bench.goThrough(pose(via.x(), via.y(), -2), pose(goal.x(), goal.y(), 2.5));
      assertThat(first.getNow(null))
          .isEqualTo(new Ending(GoalStatus.ABORTED, (short) 9000, "replaced by a new goal"));
      assertThat(bench.end(second)).isEqualTo(new Ending(GoalStatus.SUCCEEDED, (short) 0, ""));
      assertThat(bench.place().distance(goal)).isLessThan(0.38 * s);
      if (each.turns) {
        assertThat(bench.odometry.pose().pose().orientation().yaw()).isCloseTo(2.5, within(0.2));
      }
      checkFeedback(bench.feedback, via, s);

      // These three fail in three ways, and the others as one of them.
      if (List.of("kernel", "wheeled kernel", "ics").contains(each.name)) {
        Ending failed = bench.end(bench.goTo(pose(4 * s, 3 * s, 0)));
        assertThat(failed.status()).isEqualTo(GoalStatus.ABORTED);
        assertThat(failed.why()).containsPattern("out of reach|stalled at");
        bench.run(0.2);
        assertThat(bench.status).contains("navigate_to_pose failed: " + failed.why());
      }
      bench.finish();
    }
  }

  private static void checkFeedback(List<ThroughPosesFeedback> all, Vec2 via, double scale) {
    ThroughPosesFeedback first = all.get(0);
    ThroughPosesFeedback last = all.get(all.size() - 1);
    assertThat(first.numberOfPosesRemaining()).isEqualTo((short) 2);
    assertThat((double) first.distanceRemaining()).isBetween(6.5 * scale, 12 * scale);
    assertThat((double) last.distanceRemaining()).isLessThan(0.6 * scale);
    assertThat(last.navigationTime().sec()).isGreaterThan(4);
    assertThat(all).anyMatch(each -> each.estimatedTimeRemaining().sec() > 2);
    Point passed =
        all.stream()
            .filter(each -> each.numberOfPosesRemaining() == 1)
            .findFirst()
            .orElseThrow()
            .currentPose()
            .pose()
            .position();
    assertThat(new Vec2(passed.x(), passed.y()).distance(via)).isLessThan(0.4 * scale);
  }

  @Test
  void aCancelledGoalStopsTheRobotAndAnUnusableOneChangesNothing() throws IOException {
    try (GoalBench bench = new GoalBench(folder, PUCK, Map.of())) {
      CompletableFuture<Ending> goal = bench.goTo(pose(7, 1.5, 0));
      Uuid id = bench.lastGoal();
      bench.run(2);
      assertThat(bench.goTo(pose(Double.NaN, 1, 0)).join().why()).contains("not a place");
      PoseStamped elsewhere =
          new PoseStamped(Header.of(0, "mpa"), GeometryMsgs.Pose.planar(1, 1, 0));
      assertThat(bench.goThrough(pose(2, 2, 0), elsewhere).join().why()).contains("mpa");
      assertThat(bench.goThrough().join().why()).contains("0 poses");
      assertThat(bench.cancel(bench.lastGoal(), Time.ZERO).returnCode())
          .isEqualTo(CancelGoalResponse.UNKNOWN_GOAL_ID);
      ToPoseGoalRequest again = new ToPoseGoalRequest(id, new ToPoseGoal(pose(1, 1, 0), ""));
      assertThat(
              bench
                  .ask("/navigate_to_pose/_action/send_goal", again, ToPoseGoalResponse.class)
                  .join()
                  .accepted())
          .isFalse();
      assertThat(goal).isNotDone();

      assertThat(bench.cancel(id, Time.ZERO).goalsCanceling()).hasSize(1);
      assertThat(goal.getNow(null).status()).isEqualTo(GoalStatus.CANCELED);
      assertThat(bench.cancel(id, Time.ZERO).returnCode())
          .isEqualTo(CancelGoalResponse.GOAL_TERMINATED);
      bench.run(3);
      Vec2 rest = bench.place();
      bench.run(3);
      assertThat(bench.place().distance(rest)).isLessThan(0.01);
      assertThat(rest.x()).isBetween(2.0, 5.0);

      goal = bench.goTo(pose(7, 1.5, 0));
      Uuid any = new Uuid(new byte[16]);
      assertThat(bench.cancel(any, Time.ofNanos(1)).goalsCanceling()).isEmpty();
      assertThat(bench.cancel(any, Time.ZERO).goalsCanceling()).hasSize(1);
      assertThat(goal).isDone();
      bench.finish();
    }
  }

  @Test
  void aGoalEndsWhenGoalPoseReplacesItOrTheNodeEnds() throws IOException {
    try (GoalBench bench = new GoalBench(folder, PUCK, Map.of())) {
      CompletableFuture<Ending> goal = bench.goTo(pose(7, 1.5, 0));
      bench.client.publisher("goal_pose", PoseStamped.class, Qos.DEFAULT).publish(pose(1.5, 4, 0));
      assertThat(bench.end(goal).why()).contains("replaced");
      bench.await(() -> bench.place().y() > 1.8);
      bench.cancel(new Uuid(new byte[16]), Time.ZERO);
      bench.run(5);
      assertThat(bench.place().y()).as("stopped by a cancellation of all goals").isLessThan(3.5);
      goal = bench.goTo(pose(7, 1.5, 0));
      bench.finish();
      assertThat(goal.getNow(null).why()).contains("shutting down");
    }
  }

  @Test
  void theOldGoalIsDroppedWhileANewOneIsPrepared() throws IOException {
    try (GoalBench bench = new GoalBench(folder, PUCK + PEOPLE, Map.of("method", "ics"))) {
      List<String> inputs = new ArrayList<>();
      bench.client.subscribe(
          "/reactive_nav_node/inputs",
          StringMsg.class,
          Qos.DEFAULT.withDepth(10_000),
          page -> page.data().lines().forEach(line -> inputs.add(line.split(" ", 2)[0])));
      var unused = bench.goTo(pose(7, 1.5, 0));
      bench.await(() -> bench.place().x() > 2);
      assertThat(bench.end(bench.goTo(pose(1.5, 4, 0))).status()).isEqualTo(GoalStatus.SUCCEEDED);
      assertThat(inputs)
          .filteredOn(List.of("goal", "hold")::contains)
          .endsWith("goal", "hold", "goal");
      bench.finish();
    }
  }

  @Test
  void aRunReplaysWhoseBaseReadAnotherTwistThanTheParameterSaid() throws IOException {
    try (GoalBench bench =
        new GoalBench(folder, PUCK, Map.of("output", "twist"), "output:=twist_stamped")) {
      assertThat(bench.end(bench.goTo(pose(3, 1.5, 0))).status()).isEqualTo(GoalStatus.SUCCEEDED);
      bench.finish();
    }
  }

  @Test
  void answersForAmclOnlyWhileThereIsNoneAndWarnsOfAnotherNavigator() throws IOException {
    try (GoalBench bench = new GoalBench(folder, PUCK, Map.of())) {
      GetStateRequest request = new GetStateRequest((byte) 0);
      Function<String, String> state =
          node ->
              bench
                  .ask(node + "/get_state", request, GetStateResponse.class)
                  .join()
                  .currentState()
                  .label();
      bench.run(0.1);
      assertThat(state.apply("/bt_navigator")).isEqualTo("active");
      assertThatThrownBy(() -> state.apply("/amcl")).hasMessageContaining("nobody serves");

      List<PoseWithCovarianceStamped> poses = new ArrayList<>();
      bench.client.subscribe("amcl_pose", PoseWithCovarianceStamped.class, Qos.LATCHED, poses::add);
      bench.await(() -> poses.size() == 1);
      assertThat(state.apply("/amcl")).isEqualTo("active");
      assertThat(poses.get(0).pose().pose().position().x()).isCloseTo(1.5, within(0.01));
      bench
          .client
          .publisher("initialpose", PoseWithCovarianceStamped.class, Qos.DEFAULT)
          .publish(poses.get(0));
      bench.await(() -> poses.size() == 2);

      bench.client.publisher("amcl_pose", PoseWithCovarianceStamped.class, Qos.LATCHED);
      bench.client.publisher("navigate_to_pose/_action/status", GoalStatusArray.class, Qos.LATCHED);
      bench.run(0.1);
      assertThatThrownBy(() -> state.apply("/amcl")).hasMessageContaining("nobody serves");
      assertThat(bench.status).contains("another node also serves /navigate_to_pose");
    }
  }
}
