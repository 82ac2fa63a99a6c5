package org.vnav.benchmarks.internal.gazebo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.formats.WorldFile;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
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
    return JsonParser.parseString(GazeboJudge.judge(world, path, 0).toString()).getAsJsonObject();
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
}
