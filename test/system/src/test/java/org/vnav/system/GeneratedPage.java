package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the reference that a test makes, from a mark onwards. */
final class GeneratedPage {
  private final Path file;
  private final String text;
  private final String mark;

  /** Reads the page of this name, whose mark names the test. */
  GeneratedPage(String name, Class<?> test) throws IOException {
    file = Project.ROOT.resolve("docs/reference").resolve(name);
    text = Files.readString(file);
    mark = "<!-- " + test.getSimpleName() + " makes the rest of this page. -->\n";
  }

  /** The page as it is now. */
  String text() {
    return text;
  }

  /** Fails unless {@code made} follows the mark, and leaves the right page for copying. */
  void mustEndWith(CharSequence made) throws IOException {
    assertThat(text).contains(mark);
    String wanted = text.substring(0, text.indexOf(mark)) + mark + made;
    Path found = Project.ROOT.resolve("test/system/target").resolve(file.getFileName());
    Files.writeString(found, wanted);
    assertThat(text).as("copy %s to %s", found, file).isEqualTo(wanted);
  }

  /** The head of a table. */
  static String head(String... columns) {
    return "\n" + row(columns) + "|" + "---|".repeat(columns.length) + "\n";
  }

  static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** Text as code, unless it is empty. */
  static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }
}
