package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.TfBuffer;

/** Publishes a decision's setpoints, each on the topic for its kind. */
final class CommandOutput {
  private record Outlet(SetpointTopic<?> topic, Predicate<Record> publisher) {}

  private final NodeContext context;
  private final List<Outlet> outlets = new ArrayList<>();
  private final boolean namedBody;
  private @Nullable String body;
  private long lastStamp = Long.MIN_VALUE;

  /**
   * Opens the topics.
   *
   * @param output the value of the option of that name. The type of a velocity then follows the
   *     base's.
   * @param body the robot's frame; null to take it from odometry
   */
  CommandOutput(
      NodeContext context, List<Setpoint.Kind> kinds, String output, @Nullable String body) {
    this.context = context;
    this.body = body;
    namedBody = body != null;
    kinds.forEach(kind -> outlets.add(open(SetpointTopic.of(kind, output))));
    context.node().watchGraph(() -> outlets.replaceAll(this::suitedToTheBase));
  }

  private Outlet open(SetpointTopic<?> topic) {
    return new Outlet(topic, topic.sender(context.node(), topic.commands()));
  }

  private Outlet suitedToTheBase(Outlet outlet) {
    Node node = context.node();
    String name = outlet.topic.commands();
    SetpointTopic<?> other = outlet.topic.wantedInstead(node, name, false).orElse(null);
    if (other == null) {
      return outlet;
    }
    node.log()
        .info("sending " + other.typeName() + ", as which " + node.resolve(name) + " is read");
    node.withdraw(name);
    return open(other);
  }

  /** Notes odometry's child frame. */
  void bodyIs(String frame) {
    body = namedBody ? body : TfBuffer.frame(frame);
  }

  /** The robot's frame; null until odometry has named it. */
  @Nullable String body() {
    return body;
  }

  /** Returns whether the middleware took them all. */
  boolean send(long stamp, List<Setpoint> setpoints) {
    lastStamp = stamp;
    boolean taken = true;
    for (int k = 0; k < outlets.size(); k++) {
      Outlet outlet = outlets.get(k);
      taken &=
          outlet.publisher.test(
              outlet.topic.encode(
                  stamp, context.frames().world(), body == null ? "" : body, setpoints.get(k)));
    }
    return taken;
  }

  /**
   * A base may hold its last command for ever, so a node that has commanded it ends with a stop.
   */
  void release(List<Setpoint> stop) {
    if (lastStamp != Long.MIN_VALUE && !send(Math.max(context.node().now(), lastStamp + 1), stop)) {
      context.node().log().error("the last command, a stop, could not be sent");
    }
  }
}
