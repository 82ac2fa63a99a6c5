package org.vnav.nav.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.ros.internal.node.Daemons;

/**
 * A file that says that a node has had a mission before, and which publishers gave it odometry
 * then. It is written on a thread of its own.
 */
final class MissionLog implements AutoCloseable {
  private static final long CLOSING_MILLIS = 500;

  private final Path file;
  private final ExecutorService writer = Daemons.executor("mission log");

  /** {@code identity} tells this robot and mission from all others. */
  MissionLog(Path folder, String identity) {
    UUID name = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8));
    file = folder.resolve(name + ".mission");
  }

  /** The publishers last written; empty if the mission is new. A damaged file lists none. */
  Optional<List<String>> read() {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Files.readAllLines(file));
    } catch (IOException e) {
      return Optional.of(List.of());
    }
  }

  /** {@code failed} is called on another thread. */
  void write(List<String> publishers, Consumer<InputException> failed) {
    writer.execute(
        () -> {
          try {
            AtomicFile.writeText(file, String.join("\n", publishers));
          } catch (InputException e) {
            failed.accept(e);
          }
        });
  }

  @Override
  public void close() {
    writer.shutdown();
    try {
      writer.awaitTermination(CLOSING_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
