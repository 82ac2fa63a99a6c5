package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.scenario;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.system.Project.Result;

class PlanningTest {
  private static final Path FIXTURE =
      Project.ROOT.resolve("test/system/src/test/resources/viability-model-v1.yaml");

  @TempDir Path folder;

  private static long solvedIn(Result result) {
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.json().get("solved").getAsBoolean()).isTrue();
    assertThat(result.json().get("violations").getAsInt()).isZero();
    assertThat(result.json().keySet()).contains("nodes", "seconds", "promise");
    return result.json().get("iterations").getAsLong();
  }

  @ParameterizedTest
  @ValueSource(strings = {"point", "car", "bike"})
  void aModelFromTheClutteredWorldCutsIterationsThereAndServesElsewhere(String agent) {
    Path model = folder.resolve("m.yaml");
    Path home = scenario(agent + "_complex");
    assertThat(vnav("learn", home, "-o", model).exit()).isZero();
    long plain = 0;
    long filtered = 0;
    for (int seed = 0; seed < 3; seed++) {
      plain += solvedIn(vnav("plan", home, "--seed", seed, "--json"));
      filtered +=
          solvedIn(
              vnav(
                  "plan", home, "--model", model, "--pruning", "strict", "--seed", seed, "--json"));
    }
    assertThat(2 * filtered).isLessThan(plain);
    solvedIn(vnav("plan", scenario(agent + "_rooms"), "--model", model, "--json"));
    solvedIn(vnav("plan", scenario(agent + "_showroom"), "--model", model, "--json"));
  }

  @Test
  void learnsOnceCachesAndDrawsTheTrees() throws IOException {
    Path report = folder.resolve("r.html");
    Path trace = folder.resolve("t.csv");
    Object[] line = {
      "plan",
      scenario("car_rooms"),
      "--planner",
      "blossom-vf",
      "--cache-dir",
      folder.resolve("c"),
      "--report",
      report,
      "--trace",
      trace,
      "--json"
    };
    Result first = vnav(line);
    Result second = vnav(line);
    assertThat(first.err()).contains("learning");
    assertThat(second.err()).contains("cached model").doesNotContain("learning");
    assertThat(solvedIn(second)).isEqualTo(solvedIn(first));
    assertThat(Files.readString(report)).contains("sampling planner", "blossom-vf");
    assertThat(Files.readAllLines(trace).get(0)).isEqualTo("t,x,y,vx,vy,heading,steering");
  }

  @Test
  void readsVersionOneAndRefusesWhatIsNotAModelForTheRobot() throws IOException {
    solvedIn(vnav("plan", scenario("car_rooms"), "--model", FIXTURE, "--json"));
    String text = Files.readString(FIXTURE);
    Map<String, String> broken =
        Map.of(
            text.replace("viability_model: 1", "viability_model: 2"), "version 2",
            text.substring(0, text.lastIndexOf("  threshold")), "threshold",
            text.replace("mean: [", "mean: [1, "), "damaged",
            text.replace("dubins_car", "bike"), "for a bike",
            Files.readString(scenario("car_rooms")), "not a viability model");
    for (Map.Entry<String, String> each : broken.entrySet()) {
      Result result =
          vnav(
              "plan",
              scenario("car_rooms"),
              "--model",
              Files.writeString(folder.resolve("m.yaml"), each.getKey()));
      assertThat(result.exit()).isEqualTo(2);
      assertThat(result.err()).contains("m.yaml", each.getValue(), "remedy");
    }
  }

  @Test
  void noPlanIsABadVerdictAndBadUsageIsRefused() {
    Result result =
        vnav(
            "plan",
            scenario("bike_complex"),
            "--max-iterations",
            5,
            "--report",
            folder.resolve("r.html"),
            "--json");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.json().get("solved").getAsBoolean()).isFalse();
    assertThat(vnav("plan", scenario("bike_complex"), "--planner", "prm").err()).contains("rrt-ct");
    assertThat(vnav("plan", scenario("car_track")).err()).contains("no goal");
    assertThat(vnav("plan", scenario("door_with_people")).err()).contains("'tracked'");
  }

  @Test
  void plansForADoubleIntegrator() {
    solvedIn(vnav("plan", scenario("revolving_door"), "--json"));
  }

  @Test
  void plansOnANav2Map() {
    var unused = Project.shared("data/maps/depot");
    solvedIn(vnav("plan", Project.scenario("reference/depot"), "--json"));
  }

  @Test
  void aRecordedPlanValidates() {
    Path bag = folder.resolve("run.mcap");
    assertThat(vnav("run", scenario("bike_rooms"), "--record", bag).exit()).isZero();
    Result result = vnav("validate", scenario("bike_rooms"), bag, "--json");
    assertThat(result.json().get("violations").getAsInt()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lander", "bike_balance", "car_road", "car_track", "car_four_obstacles"})
  void aHostileDriverCrashesUnguardedAndNotGuarded(String world) {
    assertThat(vnav("run", scenario(world), "--duration", 60, "--unguarded").exit()).isEqualTo(1);
    Result guarded = vnav("run", scenario(world), "--duration", 60, "--json");
    assertThat(guarded.exit()).as(guarded.out()).isZero();
    assertThat(guarded.json().get("promise").getAsString()).contains("no guarantee");
  }
}
