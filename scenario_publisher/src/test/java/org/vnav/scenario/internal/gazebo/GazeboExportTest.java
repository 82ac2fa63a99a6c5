package org.vnav.scenario.internal.gazebo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.scenario.internal.Fixtures;
import org.vnav.scenario.internal.gazebo.GazeboExport.Choices;

class GazeboExportTest {
  @TempDir Path folder;

  /** The bundled worlds, and the reference worlds whose public files are present. */
  static List<Path> worlds() throws IOException {
    Path root = Path.of(System.getProperty("vnav.root"));
    List<Path> worlds = new ArrayList<>();
    for (Path place : List.of(root.resolve("worlds"), root.resolve("worlds/reference"))) {
      try (Stream<Path> files = Files.list(place)) {
        for (Path file :
            files.filter(path -> path.toString().endsWith(".yaml")).sorted().toList()) {
          if (Files.readString(file).contains("/shared/data/")
              && !Files.exists(root.resolve("../shared/data"))) {
            continue;
          }
          // Other modules' models and blocks cannot be read from here.
          try {
            var unused = WorldFile.read(file);
            worlds.add(file);
          } catch (InputException e) {
            assertThat(e.problem()).contains("needs the module");
          }
        }
      }
    }
    assertThat(worlds).hasSizeGreaterThanOrEqualTo(7);
    return worlds;
  }

  /** All that sdformat has to say about the exported file, warnings included. */
  private List<String> sdformat() throws Exception {
    assumeTrue(
        Files.exists(Path.of("/usr/lib/ruby/ignition/cmdsdformat12.rb")),
        "sdformat's tool is not installed");
    ProcessBuilder check =
        new ProcessBuilder(
            "/usr/bin/ign", "sdf", "--check", folder.resolve("world.sdf").toString());
    check.environment().put("HOME", folder.toString());
    Process process = check.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return said.lines().filter(line -> !line.contains("libignition-tools-backward")).toList();
  }

  @ParameterizedTest
  @MethodSource("worlds")
  void sdformatAcceptsEveryWorld(Path world) throws Exception {
    GazeboExport.write(WorldFile.read(world).world(), world, folder, Choices.of(Spelling.IGNITION));
    assertThat(sdformat()).containsExactly("Valid.");
  }

  @Test
  void awkwardNamesGiveValidSdfAndLegalTopics() throws Exception {
    Exported files = Exported.of(Fixtures.save(folder, Fixtures.WORLD), folder, Spelling.GZ);
    assertThat(
            files.bridge().stream()
                .flatMap(
                    entry ->
                        Stream.of(
                            entry.get("ros_topic_name").text(), entry.get("gz_topic_name").text())))
        .allMatch(
            topic -> topic.matches("/?[A-Za-z]\\w*(/[A-Za-z]\\w*)*") && !topic.contains("__"));
    assertThat(files.bridge().stream().map(entry -> entry.get("gz_topic_name").text()))
        .doesNotHaveDuplicates()
        .containsAll(files.texts("//topic"));
    assertThat(files.texts("//plugin/@filename")).contains("gz-sim-apply-joint-force-system");
    assertThat(files.notes()).hasSize(2);
    assertThat(sdformat()).containsExactly("Valid.");

    Path sdf = folder.resolve("world.sdf");
    Files.writeString(sdf, Files.readString(sdf).replace("<child>disc", "<child>nothing"));
    assertThat(sdformat()).as("the check can fail").doesNotContain("Valid.");
  }

  @Test
  void bodiesStandWhereTheWorldHasThemAtTimeZero() throws Exception {
    Exported files = Exported.of(Fixtures.save(folder, Fixtures.WORLD), folder, Spelling.IGNITION);
    assertThat(files.numbers("//collision[@name='fixed_world_0']/pose")).startsWith(3.5, 1.5);
    assertThat(files.numbers("//collision[@name='fixed_world_0']//size")).startsWith(1, 3);
    assertThat(files.numbers("//link[@name='robot_y_link']/pose")).startsWith(1.5, 1);
    assertThat(files.numbers("//link[@name='x_door_2d2_angle_link']/pose")).startsWith(9, 5);
    double[] wing = files.numbers("//link[@name='x_door_2d2_angle_link']/collision/pose");
    assertThat(wing)
        .containsExactly(new double[] {0.25, 0.75, 0.25, 0, 0, Math.PI / 4}, within(1e-9));
    assertThat(files.numbers("//link[@name='disc']/pose")).startsWith(1, 6);
  }

  @Test
  void theNodesGetGazebosBoundsAndNothingElseChanges() throws Exception {
    Path source = Fixtures.save(Files.createDirectory(folder.resolve("it's #1")), Fixtures.WORLD);
    World written = WorldFile.read(source).world();
    GazeboExport.write(written, source, folder, Choices.of(Spelling.IGNITION));
    Path exported = folder.resolve(GazeboExport.NODES_WORLD);
    World world = WorldFile.read(exported).world();
    assertThat(Tube.margins(world).reserve()).isBetween(0.1, 0.15);
    assertThat(world.toBuilder().tracking(null).build().differenceFrom(written)).isEmpty();
    assertThatThrownBy(
            () -> GazeboExport.write(world, exported, folder, Choices.of(Spelling.IGNITION)))
        .hasMessageContaining("overwrite");

    Files.writeString(source, Fixtures.WORLD + "tracking: {rate: 20, reserve: 0.5}");
    Exported.of(source, folder, Spelling.IGNITION);
    assertThat(WorldFile.read(exported).world().tracking().orElseThrow().rate()).isEqualTo(20);
  }

  @Test
  void aTurnedRectangleIsOneBoxAndAnyOtherPolygonIsWalledFromInside() {
    assertThat(SdfShape.of(Box.of(0, 0, 2, 1).moved(new Pose(1, 1, 1)))).hasSize(1);
    List<SdfShape> skin =
        SdfShape.of(Polygon.of(List.of(Vec2.ZERO, new Vec2(2, 0), new Vec2(3, 1), new Vec2(1, 1))));
    assertThat(skin)
        .hasSize(4)
        .contains(new SdfShape(new Vec2(1, SdfShape.SKIN / 2), 0, 2, SdfShape.SKIN, false));
  }
}
