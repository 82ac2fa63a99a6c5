package org.vnav.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's pages of Markdown. */
final class Manual {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");

  /** A fenced block of code. */
  record Block(String language, String text) {}

  private Manual() {}

  /** The pages at the top of the project, and all those under {@code docs}. */
  static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Project.ROOT);
        Stream<Path> docs = Files.walk(Project.ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static List<Block> blocks(Path page) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .map(block -> new Block(block.group(1), block.group(2)))
        .toList();
  }

  static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  /** Gives a folder what the pages' commands expect of a clone: {@code ./vnav} and the worlds. */
  static void furnish(Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("worlds"), Project.ROOT.resolve("worlds"));
    Files.writeString(
            folder.resolve("vnav"),
            "#!/bin/sh\nXDG_CACHE_HOME=$PWD/cache exec " + Children.VNAV + " \"$@\"\n")
        .toFile()
        .setExecutable(true);
  }
}
