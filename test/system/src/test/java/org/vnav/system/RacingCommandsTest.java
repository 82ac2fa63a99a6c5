package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled race through every command that takes it. */
class RacingCommandsTest {
  private static final Path WORLD = Project.scenario("race");

  @TempDir static Path folder;
  private static Path kernel;

  @BeforeAll
  static void compute() {
    kernel = folder.resolve("race.vk");
    Project.Result result = vnav("compute", WORLD, "-o", kernel, "--json");
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.json().keySet())
        .contains("states", "viable_states", "phases", "seconds", "bytes");
  }

  @Test
  void aRunIsCleanAndSoIsItsRecording() {
    Path bag = folder.resolve("good.mcap");
    Path report = folder.resolve("race.html");
    Project.Result run =
        vnav("run", kernel, "--set", "laps=1", "--record", bag, "--report", report, "--json");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().get("laps").getAsInt()).isEqualTo(1);
    assertThat(report).content().contains("trim kernel");
    Project.Result validation = vnav("validate", WORLD, bag);
    assertThat(validation.exit()).as(validation.out()).isZero();
  }

  @Test
  void theUnguardedCarLeavesTheTrackAndValidateSeesIt() {
    Path bag = folder.resolve("bad.mcap");
    Project.Result run =
        vnav("run", WORLD, "--unguarded", "--duration", 15, "--record", bag, "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("track_exits").getAsInt()).isPositive();
    assertThat(vnav("validate", WORLD, bag, "--json").json().get("violations").getAsInt())
        .isPositive();
  }

  @Test
  void plotsASlice() {
    Path picture = folder.resolve("race.png");
    Project.Result plot =
        vnav("plot", WORLD, "--kernel", kernel, "--velocity", "0,4", "-o", picture);
    assertThat(plot.out()).contains("heading 9");
    assertThat(picture).isNotEmptyFile();
  }

  @Test
  void aRaceKernelIsRefusedForAnotherWorld() {
    Project.Result run = vnav("run", Project.scenario("evasion"), "--kernel", kernel);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("different world");
  }
}
