package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.system.Project.Result;

/** The manual's commands run, and its example compiles. */
class DocsTest {
  /** Lines that need ROS, or that build, test or benchmark. */
  private static final Pattern NOT_RUN =
      Pattern.compile("^(ros2|colcon|source|cd|ign|gz|rviz2|sudo|export|mvn|git|test/|#).*|");

  @TempDir Path dir;

  private static List<String> blocks(Path page, String language) throws IOException {
    return Manual.blocks(page).stream()
        .filter(block -> block.language().equals(language))
        .map(Manual.Block::text)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("org.vnav.system.Manual#pages")
  void everyCommandThatNeedsNoRosRuns(Path page) throws Exception {
    Manual.furnish(dir);
    for (String line : String.join("", blocks(page, "sh")).replace("\\\n", " ").split("\n", -1)) {
      if (line.startsWith("./vnav node ")) {
        startsAndEndsCleanly(line);
      } else if (!NOT_RUN.matcher(line.strip()).matches()) {
        Result result = Children.run(dir, line);
        boolean crashes =
            line.replaceFirst("#.*", "").contains("--unguarded") || line.contains("exits with 1");
        assertThat(result.exit()).as("%s%n%s", line, result.err()).isEqualTo(crashes ? 1 : 0);
      }
    }
  }

  /** A node runs until it is told to stop. */
  private void startsAndEndsCleanly(String line) throws Exception {
    try (Children children = new Children(dir)) {
      Children.Child node = children.bash("exec " + line);
      for (int k = 0; k < 1200 && !node.log().contains("waiting for odometry"); k++) {
        assertThat(node.process().waitFor(100, TimeUnit.MILLISECONDS)).as(node.log()).isFalse();
      }
      assertThat(node.log()).contains("waiting for odometry");
      node.process().destroy();
      assertThat(node.exit()).as(node.log()).isZero();
    }
  }

  @Test
  void theLibraryExampleCompilesAndRunsOnTheCoreAlone() throws Exception {
    StringBuilder source = new StringBuilder();
    for (String name : List.of("geometry", "world", "kernel", "control")) {
      source.append("import org.vnav.core.").append(name).append(".*;\n");
    }
    String example = blocks(Project.ROOT.resolve("docs/guides/install.md"), "java").get(0);
    Files.writeString(
        dir.resolve("Example.java"),
        source + "class Example { public static void main(String[] args) {\n" + example + "}}");
    Result result =
        Children.run(
            dir,
            "\"$JAVA\" -cp \"$(tr : '\\n' <<<\"$CLASSES\" | grep -E 'lib/core/|jts-core|jspecify' | paste -sd:)\" Example.java");
    assertThat(result.out()).as(result.err()).startsWith("1.0 m/s^2 along x");
  }
}
