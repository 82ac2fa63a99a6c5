package org.vnav.benchmarks.internal.gazebo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.formats.WorldFile;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;

class GazeboJudgeTest {
  /** On schedule, the cart has left the robot's way in good time. */
  private static final String WORLD =
      """
      bounds: {min: [0, 0], max: [9, 9]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 3}
      obstacles:
        - name: cart
          disc: {center: [2, 1], radius: 0.2}
          motion: {waypoints: [[0, 0, 0], [4, 0, 4]]}
      mission: {start: {position: [1, 1]}, goals: [[2.5, 1]]}
      tracking: {rate: 100, reserve: 0.2}
      """;

  @TempDir Path folder;

  /** Each command acts from {@code delay} steps of 10 ms after its stamp. */
  private JsonObject judge(double cartSpeed, int delay) {
    Path path = folder.resolve("bag" + delay);
    try (Recorder bag = new Recorder(path)) {
      double x = 0;
      double v = 0;
      for (int k = 0; k <= 200; k++) {
        long stamp = k * 10_000_000L;
        Header header = Header.of(stamp, "");
        bag.write("/gazebo/robot/joint_states", stamp, joints(header, "robot", x, 0, v));
        bag.write(
            "/gazebo/movers/joint_states",
            stamp,
            joints(header, "cart", 0, cartSpeed * k / 100, 0));
        bag.write("/cmd_accel", stamp, AccelStamped.planar(header, command(k), 0));
        v += k < delay ? 0 : command(k - delay) / 100;
        x += v / 100;
      }
    }
    var world = WorldFile.fromSources(Map.of("w.yaml", WORLD.getBytes(UTF_8))).world();
    return JsonParser.parseString(
            GazeboJudge.judge(world, folder.resolve("world.sdf"), path, 0).toString())
        .getAsJsonObject();
  }

  private static double command(int step) {
    return 1 - step / 1000.0;
  }

  private static JointState joints(Header header, String name, double x, double y, double vx) {
    List<String> names = List.of(name + "_x", name + "_y");
    return new JointState(header, names, new double[] {x, y}, new double[] {vx, 0}, new double[0]);
  }

  @Test
  void judgesByWhereTheMoversWereAndMeasuresTheLatency() {
    JsonObject good = judge(1, 2);
    assertThat(good.get("violations").getAsInt()).isZero();
    assertThat(good.get("goals_reached").getAsInt()).isOne();
    assertThat(good.get("latency").getAsDouble()).isCloseTo(0.02, within(1e-9));
    assertThat(good.get("clock_error").getAsDouble()).isCloseTo(0, within(1e-9));

    JsonObject stalled = judge(0, 7);
    assertThat(stalled.get("first_violation").getAsString()).contains("cart");
    assertThat(stalled.get("latency").getAsDouble()).isCloseTo(0.07, within(1e-9));
    assertThat(stalled.get("clock_error").getAsDouble()).isCloseTo(2, within(1e-9));
  }

  @Test
  void onWheelsItMeasuresLatencyAndSlipAndSeesWhatWasUnknown() throws IOException {
    String text =
        """
        bounds: {min: [0, 0], max: [9, 9]}
        robot: {model: differential_drive, radius: 0.2, max_speed: 2, max_acceleration: 9, max_turn_rate: 1,
                max_turn_acceleration: 1, lidar: {beams: 90, field_of_view_deg: 360, noise: 0, rate: 10, range: 9}}
        obstacles: [{name: pallet, box: {min: [2.5, 0], max: [3, 2]}, known: false}]
        mission: {start: {position: [1, 1]}, goals: [[2, 1]], tolerance: 0.1}
        tracking: {command: velocity, rate: 100}
        """;
    Path sdf =
        Files.writeString(
            folder.resolve("world.sdf"),
            "<wheel_radius>0.1</wheel_radius><wheel_separation>0.3</wheel_separation>");
    try (Recorder bag = new Recorder(folder.resolve("bag"))) {
      double x = 1;
      for (int k = 0; k <= 200; k++) {
        long stamp = k * 10_000_000L;
        Header header = Header.of(stamp, "");
        // The step that ends now had the command of three steps ago, and lost a tenth to slip.
        double rim = k < 3 ? 0 : command(k - 3);
        x += 0.9 * rim / 100;
        List<String> wheels = List.of("left_wheel_joint", "right_wheel_joint");
        bag.write(
            "/gazebo/robot/joint_states",
            stamp,
            new JointState(
                header, wheels, new double[2], new double[] {rim / 0.1, rim / 0.1}, new double[0]));
        bag.write(
            "/gazebo/robot/odometry",
            stamp,
            Odometry.of(header, "", GeometryMsgs.Pose.planar(x, 1, 0), Twist.planar(0, 0, 0)));
        bag.write("/cmd_vel", stamp, new TwistStamped(header, Twist.planar(command(k), 0, 0)));
        // A second command under the same stamp does not hide the first.
        bag.write("/cmd_vel", stamp + 1, new TwistStamped(header, Twist.planar(2, 0, 0)));
      }
    }
    var world = WorldFile.fromSources(Map.of("w.yaml", text.getBytes(UTF_8))).world();
    JsonObject figures =
        JsonParser.parseString(GazeboJudge.judge(world, sdf, folder.resolve("bag"), 0).toString())
            .getAsJsonObject();
    assertThat(figures.get("latency").getAsDouble()).isCloseTo(0.02, within(1e-9));
    assertThat(figures.get("command_error").getAsDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(figures.get("first_goal").getAsDouble()).isBetween(1.0, 1.1);
    assertThat(figures.get("first_violation").getAsString()).contains("pallet");
  }
}
