package org.vnav.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.formats.internal.text.Words;
import picocli.CommandLine.ITypeConverter;

/** A world's path; where there is no such file, the name of a bundled scenario serves too. */
final class WorldPath implements ITypeConverter<Path> {
  @Override
  public Path convert(String word) {
    Path path = Path.of(word);
    // A bare name alone: a missing "evasion.yaml" is a mistake to be told of, not a call for ours.
    if (Files.isRegularFile(path) || !word.matches("\\w+")) {
      return path;
    }
    Path bundled = bundled().resolve(word + ".yaml");
    return Files.isRegularFile(bundled) ? bundled : path;
  }

  private static Path bundled() {
    return Path.of(System.getProperty("vnav.home", "."), "worlds");
  }

  /** Refuses a bag in a world's place, and a bundled scenario's name with a slip in it. */
  static void requireFile(Path path) {
    String word = path.toString();
    if (Files.exists(path.resolve("metadata.yaml")) || word.matches(".*\\.(mcap|db3)")) {
      throw new InputException(
          word, "this is a bag, where a world belongs", "name the world first");
    }
    if (!Files.exists(path) && word.matches("[\\w-]+")) {
      String[] files = bundled().toFile().list((folder, name) -> name.endsWith(".yaml"));
      List<String> names =
          Arrays.stream(files == null ? new String[0] : files)
              .map(name -> name.replace(".yaml", ""))
              .sorted()
              .toList();
      if (!names.isEmpty()) {
        throw new InputException(
            word, "there is no such file or bundled scenario", Words.suggest(word, names));
      }
    }
  }
}
