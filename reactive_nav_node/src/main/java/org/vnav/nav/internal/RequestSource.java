package org.vnav.nav.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Filtering;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.GraphCheck;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.TfBuffer;

/** A commander's requests to a filter. One that cannot be understood counts as silence. */
final class RequestSource {
  private final NodeContext context;

  private final double timeout;
  private final CommandOutput output;
  private final Consumer<Input> sink;
  private SetpointTopic<?> topic;
  private double heading;

  RequestSource(
      NodeContext context,
      Setpoint.Kind kind,
      Map<String, String> settings,
      CommandOutput output,
      Consumer<Input> sink) {
    this.context = context;
    this.output = output;
    this.sink = sink;
    topic = SetpointTopic.ofRequests(kind, CommonOptions.INPUT.read(settings));
    timeout = CommonOptions.REQUEST_TIMEOUT.read(settings);
    Node node = context.node();
    if (node.resolve(topic.requests()).equals(node.resolve(topic.commands()))) {
      throw new InputException(
          "the filter's input is also its output, " + node.resolve(topic.commands()),
          "remap them to different topics");
    }
    subscribe();
    node.watchGraph(() -> topic.wantedInstead(node, topic.requests(), true).ifPresent(this::take));
  }

  private void subscribe() {
    topic.subscribe(context.node(), topic.requests(), Qos.SENSOR.withDepth(1), this::onRequest);
  }

  /** Changes to the commander's type of velocity. */
  private void take(SetpointTopic<?> other) {
    Node node = context.node();
    node.log()
        .info(
            "taking "
                + other.typeName()
                + ", as which "
                + node.resolve(other.requests())
                + " is published");
    node.withdraw(topic.requests());
    topic = other;
    subscribe();
  }

  private void onRequest(SetpointTopic.Stamped request) {
    long stamp = request.header().stamp().nanos();
    if (stamp != 0 && (context.node().now() - stamp) / 1e9 > timeout) {
      ignore("its stamp is older than request_timeout; check use_sim_time");
      return;
    }
    String frame = TfBuffer.frame(request.header().frameId());
    Setpoint wanted = request.setpoint();
    boolean inItsOwnFrame =
        frame.isEmpty()
            || frame.equals(topic.inWorldFrame() ? context.frames().world() : output.body());
    if (inItsOwnFrame
        || !(wanted instanceof Setpoint.Velocity || wanted instanceof Setpoint.Acceleration)) {
      sink.accept(new Input.Request(context.now(), wanted));
      return;
    }
    Optional<Double> angle =
        frame.equals(output.body())
            ? Optional.of(heading)
            : context.frames().toWorld(frame, context.node().now()).map(Pose::angle);
    if (angle.isEmpty()) {
      ignore(context.frames().buffer().problem());
      return;
    }
    Vec2 v =
        new Pose(0, 0, angle.get()).apply(new Vec2(wanted.values().get(0), wanted.values().get(1)));
    sink.accept(
        new Input.Request(
            context.now(),
            wanted instanceof Setpoint.Velocity velocity
                ? new Setpoint.WorldVelocity(v.x(), v.y(), velocity.yawRate())
                : new Setpoint.Acceleration(v.x(), v.y())));
  }

  /** Notes the radians of the robot's heading in the world. */
  void headingIs(double radians) {
    heading = radians;
  }

  private void ignore(String why) {
    context.node().log().throttled("request", Logger.Level.WARN, "ignoring a request: " + why);
  }

  /** That nothing comes, and why if the graph tells. */
  String describeSilence() {
    return Filtering.IDLE.text()
        + " on "
        + context.node().resolve(topic.requests())
        + GraphCheck.whyUnheard(context.node(), topic.requests())
            .map(why -> " (" + why + ")")
            .orElse("");
  }
}
