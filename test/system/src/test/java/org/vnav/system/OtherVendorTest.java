package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.internal.judge.Judge;
import org.vnav.formats.WorldFile;
import org.vnav.system.Children.Child;

/** The nodes, as processes, against a robot that speaks Fast DDS. */
class OtherVendorTest {
  private static final String WORLD =
      """
      version: 1
      bounds: {min: [0, 0], max: [20, 20]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.4}
      obstacles:
        - {name: door, box: {min: [4.2, 3.45], max: [7.8, 3.55]}, motion: {rotate: {center: [6, 3.5], period: 8}}}
      mission: {start: {position: [1.5, 3.5]}, goals: [[10.5, 3.5]], policy: greedy}
      tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                 velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
      """;

  @TempDir Path folder;
  private Children children;

  @AfterEach
  void endChildren() throws Exception {
    children.close();
  }

  private static Judge judge(Path world, Child robot) throws IOException {
    Judge judge = new Judge(WorldFile.read(world).world());
    List<String> lines = Files.readAllLines(robot.out());
    // A killed robot may leave half a line.
    for (String line : lines.subList(0, Math.max(0, lines.size() - 1))) {
      double[] row = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      judge.sample(row[0], row[1], row[2], row[3], row[4]);
    }
    return judge;
  }

  private static void awaitGoal(Path world, Child robot, Child navigator) throws Exception {
    for (int k = 0; judge(world, robot).goalsReached() == 0; k++) {
      assertThat(k).as(navigator.log()).isLessThan(5 * Children.PATIENCE_SECONDS);
      assertThat(navigator.process().waitFor(200, TimeUnit.MILLISECONDS))
          .as(navigator.log())
          .isFalse();
    }
    robot.process().destroyForcibly().waitFor();
    assertThat(judge(world, robot).verdict().first()).isEmpty();
  }

  @Test
  void drivesItThroughGarbageAndOutlivesDeadPeers() throws Exception {
    children = new Children(folder);
    Path world = Files.writeString(folder.resolve("world.yaml"), WORLD);
    Child navigator = children.node("reactive_nav_node");
    Child kernel = children.node("viability_kernel_node", "world:=" + world);
    Path program = folder.resolve("robot");
    Path source = Project.ROOT.resolve("test/system/src/test/cpp/fastdds_robot.cpp");
    Child compiler =
        children.start(
            "g++", "-std=c++17", source, "-o", program, "-lfastrtps", "-lfastcdr", "-pthread");
    assertThat(compiler.exit()).as(compiler.log()).isZero();

    Child first = children.start(program, Children.DOMAIN, 1.5, 3.5, 3000, "garbage");
    awaitGoal(world, first, navigator);
    assertThat(first.log()).contains("map 400 x 400 = 160000");
    assertThat(navigator.log()).contains("deserialization rt/odom").doesNotContain("[ERROR]");

    // The first robot was killed without a word. A second one starts the scenario again.
    Child second = children.start(program, Children.DOMAIN, 1.5, 3.5, 3000);
    awaitGoal(world, second, navigator);

    assertThat(children.start("sh", "-c", "kill -INT " + navigator.process().pid()).exit())
        .isZero();
    kernel.process().destroy();
    assertThat(navigator.exit()).as(navigator.log()).isZero();
    assertThat(kernel.exit()).as(kernel.log()).isZero();
    assertThat(navigator.log() + kernel.log()).doesNotContain("Exception", "failed on a message");
  }
}
