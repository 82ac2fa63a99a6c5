package org.vnav.ros.internal.scene;

import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** Velocities, which are a Twist up to Humble and usually a TwistStamped from Jazzy. */
public final class Twists {
  private static final Header UNSTAMPED = Header.of(0, "");

  /** Takes a velocity. A plain Twist has a header with no stamp and no frame. */
  public interface Sink {
    void take(Header header, Twist twist);
  }

  private Twists() {}

  /** Publishes on {@code cmd_vel}. */
  public static Sink commands(Node node, boolean stamped) {
    if (stamped) {
      Publisher<TwistStamped> out = node.publisher("cmd_vel", TwistStamped.class, Qos.DEFAULT);
      return (header, twist) -> out.publish(new TwistStamped(header, twist));
    }
    Publisher<Twist> out = node.publisher("cmd_vel", Twist.class, Qos.DEFAULT);
    return (header, twist) -> out.publish(twist);
  }

  /** Passes on the newest request from {@code cmd_vel_in}. */
  public static void requests(Node node, boolean stamped, Sink sink) {
    Qos qos = Qos.SENSOR.withDepth(1);
    if (stamped) {
      node.subscribe("cmd_vel_in", TwistStamped.class, qos, m -> sink.take(m.header(), m.twist()));
    } else {
      node.subscribe("cmd_vel_in", Twist.class, qos, twist -> sink.take(UNSTAMPED, twist));
    }
  }
}
