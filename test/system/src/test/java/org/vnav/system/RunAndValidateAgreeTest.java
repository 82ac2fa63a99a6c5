package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.Project.scenario;
import static org.vnav.system.Project.vnav;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.system.Project.Result;

/** What {@code run} says of a bundled world, {@code validate} says of its recording. */
class RunAndValidateAgreeTest {
  @TempDir Path folder;

  static List<String> worlds() throws IOException {
    try (Stream<Path> files = Files.list(Project.ROOT.resolve("worlds"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .map(name -> name.replace(".yaml", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("worlds")
  void guardedAndUnguarded(String name) {
    Path world = scenario(name);
    int seed = new Random(name.hashCode()).nextInt(100);
    List<Object> guarded = List.of("run", world, "--seed", seed, "--duration", 8, "--json");
    assertAgree(world, guarded);
    List<Object> unguarded = new ArrayList<>(guarded);
    unguarded.add("--unguarded");
    if (vnav("run", world, "--unguarded", "--duration", 0.1).err().contains("--method envelope")) {
      unguarded.addAll(List.of("--method", "envelope"));
    }
    assertAgree(world, unguarded);
  }

  /** Under a tracking block, odometry is not the truth. */
  @Test
  void aRobotWithTheWorstErrors() throws IOException {
    Path world =
        Files.writeString(
            folder.resolve("noisy.yaml"),
            """
            bounds: {min: [0, 0], max: [5, 3]}
            robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1}
            lattice: {step: 0.25}
            obstacles: [{disc: {center: [2.5, 1.5], radius: 0.4}}]
            mission: {start: {position: [1, 1]}, goals: [[4, 2]]}
            tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.03,
                       velocity_error: 0.02, latency: 0.04}
            """);
    List<Object> command =
        new ArrayList<>(List.of("run", world, "--set", "errors=worst", "--duration", 8, "--json"));
    assertAgree(world, command);
    command.add("--unguarded");
    assertAgree(world, command);
  }

  @Test
  void aFootprintWithTheWorstErrorsAndItsKernel() {
    Path world = scenario("wheeled/doorway");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "run",
                world,
                "--set",
                "errors=worst",
                "--set",
                "commander=hostile",
                "--duration",
                12,
                "--json"));
    assertAgree(world, command);
    Path guarded = folder.resolve(command.size() + ".mcap");
    assertThat(vnav("validate", world, guarded, "--strict").out())
        .contains("SAFE: the", "viable at every lattice step");
    assertThat(vnav("replay", world, guarded).out()).contains("IDENTICAL");
    command.add("--unguarded");
    assertAgree(world, command);
    JsonObject crash =
        vnav("validate", world, folder.resolve(command.size() + ".mcap"), "--json").json();
    double impact = crash.get("first_violation_time").getAsDouble();
    assertThat(crash.get("point_of_no_return").getAsDouble()).isBetween(impact - 2, impact);
    assertThat(crash.get("left_tube_time").getAsDouble()).isLessThan(impact);
    assertThat(crash.get("first_nonviable_command_time").getAsDouble()).isLessThan(impact);
  }

  @Test
  void aFootprintsRouteStaysInItsTubeOnViableCommands() {
    Path world = scenario("wheeled/doorway");
    Path bag = folder.resolve("route.mcap");
    double tube =
        vnav("run", world, "--set", "errors=worst", "--duration", 14, "--record", bag, "--json")
            .json()
            .get("tube_position")
            .getAsDouble();
    JsonObject found = vnav("validate", world, bag, "--json").json();
    assertThat(found.get("tracking_error").getAsDouble()).isBetween(0.01, tube);
    assertThat(found.get("left_tube_time").isJsonNull()).isTrue();
    assertThat(found.get("nonviable_commands").getAsInt()).isZero();
  }

  private void assertAgree(Path world, List<Object> command) {
    Path bag = folder.resolve(command.size() + ".mcap");
    Result ran = vnav(Stream.concat(command.stream(), Stream.of("--record", bag)).toArray());
    if (ran.err().contains("a plan has no guard") || ran.err().contains("is not a method")) {
      // A point mass that only plans has no run without a guard.
      assertThat(command).contains("--unguarded");
      return;
    }
    Result validated = vnav("validate", world, bag, "--no-kernel", "--json");
    assertThat(validated.exit()).as("%s%n%s", ran, validated).isEqualTo(ran.exit()).isLessThan(2);
    JsonObject run = ran.json();
    JsonObject found = validated.json();
    assertThat(found.get("verdict").getAsString()).isEqualTo(ran.exit() == 0 ? "safe" : "unsafe");
    assertThat(found.get("violations")).isEqualTo(run.get("violations"));
    assertThat(found.get("to").getAsDouble())
        .isCloseTo(run.get("duration").getAsDouble(), within(1e-6));
    if (run.get("violations").getAsInt() > 0) {
      assertThat(found.get("first_violation_time").getAsDouble())
          .isCloseTo(
              run.getAsJsonObject("first_violation").get("time").getAsDouble(), within(1e-4));
    }
  }
}
