package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.Project.scenario;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Goals with a heading and a speed, from a world file to the verdict. */
class ParkingTest {
  @TempDir Path folder;

  private Path parking(String from, String to) throws IOException {
    return Files.writeString(
        folder.resolve("w.yaml"), Files.readString(scenario("planning/parking")).replace(from, to));
  }

  @Test
  void aCarWithAFootprintParksAtRestAlongTheKerb() throws IOException {
    Path trace = folder.resolve("t.csv");
    Project.Result plan = vnav("plan", scenario("planning/parking"), "--trace", trace, "--json");
    assertThat(plan.exit()).as(plan.out() + plan.err()).isZero();
    List<String> rows = Files.readAllLines(trace);
    List<String> header = List.of(rows.get(0).split(",", -1));
    ToDoubleFunction<String> last =
        name -> Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[header.indexOf(name)]);
    assertThat(Math.hypot(last.applyAsDouble("x") - 6.4, last.applyAsDouble("y") - 0.6))
        .isLessThan(0.15);
    assertThat(last.applyAsDouble("heading")).isBetween(-0.1, 0.1);
    assertThat(last.applyAsDouble("speed")).isCloseTo(0, within(1e-9));
  }

  @Test
  void whatWouldIgnoreAGoalsHeadingOrSpeedRefusesIt() throws IOException {
    Project.Result run =
        vnav("run", parking("[6.4, 0.6, 0, 0]", "{position: [6.4, 0.6], speed: 0}"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("vnav plan");
    assertThat(vnav("check", parking("0, 0]]", "0, -1]]")).err()).contains("a goal's speed");
    Path holonomic =
        Files.writeString(
            folder.resolve("h.yaml"),
            """
            bounds: {min: [0, 0], max: [5, 3]}
            robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
            mission: {start: {position: [1, 1]}, goals: [[4, 1, 0, 0.5]]}
            """);
    assertThat(vnav("check", holonomic).err()).contains("does not heed a goal's speed");
  }
}
