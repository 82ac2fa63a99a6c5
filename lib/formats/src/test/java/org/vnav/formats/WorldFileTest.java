package org.vnav.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

class WorldFileTest {
  private static final String ROBOT = "robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}\n";
  private static final String BARE = ROBOT + "bounds: {min: [0, 0], max: [9, 9]}\n";
  private static String clean;

  @BeforeAll
  static void load() throws IOException {
    try (InputStream in = WorldFileTest.class.getResourceAsStream("world-v1.yaml")) {
      clean = new String(in.readAllBytes(), UTF_8);
    }
  }

  private static World read(byte[] bytes) {
    return WorldFile.fromSources(Map.of("w.yaml", bytes)).world();
  }

  private static World read(String text) {
    return read(text.getBytes(UTF_8));
  }

  private static String edit(String from, String to) {
    assertThat(clean).contains(from);
    return clean.replace(from, to);
  }

  @Test
  void everyKeyOfVersionOneIsRead() {
    World world = read(clean);
    assertThat(world.bounds()).isEqualTo(Box.of(0, 0, 12, 7));
    assertThat(world.robot()).isEqualTo(new DoubleIntegrator(0.2, 1.6, 1.5, 0.4));
    assertThat(world.step()).hasValue(0.25);
    assertThat(world.obstacles())
        .extracting(Obstacle::name)
        .containsExactly("obstacle_1", "obstacle_2", "porte_vitrée", "sentinel");
    assertThat(world.obstacles().get(2).motion())
        .isEqualTo(new Motion.Rotation(new Vec2(6, 3.5), -16));
    assertThat(world.obstacles().get(3).shapeAt(12.5)).isEqualTo(new Disc(new Vec2(4.5, 2), 0.25));
    assertThat(world.rules())
        .containsExactly(
            new Rule.KeepInView("sentinel", 3),
            new Rule.StayInView("sentinel", 4),
            new Rule.StayHidden("sentinel", 3.5, 0.1),
            new Rule.SpeedLimit(Box.of(8, 0, 10, 4), 0.6));
    List<Vec2> goals = List.of(new Vec2(10.5, 3.5), new Vec2(1.5, 3.5));
    assertThat(world.mission())
        .hasValue(
            new Mission(new Vec2(1.5, 3.5), new Vec2(1, 0), 0.5, goals, 0.35, true, Policy.GREEDY));
    assertThat(world.tracking()).hasValue(new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.05));
  }

  @Test
  void defaults() {
    String start = "mission:\n  start: {position: [1, 1]}\n";
    assertThat(read(BARE + "obstacles:\nrules: []\n").step()).isEmpty();
    assertThat(read(BARE + start).mission()).hasValue(Mission.of(new Vec2(1, 1)));
    assertThat(read(BARE + start + "  goals: [[2, 2]]").mission())
        .hasValue(Mission.of(new Vec2(1, 1), new Vec2(2, 2)));
    assertThat(read(edit("porte_vitrée", "obstacle_1")).obstacles())
        .extracting(Obstacle::name)
        .doesNotHaveDuplicates();
  }

  static List<Arguments> savedForms() {
    return List.of(
        arguments("byte-order mark", "\uFEFF" + clean, "UTF-8"),
        arguments("UTF-16 with a mark", clean, "UTF-16"),
        arguments("UTF-16 without", clean, "UTF-16LE"),
        arguments("legacy encoding", clean, "windows-1252"),
        arguments("CRLF", edit("\n", "\r\n"), "UTF-8"),
        arguments("CR", edit("\n", "\r"), "UTF-8"),
        arguments("no-break spaces", edit(" ", "\u00A0"), "UTF-8"),
        arguments("tab after a colon", edit("radius: ", "radius:\t"), "UTF-8"),
        arguments("tab before a comment", edit("rate: 50", "rate: 50\t# Hz"), "UTF-8"),
        arguments("tabs on blank lines", edit("rules:\n", "\t\nrules:\t\n\t# remark\n"), "UTF-8"),
        arguments("quoted number", edit("0.25", "' 0.25'"), "UTF-8"),
        arguments("exponent", edit("0.25", "25E-2"), "UTF-8"),
        arguments("negative zero", edit("[0, 0]", "[-0.0, +0]"), "UTF-8"),
        arguments("YAML 1.1 boolean", edit("true", "Yes"), "UTF-8"),
        arguments("document markers", "%YAML 1.1\n---\n" + clean + "---\n", "UTF-8"),
        arguments("closed polygon", edit("[0, 1]]", "[0, 1], [0, 0]]"), "UTF-8"),
        arguments(
            "clockwise polygon",
            edit("[[0, 0], [1, 0], [0, 1]]", "[[0, 1], [1, 0], [0, 0]]"),
            "UTF-8"),
        arguments(
            "alias",
            edit("position: [1.5", "position: &p [1.5").replace("[1.5, 3.5]]", "*p]"),
            "UTF-8"),
        arguments("merge", edit("rate: 50", "<<: {rate: 50, latency: 9}"), "UTF-8"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void savedFormsGiveTheCleanWorld(String form, String text, String encoding) {
    World world = read(text.getBytes(Charset.forName(encoding)));
    assertThat(world.differenceFrom(read(clean))).as(form).isEmpty();
    assertThat(world.mission()).isEqualTo(read(clean).mission());
  }

  @Test
  void aGuessedEncodingIsNoted() {
    byte[] legacy = clean.getBytes(Charset.forName("windows-1252"));
    assertThat(WorldFile.fromSources(Map.of("w", legacy)).notes())
        .singleElement()
        .asString()
        .contains("Windows-1252");
    assertThat(WorldFile.fromSources(Map.of("w", clean.getBytes(UTF_8))).notes()).isEmpty();
  }

  static List<Arguments> refusals() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int k = 1; k < 25; k++) {
      bomb.append("a%d: &a%d [%s]\n".formatted(k, k, "*a%d,".formatted(k - 1).repeat(9)));
    }
    return List.of(
        arguments(edit("obstacles:", "obstacels:"), ":11: unknown key 'obstacels'", "'obstacles'?"),
        arguments(
            edit("min_speed", "minSpeed"), ":9: unknown key 'minSpeed' in robot", "'min_speed'?"),
        arguments(edit("robot:", "Robot:"), ":4: the file has no robot", "'robot'?"),
        arguments(edit("center: [2", "centre: [2"), ":18: unknown key 'centre'", "'center'?"),
        arguments(edit("loop:", "lop:"), ":19: unknown key 'lop'", "'loop'?"),
        arguments(edit("target: sentinel", "target: sentinal"), ":21: no obstacle", "'sentinel'?"),
        arguments(edit("greedy", "greeedy"), ":30: mission.policy should be", "'greedy'?"),
        arguments(
            edit("double_integrator", "double-integrator"),
            ":5: robot.model",
            "'double_integrator'?"),
        arguments(
            clean + "rules: []\n",
            ":39: duplicate key 'rules', first given on line 20",
            "keep one"),
        arguments(edit("  - polygon", "    polygon"), ":13: obstacles[0] has both", "'- '"),
        arguments(edit("porte_vitrée", "sentinel"), ":17: two obstacles are named", "own name"),
        arguments(edit("radius: 0.2\n", "radius: .nan\n"), ":6: robot.radius is '.nan'", "finite"),
        arguments(edit("radius: 0.2\n", "radius: -1\n"), ":6: radius is -1", "0 or more"),
        arguments(
            edit("radius: 0.2\n", "radius: 0,2\n"), ":6: robot.radius is '0,2'", "decimal point"),
        arguments(
            edit("radius: 0.2\n", "radius: 20 cm\n"), ":6: robot.radius is '20 cm'", "SI units"),
        arguments(
            edit("min_speed: 0.4", "min_speed:"), ":9: robot.min_speed has no value", "number"),
        arguments(edit("step: 0.25", "step: 1,25"), ":10: unknown key '25'", "decimal point"),
        arguments(edit("[12, 7]", "[12,5, 7]"), ":3: bounds.max should be [x, y]", "decimals"),
        arguments(edit("[12, 7]", "[1e300, 7]"), ":3: bounds.max[0] is '1e300'", "within"),
        arguments(
            edit("[1, 0], [0, 1]]", "[1, 1], [1, 0], [0, 1]]"),
            ":13: the polygon crosses",
            "order"),
        arguments(edit("[10, 0, 0]", "[10, 1, 0]"), ":19: the loop ends at", "returns"),
        arguments(edit("reserve: 0.6", "reserve: 1.6"), ":33: reserve leaves nothing", "below"),
        arguments(edit("version: 1", "version: 2"), ":2: this is a world of version 2", "newer"),
        arguments(edit("  rate", "\trate"), ":32: this line has a tab", "spaces"),
        arguments(edit("7]}", "7}"), ":3: this is not valid YAML", "brackets"),
        arguments(BARE + "---\n" + BARE, ":4: a second document", "---"),
        arguments(ROBOT, ":1: the world has neither bounds nor a map", "bounds:"),
        arguments("image: a.pgm\nresolution: 1\n", ":1: this is a Nav2 map", "'map'"),
        arguments("# nothing\n", ": the file is empty", "saved"),
        arguments("P5\n\1\2", ":2: this is not a text file", "plain text"),
        arguments("a: &a [*a]", ":1: the alias '*a'", "anchor"),
        arguments(bomb.toString(), ":7: the file has more than 1,000,000 values", "fewer"),
        arguments("a: " + "[".repeat(100_000), ":1: values are nested more than 32", "brackets"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refusalsHaveFileLineCauseAndRemedy(String text, String cause, String remedy) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOfSatisfying(InputException.class, e -> assertThat(e.remedy()).contains(remedy))
        .hasMessageStartingWith("w.yaml" + cause);
  }

  @Test
  void damagedFilesAreReadOrRefusedWithAPlace() {
    Random random = new Random(1);
    byte[] pieces = "[]{}:,-&*!|>'\"#%?\\\n\t 0e9.xU".getBytes(UTF_8);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] bytes = clean.getBytes(UTF_8);
      for (int k = random.nextInt(3); k >= 0; k--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(8) == 0
                ? (byte) random.nextInt()
                : pieces[random.nextInt(pieces.length)];
      }
      try {
        read(bytes);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("w.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 1999);
  }

  @Test
  void sourcesNeedNoDiskAndHoldNoAbsolutePath(@TempDir Path folder) throws IOException {
    Path maps = Files.createDirectories(folder.resolve("my maps"));
    Path image = Files.writeString(maps.resolve("m.pgm"), "P2 2 1 255 0 254");
    Files.writeString(
        maps.resolve("m.yaml"),
        "{image: m.pgm, resolution: 1, origin: [0, 0, 0], negate: 0, free_thresh: 0.2, occupied_thresh: 0.6}");
    Path world = Files.createDirectories(folder.resolve("worlds")).resolve("a.b.yaml");
    WorldFile relative =
        WorldFile.read(Files.writeString(world, ROBOT + "map: ..\\my maps\\m.yaml"));
    WorldFile absolute =
        WorldFile.read(Files.writeString(world, ROBOT + "map: " + maps + "/m.yaml"));
    assertThat(relative.sources().keySet())
        .containsExactly("a.b.yaml", "../my maps/m.yaml", "../my maps/m.pgm");
    assertThat(absolute.sources().keySet())
        .containsExactly("a.b.yaml", "(absolute 1)/m.yaml", "(absolute 1)/m.pgm");
    assertThatThrownBy(
            () -> WorldFile.fromSources(Map.of("a.yaml", absolute.sources().get("a.b.yaml"))))
        .hasMessageContaining("not among the stored files");

    Files.delete(image);
    assertThatThrownBy(() -> WorldFile.read(world))
        .hasMessageContaining("m.yaml:1: there is no file");
    for (WorldFile file : List.of(relative, absolute)) {
      WorldFile again = WorldFile.fromSources(file.sources());
      assertThat(again.name()).isEqualTo("a.b");
      assertThat(again.world().mapBlocks()).containsExactly(Box.of(0, 0, 1, 1));
    }
  }
}
