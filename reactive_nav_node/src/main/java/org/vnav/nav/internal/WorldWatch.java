package org.vnav.nav.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.change.StillLayout;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.io.FileWatch;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.ros.internal.node.Node;

/**
 * Notices when the files behind a running navigator no longer describe the world that it loaded.
 * They are read on other threads; the callbacks run on the node's.
 */
final class WorldWatch {

  private final Node node;
  private final World inUse;
  private final Consumer<Reason> obsolete;
  private final Optional<Consumer<Input.WorldChange>> changes;
  private final BiConsumer<String, List<Reason>> concerns;
  private final Map<String, FileWatch> watches = new HashMap<>();

  /** What stands still, by the last word of the file that gives the world. */
  private volatile StillLayout followed;

  /**
   * Watches no file yet, but says at once what the world leaves out.
   *
   * @param obsolete told if the world itself is another, so that the robot must stop
   * @param changes takes an edit of the map or the fixed obstacles, if the robot can follow one
   * @param concerns given the lesser faults of each file, whenever that has been read
   */
  WorldWatch(
      Node node,
      World inUse,
      Consumer<Reason> obsolete,
      Optional<Consumer<Input.WorldChange>> changes,
      BiConsumer<String, List<Reason>> concerns) {
    this.changes = changes;
    followed = StillLayout.of(inUse);
    this.node = node;
    this.inUse = inUse;
    this.obsolete = obsolete;
    this.concerns = concerns;
    if (!inUse.leftOut().isEmpty()) {
      concerns.accept(LeftOut.KEY, List.of(new Notice(Level.WARN, LeftOut.status(inUse))));
    }
    node.onShutdown(() -> watches.values().forEach(FileWatch::close));
  }

  void watchWorld(Path file) {
    watch("world file", "the world file " + file, file, WorldFile::read, true);
  }

  /**
   * Watches a kernel file in place of the last.
   *
   * @param name what to call it
   * @param whole whether the world in use came from a kernel file too, with its mission
   */
  void watchKernel(String name, Path file, boolean whole) {
    watch("kernel file", name, file, path -> Container.read(path, each -> each.world()), whole);
  }

  private void watch(
      String kind, String name, Path file, Function<Path, WorldFile> reader, boolean whole) {
    FileWatch watch =
        new FileWatch(
            file,
            () -> compare(kind, name, reader.apply(file).world(), whole),
            failure ->
                report(
                    kind,
                    Files.exists(file) ? Level.ERROR : Level.WARN,
                    name
                        + " can no longer be read, so the world in use may be out of date: "
                        + failure.problem()));
    Optional.ofNullable(watches.put(kind, watch)).ifPresent(FileWatch::close);
  }

  private void compare(String kind, String name, World found, boolean whole) {
    StillLayout layout = StillLayout.of(found);
    Optional<String> key =
        (changes.isPresent()
                ? StillLayout.differenceBesides(found, inUse)
                : found.differenceFrom(inUse))
            .or(() -> whole ? liveDifference(found) : Optional.empty());
    if (key.isPresent()) {
      String text =
          name
              + " differs in '"
              + key.get()
              + "' from the world in use: stopping; restart this node to use it";
      node.execute(() -> obsolete.accept(new Notice(Level.ERROR, text)));
    }
    if (key.isEmpty() && whole) {
      follow(name, layout);
    }
    if (key.isEmpty() && !layout.equals(followed)) {
      report(
          kind, Level.WARN, name + " has other obstacles than the world file, which is followed");
    } else if (key.isEmpty() && whole && !found.mission().equals(inUse.mission())) {
      report(
          kind,
          Level.WARN,
          name + " has another mission, which is not taken: restart this node to begin it");
    } else {
      node.execute(() -> concerns.accept(kind, List.of()));
    }
  }

  private synchronized void follow(String name, StillLayout layout) {
    StillLayout before = followed;
    followed = layout;
    if (!layout.equals(before)) {
      node.execute(
          () -> {
            node.log().info(name + " has another map or other obstacles: updating the kernel");
            layout.editsSince(before, node.scenarioTime(node.now())).forEach(changes.orElseThrow());
          });
    }
  }

  /** A block that bears on safety and not on the kernel, in which the two differ. */
  private Optional<String> liveDifference(World found) {
    List<World.Extension> now = found.extensions(World.Extension.class);
    List<World.Extension> then = inUse.extensions(World.Extension.class);
    return Stream.concat(now.stream(), then.stream())
        .filter(block -> !now.contains(block) || !then.contains(block))
        .map(World.Extension::key)
        .findFirst();
  }

  private void report(String kind, Level level, String text) {
    node.execute(() -> concerns.accept(kind, List.of(new Notice(level, text))));
  }
}
