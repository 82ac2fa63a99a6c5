package org.vnav.recording.internal.replay;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.vnav.core.InputException;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.World;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.TrueStates;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseArray;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.NavMsgs.Path;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorRequest;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.ChangeMessages;
import org.vnav.ros.internal.scene.DoorMessages;
import org.vnav.ros.internal.scene.SensorMessages;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.scene.Tracks;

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
  private final World world;
  private long latest;
  private long messages;

  /** Subscribes to the plant, and to the nodes with these names. */
  public GraphRecorder(Node node, Recorder bag, Setup setup, String navigator, String scenario) {
    this.node = node;
    this.bag = bag;
    Qos stream = Qos.DEFAULT.withDepth(DEPTH);
    Qos latched = Qos.LATCHED.withDepth(DEPTH);
    stamped("/clock", Clock.class, clock -> clock.clock().nanos());
    stamped("joint_states", JointState.class, joints -> joints.header().stamp().nanos());
    stamped("/tf", TFMessage.class, this::stampOf);
    stamped("odom", Odometry.class, odometry -> odometry.header().stamp().nanos());
    stamped(SensorMessages.SCAN, LaserScan.class, scan -> scan.header().stamp().nanos());
    stamped(Tracks.TOPIC, MultiDOFJointState.class, tracks -> tracks.header().stamp().nanos());
    stamped(SensorMessages.BOXES, PoseArray.class, boxes -> boxes.header().stamp().nanos());
    plain(Tracks.SHAPES, MarkerArray.class, latched);
    if (!Doors.of(setup.world()).isEmpty()) {
      stamped(DoorMessages.STATES, DoorState.class, state -> state.doorTime().nanos());
      stamped(DoorMessages.REQUESTS, DoorRequest.class, asked -> asked.requestTime().nanos());
    }
    plain(ChangeMessages.MAP, OccupancyGrid.class, latched);
    plain(ChangeMessages.KEEP_OUT, OccupancyGrid.class, latched);
    plain(ChangeMessages.LASTING, MarkerArray.class, latched);
    plain("/tf_static", TFMessage.class, latched);
    for (SetpointTopic<?> kind : SetpointTopic.all()) {
      // Of the two types of velocity, a topic has one.
      if (kind.equals(
              SetpointTopic.of(Setpoint.Kind.BODY_VELOCITY, setup.get(CommonOptions.OUTPUT)))
          || !kind.commands().equals("cmd_vel")) {
        setpoints(kind.commands(), kind);
      }
      if (kind.equals(SetpointTopic.of(Setpoint.Kind.BODY_VELOCITY, setup.get(CommonOptions.INPUT)))
          || !kind.commands().equals("cmd_vel")) {
        setpoints(kind.requests(), kind);
      }
    }
    world = setup.world();
    bag.latch(
        Settings.SIMULATION,
        0,
        new StringMsg(
            new Settings(Optional.empty(), setup.seed(), 0, Optional.empty(), false, Map.of())
                .toJson()));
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

  /** An observer for the plant's thread, which adds its true states where they are needed. */
  public Observer truthOf(Plant plant) {
    return new TruthRecorder(
        world,
        plant,
        (stamp, state) ->
            node.execute(
                () -> {
                  messages++;
                  orStop(() -> bag.write(TrueStates.TOPIC, stamp, state));
                }));
  }

  private <T extends Record> void setpoints(String topic, SetpointTopic<T> kind) {
    try {
      stamped(
          topic,
          kind.type(),
          message -> kind.isStamped() ? kind.decode(message).header().stamp().nanos() : latest);
    } catch (InputException missing) {
      // The sourced ROS 2 lacks this type, so a node that would send it ends with that error.
    }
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
