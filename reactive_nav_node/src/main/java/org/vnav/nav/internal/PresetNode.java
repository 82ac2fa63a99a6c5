package org.vnav.nav.internal;

import java.util.Map;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Preset;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.formats.internal.text.Json;
import org.vnav.ros.internal.node.Node;

/** A node that runs a {@link Preset}: a pipeline made from parameters, with no world. */
public final class PresetNode {
  private PresetNode() {}

  public static void attach(Node node, Preset preset) {
    Map<String, String> settings = node.parameters().options(preset.options());
    Pipeline pipeline = preset.pipeline(settings);
    DressRehearsal.loop(preset.pipeline(settings), settings, new State(), 0);
    DressRehearsal.transport(node);
    InputLog log = new InputLog();
    log.open(node, preset.name(), preset.inUse(settings), settings, new Json().put("seed", 0));
    new ControlLoop(NodeContext.of(node), pipeline, log, settings).start(false);
  }
}
