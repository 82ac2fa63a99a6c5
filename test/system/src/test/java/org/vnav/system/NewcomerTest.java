package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.system.Project.Result;

/** From a user's own files to a run. */
class NewcomerTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "worlds/maze.sdf, 40",
    "worlds/office_map.sdf, 7",
    "worlds/TubeWorldV4.world, 15",
    "worlds/shapes.sdf, 6",
    "worlds/nested_model.sdf, 2",
    "maps/tb3_sandbox/tb3_sandbox.yaml, 0",
    "maps/user_office/office_map.yaml, 0"
  })
  void aRealFileImportsAndRunsToItsGoal(String source, int obstacles) {
    Path world = dir.resolve("world.yaml");
    Result init = vnav("init", Project.shared("data/" + source), "-o", world);
    assertThat(init.exit()).as(init.err()).isZero();
    assertThat(init.err()).doesNotContain("LEFT OUT");
    assertThat(WorldFile.read(world).world().obstacles()).hasSize(obstacles);
    assertThat(vnav("check", world, "-o", dir.resolve("world.png")).exit()).isZero();
    Result run = vnav("run", world, "--json");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isEqualTo(1);
  }

  private Path map(String name, String mode, String pixels) throws IOException {
    Files.writeString(dir.resolve(name + ".pgm"), "P2 5 3 100 " + pixels);
    return Files.writeString(
        dir.resolve(name + ".yaml"),
        "image: "
            + name
            + ".pgm\nmode: "
            + mode
            + "\nresolution: 1\norigin: [10, 0, 0]\nnegate: 0\noccupied_thresh: "
            + (mode.equals("scale") ? "1\nfree_thresh: 0\n" : "0.65\nfree_thresh: 0.1\n"));
  }

  @Test
  void masksBecomeObstaclesAndSpeedLimits() throws IOException {
    Path floor = map("the floor's map", "trinary", "100 ".repeat(15));
    Path ring = map("ring", "trinary", "0 0 0 100 100  0 100 0 100 100  0 0 0 100 100");
    Path slow =
        map("slow", "scale", "100 100 100 100 25  100 100 100 100 100  100 100 100 100 100");
    Path file = dir.resolve("world.yaml");
    Result init =
        vnav("init", floor, "--keepout", ring, "--speed-mask", slow, "--max-speed", 2, "-o", file);
    assertThat(init.exit()).as(init.err()).isZero();
    World world = WorldFile.read(file).world();
    Inspector inspector = new Inspector(world);
    assertThat(inspector.check(0, new State().set(10.5, 1.5, 0, 0))).isPresent();
    assertThat(inspector.check(0, new State().set(11.5, 1.5, 0, 0)))
        .as("inside the ring")
        .isEmpty();
    // The mask's 75 leaves 25% of 2 m/s.
    assertThat(inspector.check(0, new State().set(14.5, 2.5, 0.49, 0))).isEmpty();
    assertThat(inspector.check(0, new State().set(14.5, 2.5, 0.51, 0))).isPresent();
    assertThat(inspector.check(0, new State().set(14.5, 0.5, 2, 0))).isEmpty();
    assertThat(vnav("init", floor, "-o", file).err()).contains("--force");
    assertThat(vnav("init", floor, "-o", floor, "--force").exit()).isEqualTo(2);
  }

  @Test
  void whatCannotBeImportedIsNamedOnScreenAndInTheFile() throws IOException {
    Path sdf =
        Files.writeString(
            dir.resolve("w.sdf"),
            "<sdf><world><include><uri>https://models.example/Shelf</uri></include></world></sdf>");
    assertThat(vnav("init", sdf, "-o", dir.resolve("w.yaml")).err()).contains("LEFT OUT", "Shelf");
    assertThat(dir.resolve("w.yaml")).content().contains("# LEFT OUT", "Shelf");
  }

  @Test
  void checkFindsAStartOrAGoalInAWall() throws IOException {
    String text =
        Files.readString(Project.scenario("compactor"))
            .replace("[1, 3]", "[5, 1]")
            .replace("[11, 3]", "[6, 0.5]");
    Result result =
        vnav("check", Files.writeString(dir.resolve("w.yaml"), text), "-o", dir.resolve("w.png"));
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("the start", "anvil", "the goal (6, 0.5)");
    assertThat(dir.resolve("w.png")).isNotEmptyFile();
  }

  @Test
  void everyCommandHasCompletionAndAnExample() {
    String help = vnav("--help").out();
    String completion = vnav("completion").out();
    assertThat(
            help.substring(help.indexOf("Commands:"), help.indexOf("Examples:"))
                .lines()
                .filter(line -> line.matches("  \\w.*"))
                .map(line -> line.strip().split(" ", -1)[0]))
        .hasSizeGreaterThan(10)
        .allSatisfy(
            name -> {
              assertThat(completion).contains("_picocli_vnav_" + name);
              assertThat(vnav(name, "--help").out())
                  .contains("Example", "vnav " + name)
                  .doesNotContain("bundled scenario, by name");
            });
  }
}
