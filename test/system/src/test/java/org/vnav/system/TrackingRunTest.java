package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.system.Project.Result;

/** {@code vnav run} with tracking bounds, off-lattice starts and commanders. */
class TrackingRunTest {
  @TempDir Path folder;

  private Path room(String start, double reserve) throws IOException {
    return Files.writeString(
        folder.resolve("room.yaml"),
        """
        version: 1
        bounds: {min: [0, 0], max: [6, 4]}
        robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
        lattice: {step: 0.25}
        mission: {start: %s, goals: [[5, 3]]}
        tracking: {rate: 50, reserve: %s, disturbance: 0.1, position_error: 0.01,
                   velocity_error: 0.02, latency: 0.04, clock_error: 0}
        """
            .formatted(start, reserve));
  }

  @Test
  void theReferenceDoorIsPassedUnderTheWorstErrors() {
    Path door = Project.scenario("reference/door_real");
    Result run = vnav("run", door, "--set", "errors=worst", "--duration", 20, "--json");
    assertThat(run.exit()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isEqualTo(2);
    double tube = run.json().get("tube_position").getAsDouble();
    assertThat(run.json().get("max_position_error").getAsDouble()).isBetween(tube / 2, tube);
  }

  @Test
  void aStartInsideTheMarginIsGoodAndADoomedOneIsExplained() throws IOException {
    Result near = vnav("run", room("{position: [0.25, 1.013]}", 0.6), "--json");
    assertThat(near.exit()).as(near.out()).isZero();
    assertThat(near.json().get("goals_reached").getAsInt()).isOne();
    Result doomed = vnav("run", room("{position: [0.5, 1], velocity: [-1.2, 0]}", 0.6));
    assertThat(doomed.exit()).isOne();
    assertThat(doomed.err()).contains("the start is not viable");
  }

  @Test
  void aSmallReserveIsRefusedWithTheAmountNeeded() throws IOException {
    Result run = vnav("run", room("{position: [1, 1]}", 0.1));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("give a reserve of at least 0.24 m/s^2");
  }

  @Test
  void aScriptIsFilteredAndABadOneRefused() throws IOException {
    Path room = room("{position: [1, 1]}", 0.6);
    Result run = vnav("run", room, "--set", "script=0:-1,0 3:0.5,0", "--duration", 6, "--json");
    assertThat(run.json().get("violations").getAsInt()).isZero();
    assertThat(run.json().get("share_corrected").getAsDouble()).isBetween(0.2, 0.6);
    assertThat(vnav("run", room, "--set", "script=fast").exit()).isEqualTo(2);
  }

  @Test
  void aLapseMakesARunInconclusive() throws IOException {
    // The robot is nearer to the wall than its position is known.
    Path cramped = room("{position: [0.205, 1.013]}", 0.6);
    Result words = vnav("run", cramped);
    assertThat(words.out())
        .contains("verdict: inconclusive: the promise did not hold for", "goals reached: 1");
    assertThat(words.exit()).isOne();
    Result json = vnav("run", cramped, "--json");
    assertThat(json.json().get("failures").toString()).contains("the promise did not hold");
    assertThat(json.exit()).isOne();
  }

  @Test
  void aKernelFileKeepsItsNarrowTubeForAnotherMission() throws IOException {
    String door =
        """
        bounds: {min: [0, 0], max: [4, 2]}
        robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
        lattice: {step: 0.125}
        tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                   velocity_error: 0.02, latency: 0.04, clock_error: 0%s}
        obstacles: [{box: {min: [1.9, 0], max: [2.1, 0.71]}}, {box: {min: [1.9, 1.29], max: [2.1, 2]}}]
        mission: {start: {position: [1, 1]}, goals: [[%s, 1]]}
        """;
    Path kernel = folder.resolve("door.vk");
    Path through = Files.writeString(folder.resolve("through.yaml"), door.formatted("", 3));
    assertThat(vnav("compute", through, "-o", kernel).out()).contains("narrow;");
    assertThat(vnav("run", kernel, "--set", "errors=worst").exit()).isZero();
    Path stays = Files.writeString(folder.resolve("stays.yaml"), door.formatted("", 0.5));
    assertThat(vnav("run", stays, "--kernel", kernel).exit()).isZero();
    Path wide = Files.writeString(folder.resolve("wide.yaml"), door.formatted(", tube: wide", 3));
    assertThat(vnav("run", wide).err()).contains("out of reach", "tracking.tube: narrow");
  }
}
