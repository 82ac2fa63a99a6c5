package org.vnav.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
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
    Path bundled = Path.of(System.getProperty("vnav.home", "."), "worlds", word + ".yaml");
    return Files.isRegularFile(bundled) ? bundled : path;
  }
}
