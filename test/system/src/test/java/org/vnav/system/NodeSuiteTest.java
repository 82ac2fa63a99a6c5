package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.system.Children.Child;

/** The three nodes with the built-in plant, over DDS on the loopback interface. */
class NodeSuiteTest {
  private static final Path DOOR = Project.scenario("revolving_door");
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [6, 3]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles: [{box: {min: [4, 0], max: [4.5, 3]}}]
      """;

  @TempDir Path folder;
  private Children children;

  @BeforeEach
  void prepare() {
    children = new Children(folder);
  }

  private Child launch(String mission, Object seconds, Object speed) throws IOException {
    Path world = Files.writeString(folder.resolve("it's #1: a room.yaml"), ROOM + mission);
    return children.vnav("launch", world, "--duration", seconds, "--speed", speed, "--json");
  }

  @AfterEach
  void endChildren() throws Exception {
    children.close();
  }

  @Test
  void separateProcessesCompleteTheRevolvingDoor() throws Exception {
    Child scenario =
        children.node(
            "scenario_publisher",
            "world:=" + DOOR,
            "until_goals:=true",
            "speed:=20",
            "patience:=120");
    Child navigator = children.node("reactive_nav_node");
    Child kernel = children.node("viability_kernel_node", "world:=" + DOOR);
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
    for (int k = 0;
        k < 10 * Children.PATIENCE_SECONDS && !launch.log().contains("out of reach");
        k++) {
      assertThat(launch.process().waitFor(100, TimeUnit.MILLISECONDS)).as(launch.log()).isFalse();
    }
    launch.process().destroy();
    assertThat(launch.exit()).as(launch.log()).isOne();
    assertThat(launch.json().get("failures").toString())
        .contains("the goal (5.4, 1) is out of reach");
  }

  @Test
  void aLaunchEndsAtOnceInADomainThatHasAnotherSuite() throws Exception {
    String mission = "mission: {start: {position: [1, 1]}, goals: [[3, 2]], policy: greedy}";
    Path other = Files.writeString(folder.resolve("other.yaml"), ROOM + mission);
    children.node("viability_kernel_node", "world:=" + other);
    Child launch = launch(mission, 1000, 1);
    assertThat(launch.exit()).as(launch.log()).isEqualTo(2);
    assertThat(launch.log()).contains("another program publishes", "ROS_DOMAIN_ID");
  }

  @Test
  void obstaclesThatGazeboCannotPlayAreNeverSilentlyLeftOut() throws Exception {
    String throng =
        """
        mission: {start: {position: [1, 1]}, goals: [[3, 2]]}
        tracked: {random: [{count: 30, speed: 0.01, radius: 0.05}]}
        """;
    Path people = Files.writeString(folder.resolve("throng.yaml"), ROOM + throng);
    assertThat(Project.vnav("gazebo", people, "-o", folder).err())
        .contains("LEFT OUT: the bodies of some tracked obstacles");
    assertThat(Project.vnav("gazebo", Project.scenario("pallet"), "-o", folder).err())
        .contains("LEFT OUT", "'changes'");
  }
}
