package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.ros.internal.msg.Messages;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.scene.GraphCheck;

/** What the launch files would start, found with stand-ins for ROS's Python modules. */
class LaunchFilesTest {
  private static final String NAVIGATOR = "reactive_nav_node";
  private static final List<String> INPUTS =
      List.of(
          "odom scan goal_pose joint_states tracked_obstacles unmapped_obstacles cmd_vel_in cmd_accel_in drive_in movers/door/pose"
              .split(" "));

  record Started(
      String name,
      List<String> words,
      String namespace,
      Map<String, Object> parameters,
      List<String> files,
      Map<String, String> remappings,
      @SerializedName("ends_all") boolean endsAll,
      boolean respawn) {}

  @TempDir Path share;

  /** Where a launch is started. */
  private Path folder;

  @BeforeEach
  void install() throws Exception {
    folder = share;
    assumeTrue(
        Children.run(share, "python3 -c 'import yaml'").exit() == 0,
        "Python 3 with PyYAML is not installed");
    Files.createSymbolicLink(share.resolve("launch"), Project.ROOT.resolve("launch"));
  }

  private void command(String name, String script) throws IOException {
    Path file = Files.writeString(share.resolve(name), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Map<String, Started> launch(String line) throws Exception {
    Project.Result result =
        Children.run(
            folder,
            "SHARE='"
                + share
                + "'; PATH=\"$SHARE:$PATH\" ROS_DISTRO=jazzy python3 -B"
                + " \"$ROOT/test/system/src/test/python/describe_launch.py\" \"$SHARE\" "
                + line);
    assertThat(result.exit()).as(result.err()).isZero();
    Map<String, Started> all = new LinkedHashMap<>();
    for (Started each : new Gson().fromJson(result.out(), Started[].class)) {
      all.put(each.name(), each);
    }
    return all;
  }

  /** A node with the names and the files that a launch file gives it. */
  private Node open(Started started) throws IOException {
    List<String> words = new ArrayList<>(List.of("--ros-args", "--disable-stdout-logs"));
    words.addAll(List.of("-r", "__ns:=/" + started.namespace().replaceFirst("^/", "")));
    started.remappings().forEach((from, to) -> words.addAll(List.of("-r", from + ":=" + to)));
    for (String text : started.files()) {
      words.addAll(
          List.of(
              "--params-file", Files.writeString(share.resolve("given.yaml"), text).toString()));
    }
    return Node.open(started.name(), RosArguments.parse(words), new MemoryBus());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/left"})
  void aReplayPlaysEveryInputAndUsesNoTopicOfALiveRobot(String namespace) throws Exception {
    List<String> recorded = new ArrayList<>(List.of("/tf_static", namespace + "/tf"));
    INPUTS.forEach(topic -> recorded.add(namespace + "/" + topic));
    List<String> inputs = List.copyOf(recorded);
    GraphCheck.COMMANDS.forEach(topic -> recorded.add(namespace + "/" + topic));
    Map<String, Integer> counts = recorded.stream().collect(Collectors.toMap(t -> t, t -> 5));
    command("vnav", "echo '" + new Gson().toJson(Map.of("topics", counts)) + "'");
    Files.writeString(
        share.resolve("p.yaml"),
        namespace
            + "/"
            + NAVIGATOR
            + ": {ros__parameters: {mode: filter, epoch: 1700000000.123456789}}");
    Map<String, Started> all =
        launch(
            "replay.launch.py world:=w.yaml bag:=b params_file:=p.yaml drive:=/drive map:=/map namespace:="
                + namespace);

    List<String> play = all.remove("ros2").words();
    int topics = play.indexOf("--topics");
    assertThat(play.subList(topics + 1, play.size())).containsExactlyInAnyOrderElementsOf(inputs);
    List<String> moves = play.subList(play.indexOf("--remap") + 1, topics);
    List<String> used = new ArrayList<>(GraphCheck.COMMANDS);
    used.addAll(INPUTS);
    used.addAll(
        List.of("/tf", "/tf_static", "/clock", "/diagnostics", "kernel_file", "map", "plan"));
    for (Started started : all.values()) {
      try (Node node = open(started)) {
        assertThat(used).map(node::resolve).allMatch(topic -> topic.startsWith("/replay/"));
      }
    }
    try (Node node = open(all.get(NAVIGATOR))) {
      INPUTS.forEach(
          topic ->
              assertThat(moves).contains(namespace + "/" + topic + ":=" + node.resolve(topic)));
      assertThat(moves)
          .contains(
              "/clock:=" + node.resolve("/clock"),
              namespace + "/tf:=" + node.resolve("/tf"),
              "/tf_static:=" + node.resolve("/tf_static"));
      assertThat(node.parameters().text("mode", "", "")).isEqualTo("filter");
      assertThat(node.epochNanos()).isEqualTo(1_700_000_000_123_456_789L);
    }
  }

  @Test
  void onARobotOnlyTheNavigatorsEndEndsAll() throws Exception {
    Map<String, Started> all = launch("robot.launch.py world:=w.yaml rviz:=true world_frame:=site");
    assertThat(all.values())
        .filteredOn(Started::endsAll)
        .map(Started::name)
        .containsExactly(NAVIGATOR);
    assertThat(all.get("rviz2").words()).endsWith("-f", "site");
    assertThat(launch("robot.launch.py world:=w.yaml plant:=builtin").values())
        .allMatch(Started::endsAll);
  }

  @ParameterizedTest
  @ValueSource(strings = {"robot.launch.py world:=w.yaml", "scan_guard.launch.py robot:=burger"})
  void aNamespaceTakesTfWithIt(String line) throws Exception {
    for (String namespace : List.of("", "/left")) {
      for (Started started : launch(line + " namespace:=" + namespace).values()) {
        try (Node node = open(started)) {
          assertThat(List.of("/tf", "/tf_static", "odom", "/clock"))
              .map(node::resolve)
              .containsExactly(
                  namespace + "/tf", namespace + "/tf_static", namespace + "/odom", "/clock");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"burger", "waffle", "waffle_pi", "turtlebot4", "other"})
  void noPresetTakesAFailedReadingAsFreeSpace(String robot) throws Exception {
    assertThat(launch("scan_guard.launch.py robot:=" + robot).get("scan_guard").parameters())
        .containsEntry("open_readings", "none");
  }

  @Test
  void aWaffleHasItsFootprintUnlessARadiusIsGiven() throws Exception {
    assertThat(launch("scan_guard.launch.py robot:=waffle").get("scan_guard").parameters())
        .containsKey("footprint")
        .doesNotContainKey("radius");
    assertThat(
            launch("scan_guard.launch.py robot:=waffle radius:=0.4").get("scan_guard").parameters())
        .containsKey("radius")
        .doesNotContainKey("footprint");
  }

  @Test
  void aTurtleBot4OverlooksItsPostsAndAGuardCanBeRespawned() throws Exception {
    Started guard =
        launch("scan_guard.launch.py robot:=turtlebot4 respawn:=true").get("scan_guard");
    assertThat(guard.parameters()).containsEntry("ignore_within", guard.parameters().get("radius"));
    assertThat(guard.respawn()).isTrue();
    assertThat(guard.endsAll()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"evasion", "worlds/evasion.yaml", "wheeled/doorway"})
  void aWorldMayBeABundledOneFromAnyFolder(String word) throws Exception {
    Path worlds = Project.ROOT.resolve("worlds").toRealPath();
    String file = worlds.resolve(word.replaceAll("worlds/|\\.yaml", "") + ".yaml").toString();
    Files.createSymbolicLink(share.resolve("worlds"), worlds);
    folder = Files.createDirectory(share.resolve("workspace"));
    command("gz", "");
    command("vnav", "echo \"$@\" > export.txt");
    assertThat(launch("robot.launch.py world:=" + word).values())
        .allMatch(started -> started.parameters().get("world").equals(file));
    launch("gazebo.launch.py world:=" + word);
    assertThat(folder.resolve("export.txt")).content().contains(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"evasion", "evasion.yaml"})
  void aUsersOwnWorldIsNeverTakenForABundledOne(String word) throws Exception {
    Files.createSymbolicLink(share.resolve("worlds"), Project.ROOT.resolve("worlds"));
    Files.writeString(share.resolve("evasion"), "");
    assertThat(launch("robot.launch.py world:=" + word).get(NAVIGATOR).parameters())
        .containsEntry("world", share.toRealPath().resolve(word).toString());
  }

  @Test
  void thePackageDependsOnEveryPackageOfMessages() throws IOException {
    // The others come with these.
    List<String> indirect = List.of("builtin_interfaces", "shape_msgs", "unique_identifier_msgs");
    assertThat(Files.readString(Project.ROOT.resolve("package.xml")))
        .contains(
            Messages.all().stream()
                .map(type -> type.name().substring(0, type.name().indexOf('/')))
                .filter(name -> !indirect.contains(name))
                .map(name -> "<exec_depend>" + name + "<")
                .toList());
  }

  @Test
  void gazeboGetsTheNamesOfItsOwnGeneration() throws Exception {
    command("gz", "");
    command("vnav", "echo \"$@\" > export.txt");
    Map<String, Started> all =
        launch("gazebo.launch.py namespace:=left seed:=3 lidar:=rendered wheels:=true");
    assertThat(share.resolve("export.txt"))
        .content()
        .contains("--names gz", "--seed 3 --lidar rendered --wheels");
    assertThat(all.get("scenario_publisher").parameters())
        .containsKey("seed")
        .containsEntry("lidar", "rendered");
    assertThat(all.values()).allMatch(started -> started.namespace().equals("left"));
    assertThat(all.get(NAVIGATOR).parameters()).containsEntry("start_mission", "always");
  }
}
