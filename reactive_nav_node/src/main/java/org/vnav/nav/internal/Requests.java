package org.vnav.nav.internal;

import java.util.Optional;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.helm.Helm;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Twists;
import org.vnav.ros.internal.tf.TfBuffer;

/** A commander's requests in filter mode. One that cannot be understood counts as silence. */
final class Requests {

  private final Cockpit cockpit;
  private final Node node;
  private final double timeout;
  private final Helm helm;
  private final Base base;

  private Requests(Cockpit cockpit, double timeout, Helm helm, Base base) {
    this.cockpit = cockpit;
    this.timeout = timeout;
    this.helm = helm;
    this.base = base;
    node = cockpit.node;
  }

  static void listen(Cockpit cockpit, String input, double timeout, Helm helm, Base base) {
    Requests self = new Requests(cockpit, timeout, helm, base);
    Node node = cockpit.node;
    if (node.resolve("cmd_vel_in").equals(node.resolve("cmd_vel"))
        || node.resolve("cmd_accel_in").equals(node.resolve("cmd_accel"))) {
      throw node.parameters()
          .refuse(
              "mode", "the filter's input is also its output", "remap them to different topics");
    }
    if (input.equals("accel")) {
      node.subscribe(
          "cmd_accel_in", AccelStamped.class, Qos.SENSOR.withDepth(1), self::onAcceleration);
    } else {
      Twists.requests(node, input.equals("twist_stamped"), self::onTwist);
    }
  }

  private void onTwist(Header header, Twist twist) {
    String frame = header.frameId().isEmpty() ? base.frame() : header.frameId();
    if (frame != null) {
      inWorld(header, frame, twist.linear())
          .ifPresent(
              v -> {
                helm.requestVelocity(node.scenarioTime(node.now()), v.x(), v.y());
                base.turn(twist.angular().z());
              });
    }
  }

  private void onAcceleration(AccelStamped request) {
    Header header = request.header();
    String frame = header.frameId().isEmpty() ? cockpit.frames.world() : header.frameId();
    inWorld(header, frame, request.accel().linear())
        .ifPresent(a -> helm.requestAcceleration(node.scenarioTime(node.now()), a.x(), a.y()));
  }

  private Optional<Vec2> inWorld(Header header, String frame, Vector3 vector) {
    long stamp = header.stamp().nanos();
    if (stamp != 0 && (node.now() - stamp) / 1e9 > timeout) {
      return ignore("its stamp is older than request_timeout");
    }
    Optional<Double> angle =
        TfBuffer.frame(frame).equals(base.frame())
            ? Optional.of(base.state.heading)
            : cockpit.frames.toWorld(frame, node.now()).map(Pose::angle);
    return angle
        .map(turn -> new Pose(0, 0, turn).apply(new Vec2(vector.x(), vector.y())))
        .or(() -> ignore(cockpit.frames.buffer().problem()));
  }

  private Optional<Vec2> ignore(String why) {
    node.log().throttled("request", Logger.Level.WARN, "ignoring a request: " + why);
    return Optional.empty();
  }
}
