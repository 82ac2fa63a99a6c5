package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.cli.internal.Main;

/** The three nodes with the built-in plant, over DDS on the loopback interface. */
class NodeSuiteTest {
  private static final Path DOOR = Project.scenario("revolving_door");
  private static final int PATIENCE_SECONDS = 240;
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [6, 3]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles: [{box: {min: [4, 0], max: [4.5, 3]}}]
      """;

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  private record Child(Process process, Path out, Path err) {
    int exit() throws Exception {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as(log()).isTrue();
      return process.exitValue();
    }

    String log() throws IOException {
      return Files.readString(err);
    }

    JsonObject json() throws IOException {
      return JsonParser.parseString(Files.readString(out)).getAsJsonObject();
    }
  }

  private Child vnav(Object... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (Object word : words) {
      command.add(word.toString());
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("CYCLONEDDS_URI");
    builder.environment().put("ROS_LOCALHOST_ONLY", "1");
    builder
        .environment()
        .put("ROS_DOMAIN_ID", Long.toString(70 + ProcessHandle.current().pid() % 10));
    builder.environment().put("XDG_CACHE_HOME", folder.toString());
    Path out = folder.resolve(started.size() + ".out");
    Path err = folder.resolve(started.size() + ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    started.add(process);
    return new Child(process, out, err);
  }

  private Child node(String name, String... parameters) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("node", name, "--ros-args", "-p", "use_sim_time:=true"));
    for (String parameter : parameters) {
      words.addAll(List.of("-p", parameter));
    }
    return vnav(words.toArray());
  }

  private Child launch(String mission, Object seconds, Object speed) throws IOException {
    Path world = Files.writeString(folder.resolve("it's #1: a room.yaml"), ROOM + mission);
    return vnav("launch", world, "--duration", seconds, "--speed", speed, "--json");
  }

  @AfterEach
  void endChildren() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void separateProcessesCompleteTheRevolvingDoor() throws Exception {
    Child scenario =
        node(
            "scenario_publisher",
            "world:=" + DOOR,
            "until_goals:=true",
            "speed:=20",
            "patience:=120");
    Child navigator = node("reactive_nav_node");
    Child kernel = node("viability_kernel_node", "world:=" + DOOR);
    assertThat(scenario.exit()).as(scenario.log()).isZero();
    assertThat(scenario.log()).containsPattern(": 0 violations, ([2-9]|\\d\\d+) goals reached");
    assertThat(navigator.log()).doesNotContain("[ERROR]");
    for (Child child : List.of(navigator, kernel)) {
      child.process().destroy();
      assertThat(child.exit()).as(child.log()).isZero();
    }
  }

  @Test
  void launchReachesAGoalOnAnImperfectPlatformAndNamesThePromise() throws Exception {
    Child launch =
        launch(
            """
            mission: {start: {position: [1, 1]}, goals: [[3, 2]], policy: greedy}
            tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                       velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
            """,
            10,
            20);
    assertThat(launch.exit()).as(launch.log()).isZero();
    assertThat(launch.json().get("violations").getAsInt()).isZero();
    assertThat(launch.json().get("goals_reached").getAsInt()).isOne();
    assertThat(launch.json().get("promise").getAsString()).startsWith("viability kernel");
  }

  @Test
  void launchFailsForADoomedStart() throws Exception {
    Child launch = launch("mission: {start: {position: [3.5, 1], velocity: [1.2, 0]}}", 2, 20);
    assertThat(launch.exit()).as(launch.log()).isOne();
    assertThat(launch.json().get("violations").getAsInt()).isPositive();
    assertThat(launch.json().get("failures").toString()).contains("the start is not viable");
    assertThat(launch.json().getAsJsonObject("lapses").keySet()).isNotEmpty();
  }

  @Test
  void aSignalKeepsABadVerdict() throws Exception {
    Child launch = launch("mission: {start: {position: [1, 1]}, goals: [[5.4, 1]]}", 1000, 1);
    for (int k = 0; k < 10 * PATIENCE_SECONDS && !launch.log().contains("out of reach"); k++) {
      assertThat(launch.process().waitFor(100, TimeUnit.MILLISECONDS)).as(launch.log()).isFalse();
    }
    launch.process().destroy();
    assertThat(launch.exit()).as(launch.log()).isOne();
    assertThat(launch.json().get("failures").toString())
        .contains("the goal (5.4, 1) is out of reach");
  }
}
