package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.Project.vnav;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.sim.Environment;
import org.vnav.formats.WorldFile;
import org.vnav.system.Project.Result;

/** Doors that open on request, for each base that follows a kernel. */
class DoorsTest {
  private static final String ROOMS =
      """
      bounds: {min: [0, 0], max: [6, 2.4]}
      obstacles:
        - {box: {min: [2.9, 0], max: [3.1, 0.5]}}
        - {box: {min: [2.9, 1.9], max: [3.1, 2.4]}}
      mission: {start: {position: [1, 1.2]}, goals: [[5, 1.2]]}
      """;

  private static final String USUAL = "stays_open: 5, closing_delay: 1";

  @TempDir Path folder;

  private Path world(Bases base, String door) throws IOException {
    String doors = "doors: [{name: lab, box: {min: [2.95, 0.5], max: [3.05, 1.9]}, " + door + "}]";
    return Files.writeString(folder.resolve("w.yaml"), base.keys + ROOMS + doors);
  }

  private static JsonObject safe(Result result) {
    assertThat(result.exit()).as(result.toString()).isZero();
    assertThat(result.json().getAsJsonObject("lapses").keySet()).isEmpty();
    return result.json();
  }

  private static double arrival(Result result) {
    return safe(result).getAsJsonArray("goal_times").get(0).getAsDouble();
  }

  private static void assertValidatesAndReplays(Path world, Path bag) {
    Result validated = vnav("validate", world, bag);
    assertThat(validated.exit()).as(validated.toString()).isZero();
    Result replayed = vnav("replay", world, bag);
    assertThat(replayed.out()).as(replayed.toString()).startsWith("IDENTICAL");
  }

  @ParameterizedTest
  @CsvSource({"ACCELERATION, navigate", "WHEELED, filter"})
  void theRobotAsksWaitsAndPassesOverOpenRmfsTopics(Bases base, String mode) throws Exception {
    Path world = world(base, USUAL + ", simulated: {travel: 4}");
    Path bag = folder.resolve("launch.mcap");
    try (Children children = new Children(folder)) {
      Children.Child launch =
          children.vnav(
              "launch", world, "--set", "mode=" + mode, "--speed", 1000, "--record", bag, "--json");
      assertThat(launch.exit()).as(launch.log()).isZero();
      assertThat(launch.json().getAsJsonArray("goal_times").get(0).getAsDouble())
          .isBetween(6.0, 16.0);
    }
    assertThat(vnav("bag", "info", bag).out())
        .contains("/door_states", "rmf_door_msgs/msg/DoorState", "/adapter_door_requests");
    assertValidatesAndReplays(world, bag);
  }

  @ParameterizedTest
  @EnumSource(names = {"IDEAL", "WHEELED"})
  void aDoorThatNeverOpensIsWaitedForAndNamed(Bases base) throws IOException {
    Result run = vnav("run", world(base, USUAL + ", simulated: {behaviour: stuck}"));
    assertThat(run.exit()).isOne();
    assertThat(run.out() + run.err())
        .contains("violations: 0", "waiting for the door 'lab', which is closed");
  }

  @ParameterizedTest
  @EnumSource(names = {"VELOCITY", "WHEELED"})
  void aDoorThatClosesAsEarlyAsItMayIsPassedOnlyIfThereIsTime(Bases base) throws IOException {
    String hasty = ", simulated: {behaviour: hasty, travel: 3}";
    assertThat(arrival(vnav("run", world(base, "stays_open: 5" + hasty), "--json")))
        .isGreaterThan(4);
    Path brief = world(base, "stays_open: 0.4, closing_delay: 0.2" + hasty);
    JsonObject run = safe(vnav("run", brief, "--set", "mode=filter", "--duration", 15, "--json"));
    assertThat(run.get("goals_reached").getAsInt()).isZero();
  }

  @Test
  void aDoorThatFallsSilentIsNotEnteredAgain() throws IOException {
    Path world = world(Bases.ACCELERATION, USUAL + ", simulated: {behaviour: silent}");
    Files.writeString(
        world, Files.readString(world).replace("1.2]]", "1.2], [1, 1.2]], repeat: true"));
    Path bag = folder.resolve("run.mcap");
    JsonObject run = safe(vnav("run", world, "--duration", 30, "--record", bag, "--json"));
    assertThat(run.get("goals_reached").getAsInt()).isBetween(1, 2);

    assertValidatesAndReplays(world, bag);
  }

  @Test
  void aDoorThatHasStoodOpenTooLongIsMadeToOpenAnew() throws IOException {
    // The robot asks at once, and the door's time is up before the robot gets there.
    Path world = world(Bases.IDEAL, "stays_open: 3, simulated: {travel: 0.2}");
    Files.writeString(world, Files.readString(world).replace("max_speed: 1", "max_speed: 0.5"));
    assertThat(arrival(vnav("run", world, "--json"))).isLessThan(20);
  }

  @Test
  void aLidarSeesAClosedDoorAndTheRobotStillAsksForIt() throws IOException {
    Path world = world(Bases.ACCELERATION, USUAL + ", simulated: {travel: 4}");
    String lidar =
        "robot: {lidar: {beams: 720, field_of_view_deg: 360, noise: 0, rate: 10, range: 8}, ";
    Files.writeString(world, Files.readString(world).replace("robot: {", lidar));
    Setup setup = Setup.of(WorldFile.read(world).world());
    List<Input> sensed = new ArrayList<>();
    Environment site = Methods.environment(Methods.choose(setup, null), setup);
    site.sources().forEach(source -> source.sense(0, site.plant().state(), sensed::add));
    assertThat(sensed)
        .filteredOn(Input.Ranges.class::isInstance)
        .singleElement()
        .satisfies(
            scan ->
                assertThat(((Input.Ranges) scan).ranges()[360]).isCloseTo(1.95f, within(0.01f)));
    assertThat(arrival(vnav("run", world, "--json"))).isBetween(6.0, 16.0);
  }

  @Test
  void anUnguardedRobotHitsTheDoorAndItsBagSaysSo() throws IOException {
    Path world = world(Bases.IDEAL, USUAL);
    Path bag = folder.resolve("run.mcap");
    assertThat(vnav("run", world, "--unguarded", "--record", bag).out()).contains("collision(lab)");
    assertThat(vnav("validate", world, bag).out()).contains("collision(lab)");
    Result unreported = vnav("validate", world, bag, "--ignore-topic", "/door_states");
    assertThat(unreported.exit()).isOne();
    assertThat(unreported.out())
        .contains("no report on the door 'lab'")
        .doesNotContain("collision(");
  }

  @Test
  void aDoorWithNoBoundOrARobotThatCannotWaitIsRefused() throws IOException {
    Result unbounded = vnav("run", world(Bases.IDEAL, "stays_open: 0"));
    assertThat(unbounded.exit()).isEqualTo(2);
    assertThat(unbounded.err()).contains("w.yaml:", "give stays_open or closing_delay");
    Path world = world(Bases.IDEAL, USUAL);
    assertThat(vnav("run", world, "--method", "ics").exit()).isEqualTo(2);
    Files.writeString(
        world, Files.readString(world).replace("max_speed: 1", "max_speed: 1, min_speed: 0.2"));
    assertThat(vnav("run", world).err()).contains("min_speed forbids");
  }

  @Test
  void theDoorsOfABuildingAreImportedWithTheirTimes() throws IOException {
    Path building =
        Files.writeString(
            folder.resolve("a.building.yaml"),
            """
            levels:
              ground:
                vertices: [[0, 0, 0, ""], [0, 40, 0, ""], [0, 70, 0, ""], [0, 100, 0, ""], [0, 120, 0, ""]]
                measurements: [[0, 1, {distance: [3, 2]}]]
                walls: [[0, 1, {}], [2, 3, {}]]
                doors:
                  - [1, 2, {name: [1, side], type: [1, double_sliding]}]
                  - [3, 4, {name: [1, front], type: [1, hinged], motion_direction: [2, 1]}]
            """);
    Path world = folder.resolve("w.yaml");
    Result init = vnav("init", building, "--door-stays-open", 6, "-o", world);
    assertThat(init.exit()).as(init.toString()).isZero();
    List<Door> doors = Doors.of(WorldFile.read(world).world());
    assertThat(doors).extracting(Door::name).containsExactly("side", "front");
    assertThat(doors).extracting(Door::staysOpen).containsOnly(6.0);
    assertThat(doors.get(0).doorway().extent().height()).isCloseTo(1.5, within(1e-6));
    assertThat(doors.get(0).doorway().extent().width()).isLessThan(0.1);
    assertThat(doors.get(1).doorway().extent().width()).isBetween(1.0, 1.1);
  }
}
