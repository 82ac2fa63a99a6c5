package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.scenario;
import static org.vnav.system.Project.vnav;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.system.Project.Result;

/** Every method, for every kind of robot, in every way of use. The manual shows this table. */
class WaysOfUseTest {
  private static final String LIDAR = "/scan";
  private static final String TRACKS = "/tracked_obstacles";

  /**
   * A line of the table.
   *
   * @param navigates the method that carries out the mission
   * @param filters the method that guards requests
   * @param sensors a topic that the bags must hold besides odometry and commands
   */
  record Row(
      String robot,
      String world,
      String navigates,
      String filters,
      String commands,
      String sensors) {
    @Override
    public String toString() {
      return world;
    }
  }

  static List<Row> rows() {
    return List.of(
        new Row("double_integrator", "compactor", "kernel", "kernel", "cmd_accel", "/joint_states"),
        new Row(
            "double_integrator",
            "door_with_people",
            "kernel_ics",
            "kernel_ics",
            "cmd_accel",
            TRACKS),
        new Row(
            "double_integrator", "door_with_people", "combined", "combined", "cmd_accel", LIDAR),
        new Row("double_integrator", "crowd", "ics", "ics", "cmd_accel", TRACKS),
        new Row("car_like", "car_among_movers", "ics", "ics", "drive", TRACKS),
        new Row("car_like", "car_yard", "ics", "ics", "drive", TRACKS),
        new Row("spaceship", "asteroids", "ics", "ics", "cmd_thrust", "/tracked_shapes"),
        new Row("differential_drive", "wheeled/doorway", "kernel", "kernel", "cmd_vel", "/odom"),
        new Row("differential_drive", "wheeled/doorway", "combined", "combined", "cmd_vel", LIDAR),
        new Row("differential_drive", "lidar_course", "lidar", "lidar", "cmd_vel", LIDAR),
        new Row("differential_drive", "unmapped_office", "lidar", "lidar", "cmd_vel", LIDAR),
        new Row("race_car", "race", "racing", "racing", "drive", "/unmapped_obstacles"),
        new Row("race_car", "race_f1tenth", "racing", "racing", "drive", "/drive"),
        new Row("bike", "bike_balance", "plan", "envelope", "drive", "/odom"));
  }

  @TempDir static Path cache;
  @TempDir Path folder;

  @Test
  void everyMethodIsInTheTableAndTheTableIsInTheManual() throws IOException {
    assertThat(rows().stream().flatMap(row -> Stream.of(row.navigates, row.filters)))
        .containsAll(Methods.all().stream().map(Method::name).toList());
    String manual = Files.readString(Project.ROOT.resolve("docs/architecture.md"));
    for (Row row : rows()) {
      assertThat(manual)
          .contains(
              "| `%s` | `%s` | `%s` | `%s` |"
                  .formatted(row.robot, row.navigates, row.filters, row.commands));
    }
  }

  @ParameterizedTest
  @MethodSource("rows")
  void runsLaunchesRecordsValidatesAndReplaysInBothModes(Row row) throws Exception {
    Path world = precomputed(row);
    for (boolean filter : new boolean[] {false, true}) {
      List<Object> settings = List.of("--set", filter ? "mode=filter" : "mode=navigate");
      for (String command : List.of("run", "launch")) {
        Path bag = folder.resolve(command + filter + ".mcap");
        List<Object> words =
            new ArrayList<>(
                List.of(
                    command,
                    world,
                    "--duration",
                    row.world.startsWith("wheeled") ? 6 : 3,
                    "--json",
                    "--record",
                    bag));
        words.addAll(settings);
        JsonObject result = command.equals("run") ? run(words) : launch(words);
        String what = row + " " + command + " " + settings + ": " + result;
        assertThat(result.get("method").getAsString())
            .as(what)
            .isEqualTo(filter ? row.filters : row.navigates);
        assertThat(result.getAsJsonObject("lapses").keySet()).as(what).isEmpty();
        // A simulated race car takes its model's own inputs, for which there is no standard
        // message.
        boolean ownInputs = row.robot.equals("race_car") && command.equals("run");
        assertThat(vnav("bag", "info", bag).out())
            .as(what)
            .contains(ownInputs ? "/vnav/decisions" : "/" + row.commands, row.sensors);
        assertThat(distanceDriven(bag)).as(what).isGreaterThan(0.3);
        Result validated = vnav("validate", world, bag);
        assertThat(validated.exit()).as(what + validated).isZero();
        Result replayed = vnav("replay", world, bag);
        assertThat(replayed.out()).as(what + replayed).startsWith("IDENTICAL");
      }
    }
  }

  /** The row's kernel file where it has one, so that it is computed once. */
  private Path precomputed(Row row) throws IOException {
    if (row.filters.equals("envelope")) {
      String withGoal = Files.readString(scenario(row.world)) + "  goals: [[14, 3]]\n";
      return Files.writeString(folder.resolve("world.yaml"), withGoal);
    }
    if (!row.navigates.matches("kernel.*|combined|racing")) {
      return scenario(row.world);
    }
    Path world = scenario(row.world);
    if (row.navigates.equals("combined")) {
      String lidar = "lidar: {field_of_view_deg: 360}";
      String seeing =
          Files.readString(world)
              .replace("robot: {", "robot: {" + lidar + ", ")
              .replace("robot:\n", "robot:\n  " + lidar + "\n");
      world = Files.writeString(folder.resolve("world.yaml"), seeing);
    }
    Path kernel = folder.resolve("k.vk");
    assertThat(vnav("compute", world, "-o", kernel).exit()).isZero();
    return kernel;
  }

  private static JsonObject run(List<Object> words) {
    Result result = vnav(words.toArray());
    assertThat(result.exit()).as(result.toString()).isZero();
    return result.json();
  }

  private static JsonObject launch(List<Object> words) throws Exception {
    return launch(words, 1000);
  }

  private static JsonObject launch(List<Object> words, double speed) throws Exception {
    try (Children children = new Children(cache)) {
      Children.Child child =
          children.vnav(Stream.concat(words.stream(), Stream.of("--speed", speed)).toArray());
      assertThat(child.exit()).as(child.log()).isZero();
      return child.json();
    }
  }

  private static double distanceDriven(Path file) {
    try (Bag bag = Bag.open(file)) {
      Decoded<Odometry> odometry =
          new Decoded<>(bag, Topics.ofType(bag, Odometry.class), Odometry.class);
      var first = odometry.next().pose().pose().position();
      double farthest = 0;
      for (Odometry next = odometry.next(); next != null; next = odometry.next()) {
        var place = next.pose().pose().position();
        farthest = Math.max(farthest, Math.hypot(place.x() - first.x(), place.y() - first.y()));
      }
      return farthest;
    }
  }

  @Test
  void theClockWaitsForARouteSoThatALaunchEndsAsARunDoes() throws Exception {
    JsonObject ran = run(List.of("run", scenario("compactor"), "--duration", 12, "--json"));
    assertThat(ran.get("goals_reached").getAsInt()).isPositive();
    for (double speed : new double[] {8, 1e6}) {
      assertThat(
              launch(List.of("launch", scenario("compactor"), "--duration", 12, "--json"), speed))
          .isEqualTo(ran);
    }
  }

  @Test
  void aVelocityBaseIsDrivenOnCmdVelInBothWays() throws Exception {
    List<Object> words =
        List.of(scenario("compactor"), "--duration", 12, "--json", "--set", "output=twist");
    Path bag = folder.resolve("twist.mcap");
    JsonObject ran = run(Stream.concat(Stream.of("run", "--record", bag), words.stream()).toList());
    assertThat(ran.get("goals_reached").getAsInt()).isPositive();
    assertThat(vnav("bag", "info", bag).out()).contains("/cmd_vel").doesNotContain("/cmd_accel");
    assertThat(
            launch(Stream.concat(Stream.of("launch"), words.stream()).toList()).get("goal_times"))
        .isEqualTo(ran.get("goal_times"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"door_with_people", "car_among_movers", "asteroids", "lidar_course", "race"})
  void aHostileCommanderCrashesAnUnguardedRobotAndNoGuardedOne(String name) {
    int crashes = 0;
    Path world = scenario(name);
    if (name.equals("race") || name.equals("door_with_people")) {
      world = folder.resolve("k.vk");
      assertThat(vnav("compute", scenario(name), "-o", world).exit()).isZero();
    }
    for (int seed = 0; seed < 3; seed++) {
      Result guarded =
          vnav(
              "run",
              world,
              "--set",
              "commander=hostile",
              "--seed",
              seed,
              "--duration",
              25,
              "--json");
      assertThat(guarded.exit()).as(guarded.toString()).isZero();
      Result unguarded =
          vnav(
              "run",
              world,
              "--set",
              "commander=hostile",
              "--seed",
              seed,
              "--duration",
              25,
              "--json",
              "--unguarded");
      crashes += unguarded.json().get("violations").getAsInt();
    }
    assertThat(crashes).isPositive();
  }
}
