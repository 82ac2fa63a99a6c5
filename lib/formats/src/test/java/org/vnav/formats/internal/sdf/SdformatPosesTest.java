package org.vnav.formats.internal.sdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vnav.formats.internal.sdf.Worlds.box;
import static org.vnav.formats.internal.sdf.Worlds.save;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.geometry.Box;

/** Every box of a generated world lies where sdformat's own graph of frames puts it. */
class SdformatPosesTest {
  private static final Path PROGRAM = Path.of("src/test/cpp/collision_corners.cc").toAbsolutePath();
  private static final int MODELS = 60;

  @TempDir Path dir;
  private final Random random = new Random(11);
  private int names;

  private String numbers(int count, double most) {
    return random
        .doubles(count, -most, most)
        .mapToObj(value -> String.format(Locale.ROOT, "%.4f", value))
        .collect(Collectors.joining(" "));
  }

  private String quaternion() {
    double[] parts = random.doubles(4, -1, 1).toArray();
    double length = Math.sqrt(Arrays.stream(parts).map(part -> part * part).sum());
    return Arrays.stream(parts)
        .mapToObj(part -> String.valueOf(part / length))
        .collect(Collectors.joining(" "));
  }

  private String anyOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A pose in any notation, relative to one of some frames or to its usual one. */
  private String pose(List<String> frames) {
    String relative =
        frames.isEmpty() || random.nextInt(3) == 0 ? "" : " relative_to='" + anyOf(frames) + "'";
    return "<pose"
        + relative
        + anyOf(
            List.of(
                ">" + numbers(6, 2),
                " degrees='true'>" + numbers(3, 2) + " " + numbers(3, 180),
                " rotation_format='quat_xyzw'>" + numbers(3, 2) + " " + quaternion()))
        + "</pose>";
  }

  /**
   * The inside of a model. Each part may refer to those before it, which {@code frames} gathers.
   */
  private String members(int depth, List<String> frames) throws IOException {
    StringBuilder text = new StringBuilder("<static>1</static>");
    List<String> links = new ArrayList<>();
    for (int k = 0; k < 5; k++) {
      String name = "n" + names++;
      int kind = k < 2 ? 0 : random.nextInt(depth < 2 ? 6 : 3);
      if (kind == 0) {
        text.append(
            "<link name='"
                + name
                + "'>"
                + pose(frames)
                + "<collision name='c'>"
                + pose(frames)
                + "<geometry>"
                + box("0.3 0.7 1.3")
                + "</geometry></collision></link>");
        links.add(name);
      } else if (kind == 1) {
        text.append(
            "<frame name='"
                + name
                + "' attached_to='"
                + anyOf(frames)
                + "'>"
                + pose(frames)
                + "</frame>");
      } else if (kind == 2) {
        text.append(
            "<joint name='"
                + name
                + "' type='fixed'>"
                + pose(frames)
                + "<parent>"
                + links.get(0)
                + "</parent><child>"
                + links.get(1)
                + "</child></joint>");
      } else {
        text.append(model(name, depth + 1, frames, kind == 5));
        continue;
      }
      frames.add(name);
    }
    return text.toString();
  }

  /** A model that is written in place or included, and that may be placed by one of its frames. */
  private String model(String name, int depth, List<String> outer, boolean merged)
      throws IOException {
    List<String> own = new ArrayList<>();
    String members = members(depth, own);
    String placed = pose(outer);
    String anchor = random.nextInt(3) == 0 ? anyOf(own) : "";
    own.forEach(frame -> outer.add(merged ? frame : name + "::" + frame));
    if (!merged) {
      outer.add(name);
    }
    if (!merged && random.nextBoolean()) {
      return "<model name='"
          + name
          + "'"
          + (anchor.isEmpty() ? "" : " placement_frame='" + anchor + "'")
          + ">"
          + placed
          + members
          + "</model>";
    }
    Path file =
        save(
            dir.resolve(name + ".sdf"),
            "<sdf version='1.9'><model name='"
                + name
                + "'>"
                + pose(List.of())
                + members
                + "</model></sdf>");
    return (merged ? "<include merge='true'><uri>" : "<include><uri>")
        + file
        + "</uri>"
        + (anchor.isEmpty()
            ? anyOf(List.of("", placed))
            : placed + "<placement_frame>" + anchor + "</placement_frame>")
        + "</include>";
  }

  @Test
  void aQuaternionThatSdformatWouldMisplaceIsRefused() {
    assertThatThrownBy(
            () ->
                Worlds.world(
                    dir,
                    "<model name='m'><pose rotation_format='quat_xyzw'>1 2 0 0 0 1 1</pose></model>"))
        .hasMessageContaining("has the length 1.41");
  }

  /** Runs a line of the shell in the test's folder; empty if it fails. */
  private List<String> shell(String line, boolean mayFail)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("sh", "-c", line, "sh", PROGRAM.toString())
            .directory(dir.toFile())
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int exit = process.waitFor();
    assertThat(mayFail || exit == 0).as(out).isTrue();
    return exit == 0 ? out.lines().toList() : List.of();
  }

  @Test
  void generatedWorldsAgree() throws IOException, InterruptedException {
    assumeTrue(
        !shell("command -v g++ && pkg-config --exists sdformat12", true).isEmpty(),
        "g++ or the headers of sdformat 12 are not installed");
    shell("g++ -std=c++17 -w \"$1\" -o corners $(pkg-config --cflags --libs sdformat12)", false);
    List<String> frames = new ArrayList<>(List.of("dock"));
    StringBuilder world =
        new StringBuilder(
            "<sdf version='1.9'><world name='w'><frame name='dock'>"
                + pose(List.of())
                + "</frame>");
    for (int k = 0; k < MODELS; k++) {
      world.append(model("n" + names++, 0, frames, false));
    }
    Site site =
        SdfImport.read(
            save(dir.resolve("w.sdf"), world + "</world></sdf>"),
            OptionalDouble.of(-500),
            1000,
            Map.of());
    assertThat(site.omissions()).isEmpty();
    List<Box> ours = site.obstacles().stream().map(obstacle -> obstacle.shape().extent()).toList();
    List<String> theirs = shell(" ./corners w.sdf 2>log || { cat log; false; }", false);
    assertThat(theirs.size()).isGreaterThan(5 * MODELS).isEqualTo(ours.size());
    for (String line : theirs) {
      double[] edges = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      Box box = Box.of(edges[0], edges[1], edges[2], edges[3]);
      assertThat(
              ours.stream()
                  .mapToDouble(own -> own.min().distance(box.min()) + own.max().distance(box.max()))
                  .min()
                  .orElseThrow())
          .as(line)
          .isLessThan(2e-3);
    }
  }
}
