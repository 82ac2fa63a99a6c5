package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.system.Project.Result;

/**
 * Follows each tutorial as its reader does. A block of YAML is saved under the name in its first
 * line. Each command of a {@code console} block must print the words that the page shows.
 */
class TutorialsTest {
  /** Runs this short end before the optimising compiler has paid for itself. */
  private static final String QUICK_JVM = "JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1 ";

  @TempDir Path dir;

  static List<Path> tutorials() throws IOException {
    return Manual.pages().stream().filter(page -> page.getParent().endsWith("tutorials")).toList();
  }

  @ParameterizedTest
  @MethodSource("tutorials")
  void everyStepPrintsWhatThePageShows(Path page) throws Exception {
    Manual.furnish(dir);
    assertThat(Manual.blocks(page)).extracting(Manual.Block::language).contains("console");
    for (Manual.Block block : Manual.blocks(page)) {
      if (block.language().equals("yaml")) {
        String name = block.text().substring("# ".length(), block.text().indexOf('\n'));
        Files.writeString(dir.resolve(name), block.text());
      } else if (block.language().equals("console")) {
        for (String step : block.text().substring("$ ".length()).split("(?m)^\\$ ", -1)) {
          follow(step.substring(0, step.indexOf('\n')), step.substring(step.indexOf('\n') + 1));
        }
      }
    }
  }

  private void follow(String command, String shown) throws Exception {
    Result result = Children.run(dir, "exec 2>&1; " + QUICK_JVM + command);
    assertThat(result.exit())
        .as("%s%n%s", command, result.out())
        .isEqualTo(command.contains("exits with 1") ? 1 : 0);
    assertThat(shown).as("the output of %s", command).isNotBlank();
    assertThat(withoutNumbers(result.out())).as(command).containsPattern(pattern(shown));
  }

  @Test
  void numbersMayDifferButWordsMayNot() {
    Pattern shown = pattern("verdict: no rule broken\n...\nleast clearance: 0.46 m\n");
    assertThat(withoutNumbers("verdict: no rule broken\nduration: 5 s\nleast clearance: 1.5 m\n"))
        .containsPattern(shown);
    assertThat(withoutNumbers("verdict: 2 violations\nduration: 5 s\nleast clearance: 1.5 m\n"))
        .doesNotContainPattern(shown);
  }

  /** Three dots stand for any text. */
  private static Pattern pattern(String shown) {
    return Pattern.compile(
        Arrays.stream(withoutNumbers(shown).split("\\s*\\.\\.\\.\\s*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*")),
        Pattern.DOTALL);
  }

  private static String withoutNumbers(String text) {
    return text.replaceAll("-?\\d+([.,]\\d+)*", "N").replaceAll(" +", " ");
  }
}
