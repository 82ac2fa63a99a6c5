package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.system.Project.Result;

class RunCommandTest {
  private static final String ROOM =
      """
      version: 1
      bounds: {min: [0, 0], max: [6, 4]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - {name: post, box: {min: [2.5, 1.5], max: [3.5, 2.5]}}
      """;
  private static final String ACROSS = "{start: {position: [1, 2]}, goals: [[5, 2]]}";

  @TempDir Path folder;

  private Path world(String mission) throws IOException {
    return Files.writeString(folder.resolve("room.yaml"), ROOM + "mission: " + mission + "\n");
  }

  @Test
  void theDoorIsPassedGuardedAndHitUnguarded() {
    Path report = folder.resolve("run.html");
    Result run =
        vnav(
            "run",
            Project.scenario("revolving_door"),
            "--duration",
            20,
            "--report",
            report,
            "--json");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().get("violations").getAsInt()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isEqualTo(2);
    assertThat(run.json().get("min_clearance").getAsDouble()).isPositive();
    assertThat(report).content().contains("no rule broken", "viability kernel");
    Result crash = vnav("run", Project.scenario("revolving_door"), "--unguarded");
    assertThat(crash.exit()).isOne();
    assertThat(crash.out()).contains("collision(", "nothing is guaranteed");
  }

  @Test
  void theTraceFollowsItsCommandsAndDependsOnTheSeedAlone() throws IOException {
    Path world = world(ACROSS);
    List<List<String>> traces = new ArrayList<>();
    for (int seed : new int[] {1, 1, 2}) {
      Path trace = folder.resolve("trace.csv");
      assertThat(
              vnav(
                      "run",
                      world,
                      "--policy",
                      "random",
                      "--seed",
                      seed,
                      "--duration",
                      10,
                      "--trace",
                      trace)
                  .exit())
          .isZero();
      traces.add(Files.readAllLines(trace));
    }
    assertThat(traces.get(0))
        .isEqualTo(traces.get(1))
        .isNotEqualTo(traces.get(2))
        .startsWith("t,x,y,vx,vy,ax,ay");
    List<double[]> rows =
        traces.get(0).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows.get(rows.size() - 1)[0]).isEqualTo(10);
    for (int k = 1; k < rows.size(); k++) {
      double[] a = rows.get(k - 1);
      double h = rows.get(k)[0] - a[0];
      assertThat(h).isBetween(1e-3, 0.02);
      assertThat(rows.get(k)[1]).isCloseTo(a[1] + a[3] * h + a[5] * h * h / 2, within(1e-12));
      assertThat(rows.get(k)[4]).isCloseTo(a[4] + a[6] * h, within(1e-12));
    }
  }

  @Test
  void aHopelessStartAndAGoalOutOfReachAreExplained() throws IOException {
    Result doomed =
        vnav("run", world("{start: {position: [2, 2], velocity: [1.5, 0]}}"), "--duration", 3);
    assertThat(doomed.exit()).isOne();
    assertThat(doomed.err()).contains("the start is not viable", "post");
    Result walled = vnav("run", world("{start: {position: [1, 2]}, goals: [[3, 2]]}"), "--json");
    assertThat(walled.exit()).isOne();
    assertThat(walled.err()).contains("(3, 2) is out of reach");
    assertThat(walled.json().get("violations").getAsInt()).isZero();
  }

  @Test
  void aKernelFileServesItsOwnWorldOnly() throws IOException {
    Path kernel = folder.resolve("room.vk");
    Path world = world(ACROSS);
    vnav("compute", world, "-o", kernel);
    Result given = vnav("run", world, "--kernel", kernel, "--json");
    assertThat(given.err()).doesNotContain("computing");
    assertThat(given.out())
        .isEqualTo(vnav("run", world, "--json").out())
        .isEqualTo(vnav("run", kernel, "--json").out());
    assertThat(vnav("run", Project.scenario("compactor"), "--kernel", kernel).exit()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --duration 0 | --duration",
        "run --duration NaN | --duration",
        "run --policy fast | not a policy",
        "run --set colour=blue | no setting 'colour'",
        "run --method magic | not a method",
        "run --trace WORLD | already reads or writes",
        "plot --velocity 1 | not two numbers",
        "plot --velocity 9,0 | beyond the lattice",
        "plot --time=-1 | not a scenario time"
      })
  void badInputNamesItsCause(String line, String cause) throws IOException {
    Path world = world(ACROSS);
    Result result =
        vnav(
            Arrays.stream((line + " WORLD").split(" "))
                .map(word -> word.equals("WORLD") ? world : word)
                .toArray());
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(cause, "remedy").doesNotContain("\tat ");
  }

  @Test
  void aWorldWithNoMissionCanBePlottedButNotRun() throws IOException {
    Path world = Files.writeString(folder.resolve("bare.yaml"), ROOM);
    assertThat(vnav("run", world).err()).contains("bare.yaml", "no mission");
    Result plot = vnav("plot", world, "--velocity", "-1,0.3", "-o", folder.resolve("bare.png"));
    assertThat(plot.out()).contains("velocity (-1, 0.25) m/s");
  }

  @Test
  void plottingNeverLooksForAFont() throws Exception {
    Path png = folder.resolve("room.png");
    String verbose =
        Children.VNAV.replace(" -cp ", " -verbose:class -Djava.awt.headless=true -cp ");
    String log = Children.run(folder, verbose + " plot '" + world(ACROSS) + "' -o room.png").out();
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1280);
    assertThat(log.lines())
        .anyMatch(line -> line.contains("SunGraphics2D"))
        .noneMatch(line -> line.contains("FontManager") || line.contains("FontConfig"));
  }
}
