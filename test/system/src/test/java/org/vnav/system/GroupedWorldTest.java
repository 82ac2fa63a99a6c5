package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.world.World;
import org.vnav.formats.KernelFile;
import org.vnav.nav.internal.NavNode;
import org.vnav.recording.internal.replay.GraphRecorder;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;
import org.vnav.system.Project.Result;

/** Gates with measured periods, through every command and the node. */
class GroupedWorldTest {
  private static final long TICK = 20_000_000;

  private static final String GATES =
      """
      version: 1
      bounds: {min: [0, 0], max: [14, 3]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.7}
      lattice: {step: 0.5}
      tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01, velocity_error: 0.02,
                 latency: 0.04, clock_error: 0.1}
      obstacles:
        - name: a
          box: {min: [3.8, 2.9], max: [4.2, 5.9]}
          motion: {waypoints: [[0, 0, 0], [6, 0, -2.8], [12.3, 0, 0]], loop: true}
        - name: b
          box: {min: [9.8, 2.9], max: [10.2, 5.9]}
          motion: {waypoints: [[0, 0, 0], [9, 0, -2.8], [17.9, 0, 0]], loop: true}
      mission: {start: {position: [1, 1.5]}, goals: [[13, 1.5]], tolerance: 0.4}
      """;

  @TempDir static Path folder;
  private static Path kernel;

  @BeforeAll
  static void compute() throws IOException {
    kernel = folder.resolve("gates.vk");
    Result result =
        vnav("compute", Files.writeString(folder.resolve("gates.yaml"), GATES), "-o", kernel);
    assertThat(result.err()).contains("in 2 groups");
    assertThat(result.exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"policy=fastest", "commander=goals"})
  void aRunIsSafeAndValidatesAndReplays(String setting) {
    Path bag = folder.resolve(setting.replace('=', '-') + ".mcap");
    Result run = vnav("run", kernel, "--set", setting, "--duration", 30, "--record", bag, "--json");
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isOne();
    assertThat(vnav("validate", kernel, bag).exit()).isZero();
    assertThat(vnav("replay", kernel, bag).out()).startsWith("IDENTICAL");
  }

  @Test
  void aSliceIsDrawnAtAnyTime() {
    Path picture = folder.resolve("late.png");
    assertThat(vnav("plot", kernel, "--time", 1e6, "-o", picture).exit()).isZero();
    assertThat(picture).isNotEmptyFile();
  }

  private static Node open(MemoryBus bus, String name, String arguments) {
    String line = "--ros-args --disable-stdout-logs -p use_sim_time:=true " + arguments;
    return Node.open(name, RosArguments.parse(line.strip().split(" ", -1)), bus);
  }

  @Test
  void aNodeThatTookEachGatesPhaseReplaysAndValidates() {
    Path bag = folder.resolve("node.mcap");
    assertThat(driveAmongDriftingGates(bag).x).isGreaterThan(12.5);
    assertThat(vnav("replay", kernel, bag).out()).startsWith("IDENTICAL");
    Result judged = vnav("validate", kernel, bag);
    assertThat(judged.exit()).as(judged.out()).isZero();
    assertThat(vnav("validate", kernel, bag, "--epoch", 0).exit()).isOne();
    assertThat(vnav("validate", kernel, bag, "--epoch", 0, "--observed-phase").exit()).isZero();
  }

  /** Records the node in closed loop, and returns where the robot ends. */
  private static State driveAmongDriftingGates(Path path) {
    World world = KernelFile.read(kernel).kernel().world();
    State truth = new State().set(1, 1.5, 0, 0);
    MemoryBus bus = new MemoryBus();
    try (Node robot = open(bus, "robot", "");
        Node navigator =
            open(bus, NavNode.NAME, "-p phase:=observed -p lockstep:=true -p kernel:=" + kernel);
        Recorder bag = new Recorder(path);
        Node listener = open(bus, "recorder", "")) {
      Publisher<Clock> clock = robot.publisher("/clock", Clock.class, Qos.DEFAULT);
      Publisher<Odometry> odometry = robot.publisher("odom", Odometry.class, Qos.DEFAULT);
      List<Publisher<PoseStamped>> poses =
          Stream.of("a", "b")
              .map(
                  name ->
                      robot.publisher("movers/" + name + "/pose", PoseStamped.class, Qos.DEFAULT))
              .toList();
      Vector3[] push = {Vector3.ZERO};
      robot.subscribe(
          "cmd_accel", AccelStamped.class, Qos.DEFAULT, heard -> push[0] = heard.accel().linear());
      NavNode.attach(navigator);
      long deadline = System.nanoTime() + 120_000_000_000L;
      while (odometry.subscribers() == 0) {
        assertThat(System.nanoTime() - deadline).isNegative();
        navigator.spinOnce(10_000_000);
      }
      GraphRecorder recorder =
          new GraphRecorder(listener, bag, Setup.of(world), NavNode.NAME, "scenario");
      for (long now = 0; now < 1500 * TICK; now += TICK) {
        clock.publish(new Clock(Time.ofNanos(now)));
        for (int k = 0; k < 2; k++) {
          Vec2 at =
              world.movers().get(k).centerAt(k == 0 ? 3.13 + 1.01e-9 * now : 7.77 + 0.99e-9 * now);
          PoseStamped pose = new PoseStamped(Header.of(now, "map"), Pose.planar(at.x(), at.y(), 0));
          poses.get(k).publish(pose);
          bag.write("/movers/" + world.movers().get(k).name() + "/pose", now, pose);
        }
        odometry.publish(Odometries.of(Header.of(now, "map"), "base_link", truth, 0));
        navigator.spinOnce(0);
        robot.spinOnce(0);
        recorder.drain();
        truth.set(
            truth.x + (truth.vx + push[0].x() * 0.01) * 0.02,
            truth.y + (truth.vy + push[0].y() * 0.01) * 0.02,
            truth.vx + push[0].x() * 0.02,
            truth.vy + push[0].y() * 0.02);
      }
      navigator.close();
      recorder.drain();
    }
    return truth;
  }
}
