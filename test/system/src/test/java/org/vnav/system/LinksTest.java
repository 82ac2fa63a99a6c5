package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links between pages, and mentions of pages in the source, lead somewhere. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern MENTION = Pattern.compile("(docs/[\\w/-]+\\.md(#[\\w-]+)?)");
  private static final Pattern SOURCE =
      Pattern.compile("(?!.*(target|node_modules)/).*\\.(java|py|ini|yaml|cff|proto|xml)");

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** The anchors that GitHub gives a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found(Pattern.compile("(?m)^#+ (.*)"), Manual.prose(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> broken(Path from, List<String> links) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    return broken(page, found(LINK, Manual.prose(page)));
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages = new ArrayList<>(Manual.pages());
    pages.add(Project.ROOT.resolve("worlds/reference/README.md"));
    assertThat(pages).allSatisfy(page -> assertThat(brokenLinks(page)).isEmpty());
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path dir) throws IOException {
    String text = "# Nav2's `mask`\n[a](#nav2s-mask) [b](#mask) [c](a.md#nav2s-mask) [d](b.md)";
    assertThat(brokenLinks(Files.writeString(dir.resolve("a.md"), text)))
        .containsExactly("#mask", "b.md");
  }

  @Test
  void everyPageIsInTheIndex() throws IOException {
    Path index = Project.ROOT.resolve("docs/README.md");
    assertThat(found(LINK, Manual.prose(index)).stream().map(index::resolveSibling))
        .containsAll(
            Manual.pages().stream()
                .filter(page -> page.startsWith(index.getParent()) && !page.equals(index))
                .toList());
  }

  @Test
  void everyPageThatTheSourceMentionsIsThere() throws IOException {
    List<String> mentions = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Project.ROOT)) {
      for (Path file : files.filter(LinksTest::isSource).toList()) {
        mentions.addAll(found(MENTION, Files.readString(file)));
      }
    }
    assertThat(mentions).isNotEmpty();
    assertThat(broken(Project.ROOT.resolve("README.md"), mentions)).isEmpty();
  }

  private static boolean isSource(Path file) {
    return SOURCE.matcher(Project.ROOT.relativize(file).toString()).matches();
  }
}
