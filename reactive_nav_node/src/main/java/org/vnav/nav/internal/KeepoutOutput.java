package org.vnav.nav.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.Nav2Msgs.CostmapFilterInfo;
import org.vnav.ros.internal.msg.NavMsgs.MapMetaData;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Daemons;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** Publishes a filter's {@link KeepoutMask} while it is read. It is painted on another thread. */
final class KeepoutOutput {
  static final String MASK = "guard/keepout_mask";
  static final String INFO = "guard/keepout_filter_info";

  /** Seconds between two masks, at least. Nav2 plans as often. */
  private static final double PERIOD = 1;

  private final NodeContext context;
  private final Pipeline pipeline;
  private final Whereabouts robot;
  private final Publisher<OccupancyGrid> masks;
  private final ExecutorService painter = Daemons.executor("keep-out mask");
  private CompletableFuture<?> painting = CompletableFuture.completedFuture(null);

  // For the painter's thread.
  private final Map<String, KeepoutMask> byFrame = new HashMap<>();
  private @Nullable OccupancyGrid published;

  private KeepoutOutput(NodeContext context, Pipeline pipeline, Whereabouts robot) {
    this.context = context;
    this.pipeline = pipeline;
    this.robot = robot;
    masks = context.node().publisher(MASK, OccupancyGrid.class, Qos.LATCHED);
  }

  static void publish(NodeContext context, Pipeline pipeline, Whereabouts robot) {
    KeepoutOutput self = new KeepoutOutput(context, pipeline, robot);
    Node node = context.node();
    try {
      node.publisher(INFO, CostmapFilterInfo.class, Qos.LATCHED)
          .publish(CostmapFilterInfo.keepout(context.frames().header(0), node.resolve(MASK)));
    } catch (InputException missing) {
      node.log().info("not publishing " + INFO + ": " + missing.problem());
    }
    node.every(PERIOD, self::update);
    node.onShutdown(self.painter::shutdownNow);
  }

  private void update() {
    Pose now = robot.newest().orElse(null);
    boolean wanted = masks.subscribers() > 0;
    String lack = "there is no mask on " + context.node().resolve(MASK) + " without odometry";
    context
        .status()
        .concerns(MASK, wanted && now == null ? List.of(new Notice(Level.WARN, lack)) : List.of());
    if (!wanted || now == null || !painting.isDone()) {
      return;
    }
    CompletableFuture<?> last = painting;
    List<KeepOut> all = pipeline.keepOuts();
    Map<KeepOut.Around, Pose> sights = new LinkedHashMap<>();
    for (KeepOut each : all) {
      if (each instanceof KeepOut.Around sight) {
        robot.at(sight.time()).ifPresent(pose -> sights.put(sight, pose));
      }
    }
    Header header = Header.of(context.node().now(), robot.frame());
    painting =
        CompletableFuture.runAsync(
            () -> paint(header, all, sights, new Vec2(now.x(), now.y())), painter);
    last.join(); // Throws what the last painting threw.
  }

  private void paint(
      Header header, List<KeepOut> all, Map<KeepOut.Around, Pose> sights, Vec2 place) {
    byFrame.keySet().retainAll(Set.of(header.frameId()));
    KeepoutMask mask = byFrame.computeIfAbsent(header.frameId(), frame -> new KeepoutMask());
    sights.forEach(mask::see);
    KeepoutMask.Costs costs = mask.paint(all, place);
    MapMetaData info =
        new MapMetaData(
            Time.ZERO,
            (float) costs.cell(),
            costs.columns(),
            costs.rows(),
            GeometryMsgs.Pose.planar(costs.corner().x(), costs.corner().y(), 0));
    // Nav2 logs a warning for each mask.
    if (published == null
        || !published.header().frameId().equals(header.frameId())
        || !published.info().equals(info)
        || !Arrays.equals(published.data(), costs.values())) {
      published = new OccupancyGrid(header, info, costs.values());
      masks.publish(published);
    }
  }
}
