package org.vnav.nav.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.WorldUpdates;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.ChangeMessages;

/** Changes of the map and the still obstacles, and the kernels that are computed for them. */
final class ChangeSource {
  /** Wall seconds between tries at a message that could not be used, as before TF has come. */
  private static final double RETRY = 0.5;

  private final NodeContext context;
  private final Pipeline pipeline;
  private final Consumer<Input> sink;

  /** The last change from each source, for a pipeline that begins again. */
  private final Map<String, Input.WorldChange> standing = new LinkedHashMap<>();

  private final Map<String, Supplier<Input.WorldChange>> unusable = new LinkedHashMap<>();

  /** Opens the topics, for a pipeline that reads changes. */
  ChangeSource(NodeContext context, Pipeline pipeline, Consumer<Input> sink) {
    this.context = context;
    this.pipeline = pipeline;
    this.sink = sink;
    Node node = context.node();
    // A latched message may be far older than all that TF remembers.
    ChangeMessages reader =
        new ChangeMessages(header -> context.frames().toWorld(header.frameId(), node.now()));
    listen(ChangeMessages.MAP, OccupancyGrid.class, reader::map);
    listen(ChangeMessages.KEEP_OUT, OccupancyGrid.class, reader::keepOut);
    listen(ChangeMessages.LASTING, MarkerArray.class, reader::lasting);
    node.everyWall(RETRY, () -> Map.copyOf(unusable).forEach(this::take));
  }

  private <T> void listen(
      String topic, Class<T> type, BiFunction<Double, T, Input.WorldChange> read) {
    context
        .node()
        .subscribe(
            topic,
            type,
            Qos.LATCHED,
            message -> take(topic, () -> read.apply(context.now(), message)));
  }

  private void take(String topic, Supplier<Input.WorldChange> read) {
    try {
      accept(read.get());
      unusable.remove(topic);
      context.status().concerns(topic, List.of());
    } catch (InputException e) {
      unusable.put(topic, read);
      String text =
          "ignoring the message on "
              + context.node().resolve(topic)
              + ", so the world in use is out of date: "
              + e.problem();
      context.status().concerns(topic, List.of(new Notice(Reason.Level.ERROR, text)));
    }
  }

  /** Hands a change to the pipeline. */
  void accept(Input.WorldChange change) {
    standing.put(change.source(), change);
    sink.accept(change);
  }

  /** Tells a pipeline that has begun again how the world stands. */
  void repeat() {
    standing.values().forEach(sink);
  }

  /** Computes the kernel that is due, if any, off the node's thread. */
  void compute() {
    Optional<WorldUpdates> asking = pipeline.platform().updates();
    Runnable work = asking.flatMap(WorldUpdates::takeWork).orElse(null);
    if (work != null) {
      context
          .node()
          .inBackground(
              () -> {
                work.run();
                return asking;
              },
              asked -> {
                if (asked.equals(pipeline.platform().updates())) {
                  sink.accept(new Input.KernelReady(context.now()));
                }
              });
    }
  }
}
