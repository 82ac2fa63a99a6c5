package org.vnav.cli.internal;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.nav.internal.NavNode;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;

/**
 * Learns from {@code /diagnostics} what only the navigator knows of a run: how its promise stood.
 */
final class NavigatorWatch {
  private final Node node;
  private final Map<String, Double> lapses = new LinkedHashMap<>();

  private @Nullable String lapse;
  private double since;

  NavigatorWatch(Node node) {
    this.node = node;
    node.subscribe("/diagnostics", DiagnosticArray.class, Qos.DEFAULT.withDepth(1000), this::hear);
  }

  private void hear(DiagnosticArray message) {
    double time = node.scenarioTime(message.header().stamp().nanos());
    for (DiagnosticStatus status : message.status()) {
      if (!status.name().equals(NavNode.NAME)) {
        continue;
      }
      String text = status.message();
      endLapse(time);
      lapse = status.level() == DiagnosticStatus.ERROR ? text.replaceFirst(" \\(.*", "") : null;
    }
  }

  private void endLapse(double time) {
    if (lapse != null && time > since) {
      lapses.merge(lapse, time - since, Double::sum);
    }
    lapse = null;
    since = time;
  }

  /**
   * The plant's outcome with the navigator's side added. Call it once the node has stopped.
   *
   * @param pipeline null if the navigator never took charge
   */
  Outcome complete(Outcome judged, @Nullable Pipeline pipeline) {
    endLapse(judged.seconds());
    lapses.putAll(judged.lapses());
    Set<String> all = new LinkedHashSet<>(pipeline == null ? List.of() : pipeline.failures());
    all.addAll(judged.failures());

    Map<String, Object> figures = pipeline == null ? new LinkedHashMap<>() : pipeline.figures();
    figures.putAll(judged.figures());
    return new Outcome(
        judged.verdict(),
        pipeline == null ? Promise.NONE : pipeline.promise(),
        judged.seconds(),
        List.copyOf(all),
        lapses,
        figures);
  }
}
