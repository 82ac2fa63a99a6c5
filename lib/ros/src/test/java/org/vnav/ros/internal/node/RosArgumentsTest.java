package org.vnav.ros.internal.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.InputException;

class RosArgumentsTest {
  @TempDir Path folder;

  private static Node open(String line) {
    return Node.open("nav", RosArguments.parse(line.split(" ")), new MemoryBus());
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("p.yaml"), text);
  }

  @Test
  void aSiblingsParameterIsNoSlip() {
    try (Node node = open("--ros-args -p speed:=0.5")) {
      assertThat(node.parameters().integer("seed", 7, "")).isEqualTo(7);
      node.parameters().checkUnused(node.log());
    }
  }

  @Test
  void readsFilesAsLaunchAndWindowsWriteThem() throws IOException {
    String text =
        """
        \uFEFF/**:
          ros__parameters: {a: 1, b: 1, list: !!python/tuple [1, 2], epoch: 1700000000.123456789}
        robot:
          nav:
            ros__parameters:
              b: 2
              deep: {c: "on"}
        /*/nav: {ros__parameters: {d: 4}}
        /nav: {ros__parameters: {a: 9}}
        """;
    Path file = file(text.replace("\n", "\r\n"));
    try (Node node =
        open(
            "--ros-args -p b:=0 -r __ns:=/robot -- --ros-args --params-file "
                + file
                + " -p d:=5")) {
      Parameters parameters = node.parameters();
      assertThat(List.of("a", "b", "d"))
          .map(name -> parameters.integer(name, 0, ""))
          .containsExactly(1L, 2L, 5L);
      assertThat(parameters.flag("deep.c", false, "")).isTrue();
      assertThat(node.epochNanos()).isEqualTo(1_700_000_000_123_456_789L);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kernel: a.vk|p.yaml:1: 'kernel' is not under",
        "nav: {ros__parameters: {a: [|this is not YAML",
        "nav: {ros__parameters: {a: &x 1, b: *x}}|no aliases",
        "nav: {ros__parameters: {epoch: [1]}}|p.yaml:1: parameter 'epoch': it is a list"
      })
  void namesTheLineOfABadFile(String text, String message) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> open("--ros-args --params-file " + file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-p epoch=3|name:=value",
        "-p|a value is missing",
        "-p epoch:=soon|give a number",
        "-p epoch:=1e99|give a time",
        "-p use_sim_time:=2|true or false",
        "-p epohc:=3|write 'epoch'",
        "-p use-sim-time:=true|write 'use_sim_time'",
        "-r __ns:=robot|legal namespace",
        "-r __node:=1st|legal node name",
        "-r odom:=a//b|legal topic name",
        "--params-file /no/such|no such file",
        "--log-level loud|not a level",
        "--fast|not a ROS argument"
      })
  void explainsBadArguments(String words, String message) {
    assertThatThrownBy(() -> open("--ros-args " + words).spinOnce(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void everyNameGivesItsOwnLegalToken() {
    List<String> names =
        List.of(
            "door",
            "1door",
            "door-2",
            "door_2",
            "x_1door",
            "x_door_2d2",
            "",
            "_",
            "a__b",
            "tür",
            "z-",
            "-",
            "z2d",
            "a/b");
    assertThat(names.stream().map(Names::token))
        .doesNotHaveDuplicates()
        .allMatch(token -> token.matches("[A-Za-z](_?[A-Za-z0-9])*"))
        .startsWith("door", "x_1door", "x_door_2d2", "door_2");
  }
}
