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

  private Project.Result check(String lines) throws IOException {
    String room = "bounds: {min: [-5, -5], max: [5, 5]}\n";
    Path world = Files.writeString(dir.resolve("mine.yaml"), room + lines);
    return Project.vnav("check", world, "-o", dir.resolve("mine.png"));
  }

  @Test
  void waypointsGivenAsPlacesAreRemarkedOn() throws IOException {
    String sentinel =
        """
        robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
        obstacles: [{name: s, disc: {center: [-3, 3], radius: 0.2}, motion: {waypoints: %s}}]
        """;
    assertThat(check(sentinel.formatted("[[0, -3, 3], [8, 0, 3]]")).err())
        .contains("mine.yaml:3", "offsets", "starts at (-6, 6)", "never comes inside");
    assertThat(check(sentinel.formatted("[[0, 0, 0], [8, 3, 0]]")).err()).isEmpty();
  }

  @Test
  void millisecondsInTrackingAreNamed() throws IOException {
    String world =
        """
        robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1}
        tracking: {rate: 50, reserve: 0.6, latency: 40}
        """;
    assertThat(check(world).err()).contains("latency 40 s", "check the units");
  }

  @Test
  void aSlowBriskRobotIsLedToAWorldThatRunsInGazebo() throws IOException {
    String robot = "robot: {radius: 0.105, max_speed: 0.22, max_acceleration: %s}\n";
    String mission = "mission: {start: {position: [0, 0]}}\n";
    Object[] export = {"gazebo", dir.resolve("mine.yaml"), "-o", dir};
    assertThat(check(robot.formatted(2.5) + "lattice: {step: 0.25}").err())
        .contains("lower max_acceleration to about 0.22");
    check(robot.formatted(2.5) + mission);
    assertThat(Project.vnav(export).err()).contains("will refuse", "lower max_acceleration");
    check(robot.formatted(0.22) + mission);
    assertThat(Project.vnav(export).err()).doesNotContain("will refuse");
    assertThat(Project.vnav("run", dir.resolve("world.gazebo.yaml"), "--duration", 1).exit())
        .isZero();
  }

  @Test
  void slipsOnTheCommandLineAreNamed() throws Exception {
    Path map = Project.ROOT.resolve("worlds/maps/two_rooms.yaml");
    assertThat(Project.vnav("init", map, "--radius", 22, "-o", dir.resolve("w.yaml")).err())
        .contains("radius 22 m has no room");
    assertThat(Project.vnav("validate", "run.mcap", "w.yaml").err()).contains("the world first");
    assertThat(Project.vnav("help", "run").out()).contains("--unguarded");
    assertThat(Project.vnav("completion").out()).contains("farthest", "blossom-vf", "scan_guard");
    assertThat(Children.run(dir, Children.VNAV + " run revolving-door").err())
        .contains("did you mean 'revolving_door'?");
  }
}
