package org.vnav.recording.internal.replay;

import java.util.function.ToLongFunction;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.NavMsgs.Path;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;

/**
 * Records the nodes' topics on simulated time. Messages that must play back in step with the clock
 * are filed under their stamps, so a recorder that falls behind does not distort the bag.
 */
public final class GraphRecorder {
  /** Messages of a topic that may wait while the recorder's thread is held up. */
  private static final int DEPTH = 10_000;

  /** Wall seconds of recording that a kill may cost. */
  private static final double FLUSH = 1;

  private final Node node;
  private final Recorder bag;
  private long latest;
  private long messages;

  /** Subscribes to the plant, and to the nodes with these names. */
  public GraphRecorder(Node node, Recorder bag, String navigator, String scenario) {
    this.node = node;
    this.bag = bag;
    Qos stream = Qos.DEFAULT.withDepth(DEPTH);
    Qos latched = Qos.LATCHED.withDepth(DEPTH);
    stamped("/clock", Clock.class, clock -> clock.clock().nanos());
    stamped("joint_states", JointState.class, joints -> joints.header().stamp().nanos());
    stamped("/tf", TFMessage.class, this::stampOf);
    stamped("odom", Odometry.class, odometry -> odometry.header().stamp().nanos());
    stamped("cmd_accel", AccelStamped.class, command -> command.header().stamp().nanos());
    plain(navigator + "/settings", StringMsg.class, latched);
    plain(navigator + "/inputs", StringMsg.class, latched);
    plain(navigator + "/reason", StringMsg.class, latched);
    plain("goal_pose", PoseStamped.class, stream);
    plain("plan", Path.class, latched);
    plain("map", OccupancyGrid.class, Qos.LATCHED);
    plain(scenario + "/markers", MarkerArray.class, Qos.DEFAULT);
    plain("/diagnostics", DiagnosticArray.class, stream);
    node.everyWall(FLUSH, () -> orStop(bag::flush));
  }

  private long stampOf(TFMessage tf) {
    return tf.transforms().isEmpty() ? latest : tf.transforms().get(0).header().stamp().nanos();
  }

  private <T> void stamped(String topic, Class<T> type, ToLongFunction<T> stamp) {
    MessageType<T> codec = MessageType.of(type);
    subscribe(
        topic, codec, Qos.DEFAULT.withDepth(DEPTH), cdr -> stamp.applyAsLong(codec.decode(cdr)));
  }

  private void plain(String topic, Class<?> type, Qos qos) {
    subscribe(topic, MessageType.of(type), qos, cdr -> latest);
  }

  private void subscribe(String topic, MessageType<?> type, Qos qos, ToLongFunction<byte[]> time) {
    String name = node.resolve(topic);
    node.subscribeRaw(
        topic,
        type,
        qos,
        cdr -> {
          long filed = Math.max(0, time.applyAsLong(cdr));
          latest = Math.max(latest, filed);
          messages++;
          orStop(() -> bag.writeRaw(name, filed, cdr, type, qos.latched()));
        });
  }

  /** A node logs what a callback throws and goes on, but a full disk must end the run. */
  private void orStop(Runnable write) {
    try {
      write.run();
    } catch (InputException e) {
      node.execute(
          () -> {
            throw e;
          });
    }
  }

  /** Takes in what is still waiting. Call it once the other nodes have stopped. */
  public void drain() {
    long before;
    do {
      before = messages;
      node.spinOnce(0);
    } while (messages > before);
  }
}
