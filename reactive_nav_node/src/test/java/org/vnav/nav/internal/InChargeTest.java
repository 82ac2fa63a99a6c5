package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.InputException;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseArray;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** No node says OK when it is not in charge, or goes by a world that is no longer so. */
class InChargeTest {
  private static final String HALL =
      """
      bounds: {min: [0, 0], max: [9, 5]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
      lattice: {step: 0.5}
      """;
  private static final String SLOW =
      "rules: [{speed_limit: {box: {min: [5, 2], max: [6, 3]}, max: 0.5}}]\n";
  private static final String CAR =
      """
      bounds: {min: [0, 0], max: [9, 5]}
      robot: {model: car_like, radius: 0.4, wheelbase: 0.8, max_speed: 2, max_acceleration: 2,
              max_steering: 0.6, max_steering_rate: 1.5}
      """;

  @TempDir Path folder;
  private Stand stand;

  @BeforeEach
  void open() {
    stand = new Stand(folder, 2, 2.5);
  }

  @AfterEach
  void close() {
    stand.close();
  }

  private Path kernel() {
    return folder.resolve("k.vk");
  }

  /** Starts a node, and returns the type of its commands. */
  private Class<?> start(String kind) throws IOException {
    switch (kind) {
      case "guard" -> stand.scanGuard("");
      case "car" ->
          stand.navigator("-p world:=" + Files.writeString(folder.resolve("w.yaml"), CAR));
      default -> stand.navigator("-p output:=" + kind + " -p kernel:=" + Rig.write(HALL, kernel()));
    }
    return switch (kind) {
      case "car" -> AckermannDriveStamped.class;
      case "accel" -> AccelStamped.class;
      default -> Twist.class;
    };
  }

  private static String topicOf(String kind) {
    return kind.equals("car") ? "/drive" : kind.equals("accel") ? "/cmd_accel" : "/cmd_vel";
  }

  @ParameterizedTest
  @ValueSource(strings = {"guard", "twist", "accel", "car"})
  void theCommandsNeedAReaderOfTheirTypeAndNoOtherWriter(String kind) throws IOException {
    Class<?> type = start(kind);
    String topic = topicOf(kind);
    assertThat(stand.run(1)).startsWith("WARN nothing reads the commands on " + topic);
    try (Node other = stand.open("other", "")) {
      other.subscribe(topic, StringMsg.class, Qos.DEFAULT, message -> {});
      assertThat(stand.run(0.1))
          .startsWith("ERROR " + topic + " is read as std_msgs/msg/String")
          .contains(type.getSimpleName(), "remap");
      stand.wired();
      assertThat(stand.run(0.1)).startsWith("WARN " + topic + " is read as");
    }
    assertThat(stand.run(0.1)).startsWith("OK");
    try (Node other = stand.open("docking", "")) {
      other.publisher(topic, type, Qos.DEFAULT);
      assertThat(stand.run(0.1)).startsWith("ERROR another node also publishes on " + topic);
    }
    assertThat(stand.run(0.1)).startsWith("OK");
  }

  @Test
  void aReaderWhoseQosShutsItOutIsNoReader() throws IOException {
    start("guard");
    stand.robot.subscribe("cmd_vel", Twist.class, Qos.LATCHED, message -> {});
    assertThat(stand.run(1)).startsWith("ERROR /cmd_vel is read with a durability");
  }

  @ParameterizedTest
  @ValueSource(strings = {"guard", "accel", "car"})
  void obstaclesThatWouldBeIgnoredAreAnError(String kind) throws IOException {
    stand.wired();
    start(kind);
    try (Node tracker = stand.open("tracker", "")) {
      tracker.publisher("tracked_obstacles", MultiDOFJointState.class, Qos.SENSOR);
      assertThat(stand.run(1)).startsWith("ERROR the obstacles on /tracked_obstacles are ignored");
    }
    assertThat(stand.run(0.1)).startsWith("OK");
    stand.robot.publisher("unmapped_obstacles", PoseArray.class, Qos.SENSOR);
    assertThat(stand.run(0.1)).startsWith("ERROR the obstacles on /unmapped_obstacles");
  }

  @Test
  void requestsOfASecondTypeAreNamedWithTheParameter() throws IOException {
    List<StringMsg> reasons = new ArrayList<>();
    stand.wired().robot.subscribe("scan_guard/reason", StringMsg.class, Qos.DEFAULT, reasons::add);
    stand.robot.publisher("cmd_vel_in", TwistStamped.class, Qos.DEFAULT);
    stand.robot.publisher("cmd_vel_in", Twist.class, Qos.DEFAULT);
    start("guard");
    String[] words = {"msg/TwistStamped", "takes geometry_msgs/msg/Twist", "input:=twist_stamped"};
    assertThat(stand.run(1)).startsWith("WARN").contains(words);
    assertThat(Rig.last(reasons).data()).startsWith("idle").contains(words);
    start("twist");
    assertThat(stand.run(1)).startsWith("WARN the requests on /cmd_vel_in are ignored");
  }

  @Test
  void tfInsideTheNamespaceIsPointedOut() {
    stand.scanGuard("-r __ns:=/left -p use_tf:=true");
    stand.robot.publisher("/left/tf", TFMessage.class, Qos.TF);
    assertThat(stand.run(0.1)).contains("TF is on /left/tf", "-r /tf:=tf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"navigate", "filter"})
  void aKernelOfAnotherWorldEndsAllMotion(String mode) throws IOException {
    stand.wired().navigator("-p mode:=" + mode + " -p kernel:=" + Rig.write(HALL, kernel()));
    stand.run(1);
    Path other = Rig.write(HALL + SLOW, folder.resolve("other.vk"));
    Files.move(other, kernel(), StandardCopyOption.REPLACE_EXISTING);
    stand.runUntil(() -> stand.status.matches("ERROR the kernel file .* differs in 'rules'.*"));
    Publisher<Twist> requests = stand.robot.publisher("cmd_vel_in", Twist.class, Qos.DEFAULT);
    stand
        .robot
        .publisher("goal_pose", PoseStamped.class, Qos.DEFAULT)
        .publish(new PoseStamped(Header.of(0, "map"), GeometryMsgs.Pose.planar(8, 2.5, 0)));
    for (int k = 0; k < 400; k++) {
      requests.publish(Twist.planar(1, 0, 0));
      stand.tick();
    }
    assertThat(stand.toldToMove).isFalse();
    assertThat(stand.status).startsWith("ERROR");
  }

  @Test
  void aKernelFileThatIsDamagedOrGoneOrHasOtherGoalsIsReported() throws IOException {
    stand.wired();
    start("accel");
    Files.writeString(kernel(), "half a copy");
    stand.runUntil(() -> stand.status.matches("ERROR the kernel file .* can no longer be read.*"));
    Files.delete(kernel());
    stand.runUntil(() -> stand.status.matches("WARN the kernel file .* can no longer be read.*"));
    Rig.write(HALL + "mission: {start: {position: [2, 2.5]}, goals: [[7, 1]]}", kernel());
    stand.runUntil(() -> stand.status.matches("WARN .* has another mission, which is not taken.*"));
    Rig.write(HALL + "# The same hall.", kernel());
    stand.runUntil(() -> stand.status.startsWith("OK"));
    assertThat(stand.toldToMove).isFalse();
  }

  @Test
  void aChangeInAFileThatTheWorldNamesIsNoticed() throws IOException {
    Path base = Files.writeString(folder.resolve("base.yaml"), CAR);
    Path file = Files.writeString(folder.resolve("w.yaml"), "base: base.yaml");
    stand.wired().navigator("-p world:=" + file);
    Files.writeString(file, "base: base.yaml\nmission: {start: {position: [2, 2]}}");
    stand.runUntil(() -> stand.status.contains("has another mission"));
    Files.writeString(base, CAR + "tracked: {error: {position: 0.05}}");
    stand.runUntil(() -> stand.status.matches("ERROR the world file .* differs in 'tracked'.*"));
  }

  @Test
  void whatTheWorldLeavesOutIsNamedUntilItIsAccepted() throws IOException {
    Path file = folder.resolve("w.yaml");
    String shelf = CAR + "left_out: [{what: a shelf, why: it is a mesh, accepted: %s}]";
    stand.wired().navigator("-p world:=" + Files.writeString(file, shelf.formatted(false)));
    assertThat(stand.run(1)).startsWith("WARN").contains("a shelf");
    stand.navigator("-p world:=" + Files.writeString(file, shelf.formatted(true)));
    assertThat(stand.run(1)).startsWith("OK");
  }

  @Test
  void aMethodWithNoFilterRefusesTheMode() {
    Path rooms = Path.of(System.getProperty("vnav.root"), "worlds", "car_rooms.yaml");
    assertThatThrownBy(() -> stand.navigator("-p mode:=filter -p method:=plan -p world:=" + rooms))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the method plan has no 'filter'");
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void commandsGoOnWhileNobodyReadsTheLog() {
    Semaphore reader = new Semaphore(0);
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int one) {
            reader.acquireUninterruptibly();
            reader.release();
          }
        };
    PrintStream usual = System.err;
    System.setErr(new PrintStream(full));
    try {
      stand.wired().navigator("--enable-stdout-logs -p kernel:=" + Rig.write(HALL, kernel()));
      stand.runUntil(reader::hasQueuedThreads);
      stand.place.x += 0.3;
      stand.commands = 0;
      stand.run(2);
      assertThat(stand.commands).isEqualTo(100);
    } finally {
      System.setErr(usual);
      reader.release();
    }
  }
}
