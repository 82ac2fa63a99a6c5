package org.vnav.nav.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorRequest;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.DoorMessages;

/** Reads the states of doors, and asks for those that the pipeline wants open. */
final class DoorLink {
  /** Seconds between two requests for one door, since a door's adapter may have missed the last. */
  private static final double REPEAT = 1;

  /** How often the robot says that it no longer needs a door. */
  private static final int RELEASES = 3;

  /** All of a building's doors report at once. */
  private static final int DEPTH = 1000;

  /** The last request for a door. */
  private record Sent(double time, int releases) {}

  private final NodeContext context;
  private final Pipeline pipeline;
  private final Publisher<DoorRequest> requests;
  private final Map<String, Sent> sent = new HashMap<>();

  DoorLink(NodeContext context, Pipeline pipeline, Consumer<Input> sink) {
    this.context = context;
    this.pipeline = pipeline;
    Node node = context.node();
    requests = node.publisher(DoorMessages.REQUESTS, DoorRequest.class, Qos.DEFAULT);
    node.subscribe(
        DoorMessages.STATES,
        DoorState.class,
        Qos.SENSOR.withDepth(DEPTH),
        state -> {
          if (node.hasTime()) {
            double time = node.scenarioTime(state.doorTime().nanos());
            sink.accept(DoorMessages.read(state, time, context.now()));
          }
        });
  }

  /** Sends the requests that are due after a decision. */
  void update() {
    Set<String> wanted = pipeline.doorsAsked();
    Set<String> doors = new TreeSet<>(wanted);
    doors.addAll(sent.keySet());
    for (String door : doors) {
      boolean open = wanted.contains(door);
      Sent last = sent.get(door);
      if (last == null
          || open != (last.releases == 0)
          || Math.abs(context.now() - last.time) >= REPEAT) {
        Node node = context.node();
        requests.publish(DoorMessages.request(node.now(), node.fullName(), door, open));
        sent.put(door, new Sent(context.now(), open || last == null ? 0 : last.releases + 1));
      }
    }
    sent.values().removeIf(last -> last.releases >= RELEASES);
  }
}
