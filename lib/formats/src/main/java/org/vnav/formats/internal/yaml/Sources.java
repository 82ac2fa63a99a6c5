package org.vnav.formats.internal.yaml;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Home;
import org.vnav.core.internal.model.Section;
import org.vnav.formats.internal.io.InputFiles;
import org.vnav.formats.internal.text.Words;

/**
 * A YAML file and the files to which it refers, read from the disk or from an earlier reading.
 *
 * <p>A file's key is its path relative to the first file's folder. For a file named by an absolute
 * path, {@code (absolute N)} takes the place of its folder, where N counts such folders as they are
 * met. Keys thus follow from the files' text alone.
 */
public final class Sources {
  /** Bytes of a YAML or JSON file. */
  static final int MAX_DOCUMENT = 16_000_000;

  /** Bytes of an image or a table. */
  static final int MAX_FILE = 256_000_000;

  /**
   * One file.
   *
   * @param path null if it did not come from the disk
   */
  @SuppressWarnings("ArrayRecordComponent") // Files are never compared.
  record File(String key, @Nullable Path path, byte[] bytes) {
    /** As messages name it. */
    String shown() {
      return path == null ? key : path.normalize().toString();
    }
  }

  private final Map<String, byte[]> stored;
  private final Map<String, byte[]> read = new LinkedHashMap<>();
  private final Map<String, Integer> absoluteFolders = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final File first;

  private Sources(File first, Map<String, byte[]> stored) {
    this.first = first;
    this.stored = stored;
    read.put(first.key(), first.bytes());
  }

  public static Sources onDisk(Path file) {
    byte[] bytes = InputFiles.read(file, MAX_DOCUMENT);
    return new Sources(new File(String.valueOf(file.getFileName()), file, bytes), Map.of());
  }

  /** From what {@link #files} gave; the disk is never touched. */
  public static Sources inMemory(Map<String, byte[]> files) {
    if (files.isEmpty()) {
      throw new InputException(
          "there is no world among the stored files", "compute the kernel again");
    }
    Map.Entry<String, byte[]> entry = files.entrySet().iterator().next();
    return new Sources(new File(entry.getKey(), null, entry.getValue()), files);
  }

  /** Parses the first file. */
  public YamlSection root() {
    return YamlSection.parse(this, first);
  }

  /** The files read so far, in that order. */
  public Map<String, byte[]> files() {
    return Collections.unmodifiableMap(read);
  }

  /** What readers had to tell the user. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  void note(String text) {
    notes.add(text);
  }

  /** Reads the file that {@code reference}, a value in {@code from}, names. */
  File open(File from, Section reference, int limit) {
    String name = reference.text().replace('\\', '/');
    String key = key(from, name);
    Path base = from.path();
    Path path = base == null ? null : locate(base, name, reference);
    byte[] bytes = path == null ? stored.get(key) : read.get(key);
    if (bytes == null) {
      if (path == null) {
        throw reference.error(
            Words.quote(name) + " is not among the stored files", "compute the kernel again");
      }
      bytes = InputFiles.read(path, limit);
    }
    read.put(key, bytes);
    return new File(key, path, bytes);
  }

  private String key(File from, String name) {
    int slash = name.lastIndexOf('/');
    if (name.startsWith("/") || name.startsWith("~/") || name.startsWith(":/", 1)) {
      String folder = name.substring(0, slash);
      absoluteFolders.putIfAbsent(folder, absoluteFolders.size() + 1);
      return "(absolute " + absoluteFolders.get(folder) + ")" + name.substring(slash);
    }
    String folder = from.key().substring(0, from.key().lastIndexOf('/') + 1);
    Deque<String> parts = new ArrayDeque<>();
    for (String part : (folder + name).split("/", -1)) {
      String last = parts.peekLast();
      if (part.equals("..")
          && last != null
          && !last.equals("..")
          && !last.startsWith("(absolute ")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    return String.join("/", parts);
  }

  private static Path locate(Path base, String name, Section reference) {
    Path path;
    try {
      path = base.resolveSibling(Home.expand(name));
    } catch (InvalidPathException e) {
      throw reference.error(
          Words.quote(name) + " cannot be a file name in this locale",
          "run with LC_ALL=C.UTF-8, or rename the file");
    }
    if (!Files.isRegularFile(path)) {
      String shown = Words.printable(path.normalize().toString());
      throw reference.error(
          Files.exists(path) ? shown + " is not a plain file" : "there is no file " + shown,
          "give the file's path, relative to the folder of " + base.getFileName());
    }
    return path;
  }
}
