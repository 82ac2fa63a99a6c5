package org.vnav.nav.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.vnav.core.control.State;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.Odometries;
import org.vnav.ros.internal.tf.Rigid;

/**
 * Runs all that lies between a message and its command before the node takes charge: a control loop
 * on a graph of its own, which no robot hears, and then the real transport on a hidden topic.
 */
final class DressRehearsal {
  private static final int TICKS = 100;
  private static final int ECHOES = 300;
  private static final int BEAMS = 360;
  private static final float OPEN = 3;
  private static final String ECHO = "~/_warm_up";

  private DressRehearsal() {}

  /**
   * Feeds a pipeline a robot that stands in open space, and then closes it.
   *
   * @param from scenario seconds at which to begin
   */
  static void loop(Pipeline pipeline, Map<String, String> settings, State robot, double from) {
    RosArguments quiet =
        RosArguments.parse("--ros-args", "--disable-stdout-logs", "-p", "use_sim_time:=true");
    try (Node node = Node.open("rehearsal", quiet, new MemoryBus())) {
      new ControlLoop(NodeContext.of(node), pipeline, new InputLog(), settings).start(false);
      String body = CommonOptions.BASE_FRAME.read(settings);
      node.publisher("/tf_static", TFMessage.class, Qos.LATCHED)
          .publish(new TFMessage(List.of(link(Odometries.WORLD, "odom"), link(body, "laser"))));
      Publisher<Clock> clock = node.publisher("/clock", Clock.class, Qos.CLOCK);
      Publisher<Odometry> odometry = node.publisher("odom", Odometry.class, Qos.SENSOR);
      Publisher<LaserScan> scans = node.publisher("scan", LaserScan.class, Qos.SENSOR);
      Runnable request = requester(node, pipeline, settings);
      double period = pipeline.platform().wiring().timing().period();
      long deadline = System.nanoTime() + Rehearsal.LONGEST_NANOS;
      for (int tick = 0; tick < TICKS && (tick < 2 || System.nanoTime() - deadline < 0); tick++) {
        long now = Math.round((from + tick * period) * 1e9);
        clock.publish(new Clock(Time.ofNanos(now)));
        scans.publish(openSpace(now));
        request.run();
        odometry.publish(Odometries.of(Header.of(now, "odom"), body, robot, 0));
        node.spinOnce(0);
      }
    }
  }

  private static TransformStamped link(String parent, String child) {
    return new TransformStamped(Header.of(0, parent), child, Rigid.IDENTITY);
  }

  private static LaserScan openSpace(long now) {
    float[] ranges = new float[BEAMS];
    Arrays.fill(ranges, OPEN);
    float step = (float) (2 * Math.PI / BEAMS);
    return new LaserScan(
        Header.of(now, "laser"),
        0,
        (BEAMS - 1) * step,
        step,
        0,
        0,
        0,
        2 * OPEN,
        ranges,
        new float[0]);
  }

  /** Asks a filter of velocities to go ahead. */
  private static Runnable requester(Node node, Pipeline pipeline, Map<String, String> settings) {
    SetpointTopic<?> topic =
        pipeline
            .policy()
            .requests()
            .<SetpointTopic<?>>map(
                kind -> SetpointTopic.ofRequests(kind, CommonOptions.INPUT.read(settings)))
            .orElse(null);
    if (topic == null || !topic.commands().equals("cmd_vel")) {
      return () -> {};
    }
    Consumer<Record> out = topic.advertise(node, topic.requests());
    return () -> out.accept(topic.encode(0, "", "", new Setpoint.BodyVelocity(0.1, 0, 0.1)));
  }

  /** Sends messages to the node itself. Call it on the node's thread, and not from a handler. */
  static void transport(Node node) {
    Publisher<Odometry> out = node.publisher(ECHO, Odometry.class, Qos.SENSOR);
    node.subscribe(ECHO, Odometry.class, Qos.SENSOR, message -> {});
    Odometry message =
        Odometries.of(Header.of(0, Odometries.WORLD), Odometries.BODY, new State(), 0);
    for (int k = 0; k < ECHOES; k++) {
      out.publish(message);
      node.drain(ECHO);
    }
    node.withdraw(ECHO);
  }
}
