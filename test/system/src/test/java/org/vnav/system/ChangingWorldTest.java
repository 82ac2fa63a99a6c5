package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.vnav.system.Project.vnav;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnav.system.Project.Result;

/** A world that changes during a run, for each base that follows a kernel. */
class ChangingWorldTest {
  /** A rack with a gap on either side. The goal is straight through the southern one. */
  private static final String HALL =
      """
      bounds: {min: [0, 0], max: [8, 4.6]}
      obstacles: [{name: rack, box: {min: [4.5, 1.8], max: [5, 2.8]}}]
      mission: {start: {position: [1, 0.9]}, goals: [[7, 0.9]]}
      """;

  private static final String PALLET = "{name: pallet, box: {min: [4.4, 0.2], max: [5.1, 1.6]}}";
  private static final String BARRIER = "{name: barrier, box: {min: [4.5, 0], max: [5, 4.6]}}";

  @TempDir Path folder;

  private Path world(Bases base, String changes) throws IOException {
    return Files.writeString(folder.resolve("w.yaml"), base.keys + HALL + "changes: " + changes);
  }

  private static JsonObject good(Object... words) {
    Result result = vnav(Stream.concat(Stream.of(words), Stream.of("--json")).toArray());
    assertThat(result.exit()).as(result.toString()).isZero();
    assertThat(result.json().getAsJsonObject("lapses").keySet()).isEmpty();
    return result.json();
  }

  private static void assertValidatesAndReplays(Path world, Path bag) {
    Result validated = vnav("validate", world, bag);
    assertThat(validated.exit()).as(validated.toString()).isZero();
    assertThat(vnav("replay", world, bag).out()).startsWith("IDENTICAL");
  }

  @ParameterizedTest
  @EnumSource(names = {"IDEAL", "VELOCITY", "WHEELED"})
  void theRobotGoesRoundAPalletThatIsPutInItsWay(Bases base) throws IOException {
    Path world = world(base, "[{at: 1, add: " + PALLET + "}]");
    Path bag = folder.resolve("run.mcap");
    JsonObject run = good("run", world, "--record", bag);
    assertThat(run.get("goals_reached").getAsInt()).isOne();
    assertThat(run.get("kernel_swaps").getAsInt()).isOne();
    assertValidatesAndReplays(world, bag);
    assertThat(
            vnav("run", world, "--unguarded", "--json").json().get("min_clearance").getAsDouble())
        .isNegative();
  }

  @ParameterizedTest
  @EnumSource(names = {"VELOCITY", "WHEELED"})
  void aFilterStopsForABarrierAndGoesOnWhenThatHasGone(Bases base) throws IOException {
    Path world = world(base, "[{at: 1, add: " + BARRIER + "}, {at: 12, remove: barrier}]");
    JsonObject run = good("run", world, "--set", "mode=filter", "--duration", 25);
    assertThat(run.getAsJsonArray("goal_times").get(0).getAsDouble()).isGreaterThan(12);
  }

  @ParameterizedTest
  @EnumSource(names = {"ACCELERATION", "WHEELED"})
  void aGoalThatWasOutOfReachIsReachedOnceTheWayOpens(Bases base) throws IOException {
    Path world = world(base, "[{at: 0, add: " + BARRIER + "}, {at: 40, remove: barrier}]");
    assertThat(good("run", world).getAsJsonArray("goal_times").get(0).getAsDouble())
        .isGreaterThan(40);
  }

  @ParameterizedTest
  @EnumSource(names = {"VELOCITY", "WHEELED"})
  void aChangeOffTheRouteCostsNoTime(Bases base) throws IOException {
    String crate = "{name: crate, disc: {center: [2, 4], radius: 0.3}}";
    assertThat(good("run", world(base, "[{at: 2, add: " + crate + "}]")).get("goal_times"))
        .isEqualTo(good("run", world(base, "[]")).get("goal_times"));
  }

  @ParameterizedTest
  @EnumSource(names = {"ACCELERATION", "WHEELED"})
  void aRobotThatIsNotViableInTheNewWorldStopsAndSaysSo(Bases base) throws IOException {
    String zone = "{name: zone, box: {min: [0, 0], max: [4.4, 4.6]}}";
    Path trace = folder.resolve("trace.csv");
    Path world = world(base, "[{at: 2, add: " + zone + "}]");
    Result run = vnav("run", world, "--duration", 8, "--trace", trace);
    assertThat(run.exit()).isOne();
    assertThat(run.out()).contains("collision(zone)", "the robot is not viable in it");
    List<String> rows = Files.readAllLines(trace);
    assertThat(Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1])).isLessThan(4);
  }

  /** Cells of 0.2 m, with a wall across the southern gap or without. */
  private String map(String name, boolean wall) throws IOException {
    StringBuilder image = new StringBuilder("P2 40 23 255\n");
    for (int at = 0; at < 40 * 23; at++) {
      image.append(wall && at % 40 == 23 && at / 40 > 12 ? "0 " : "255 ");
    }
    Files.writeString(folder.resolve(name + ".pgm"), image);
    Files.writeString(
        folder.resolve(name + ".yaml"),
        "{image: %s.pgm, resolution: 0.2, origin: [0, 0, 0], negate: 0,".formatted(name)
            + " free_thresh: 0.196, occupied_thresh: 0.65}");
    return name + ".yaml";
  }

  @ParameterizedTest
  @EnumSource(names = {"ACCELERATION", "WHEELED"})
  void aNewMapReachesTheNodeAndItsBagValidatesAndReplays(Bases base) throws Exception {
    String maps = "[{at: 1, map: %s}]\nmap: %s".formatted(map("after", true), map("before", false));
    Path world = world(base, maps);
    Path bag = folder.resolve("launch.mcap");
    try (Children children = new Children(folder)) {
      Children.Child launch =
          children.vnav("launch", world, "--speed", 1000, "--record", bag, "--json");
      assertThat(launch.exit()).as(launch.log()).isZero();
      assertThat(launch.json().get("kernel_swaps").getAsInt()).isOne();
      assertThat(launch.json().get("goals_reached").getAsInt()).isOne();
    }
    assertValidatesAndReplays(world, bag);
  }

  @Test
  void validateJudgesByTheChangesInTheBagAndEachFromItsOwnTime() throws IOException {
    Path bag = folder.resolve("run.mcap");
    String before = "\nmap: " + map("before", false);
    String wall = map("after", true);
    for (String change : List.of("add: " + PALLET, "map: " + wall)) {
      for (int at : new int[] {1, 9}) {
        Path world = world(Bases.IDEAL, "[{at: " + at + ", " + change + "}]" + before);
        Files.deleteIfExists(bag);
        vnav("run", world, "--unguarded", "--duration", 10, "--record", bag);
        Result judged = vnav("validate", world(Bases.IDEAL, "[]" + before), bag);
        assertThat(judged.out().contains("collision(")).as(judged.toString()).isEqualTo(at == 1);
      }
    }
  }

  @Test
  void validateDoesNotHoldTheRobotToTheKernelOfAWallThatHasGone() throws IOException {
    Path bag = folder.resolve("run.mcap");
    String wall = "\nmap: " + map("before", true);
    good(
        "run",
        world(Bases.IDEAL, "[{at: 0, map: " + map("after", false) + "}]" + wall),
        "--record",
        bag);
    Result judged = vnav("validate", world(Bases.IDEAL, "[]" + wall), bag, "--strict");
    assertThat(judged.exit()).as(judged.toString()).isZero();
    assertThat(judged.out()).contains("the world changed");
  }

  @Test
  void aScriptThatMakesNoSenseIsRefused() throws IOException {
    Map.of(
            "[{at: 1, remove: rack}]",
            "no obstacle named 'rack' has been added",
            "[{at: 2, add: " + PALLET + "}, {at: 1, remove: pallet}]",
            "in order of time",
            "[{at: 1, add: " + PALLET.replace("pallet", "rack") + "}]",
            "two obstacles are named")
        .forEach(
            (changes, words) -> {
              Result run = vnav("run", assertDoesNotThrow(() -> world(Bases.IDEAL, changes)));
              assertThat(run.exit()).isEqualTo(2);
              assertThat(run.err()).contains("w.yaml:", words);
            });
  }
}
