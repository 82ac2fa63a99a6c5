package org.vnav.ros.internal.scene;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.TrackedObject;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseArray;
import org.vnav.ros.internal.msg.GeometryMsgs.Quaternion;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.tf.Odometries;

/** What a simulated robot's sensors and commander say, as the messages that real ones send. */
public final class SensorMessages {
  public static final String SCAN = "scan";
  public static final String BOXES = "unmapped_obstacles";

  private static final String LIDAR_FRAME = "laser";

  /** Takes a message for a topic. A latched one stands until the next. */
  public interface Sink {
    void put(String topic, Record message, boolean latched);
  }

  private final String body;
  private final String input;
  private final Sink sink;
  private boolean mounted;
  private Map<String, Shape> shapes = Map.of();

  /**
   * Makes an encoder.
   *
   * @param body the robot's frame
   * @param input the value of the option of that name
   */
  public SensorMessages(String body, String input, Sink sink) {
    this.body = body;
    this.input = input;
    this.sink = sink;
  }

  /** Sends an input of a source, for a robot that has some heading in radians. */
  public void send(Input sensed, long stamp, double heading) {
    Header header = Header.of(stamp, Odometries.WORLD);
    if (sensed instanceof Input.Ranges scan) {
      send(scan, stamp);
    } else if (sensed instanceof Input.Tracked report) {
      send(report, header);
    } else if (sensed instanceof Input.Boxes boxes) {
      List<GeometryMsgs.Pose> poses =
          boxes.poses().stream()
              .map(box -> GeometryMsgs.Pose.planar(box.x(), box.y(), box.angle()))
              .toList();
      sink.put(BOXES, new PoseArray(header, poses), false);
    } else if (sensed instanceof Input.DoorReport report) {
      sink.put(DoorMessages.STATES, DoorMessages.state(report, stamp), false);
    } else if (sensed instanceof Input.WorldChange change) {
      ChangeMessages.send(change, header, sink);
    } else if (sensed instanceof Input.Request request) {
      Setpoint wanted = request.wanted();
      if (wanted instanceof Setpoint.WorldVelocity velocity) {
        Vec2 own = velocity.inBody(heading);
        wanted = new Setpoint.BodyVelocity(own.x(), own.y(), velocity.yawRate());
      }
      SetpointTopic<?> topic = SetpointTopic.of(wanted.kind(), input);
      sink.put(topic.requests(), topic.encode(stamp, Odometries.WORLD, body, wanted), false);
    }
  }

  private void send(Input.Ranges scan, long stamp) {
    Pose mount = scan.mount() == null ? Pose.IDENTITY : scan.mount();
    if (!mounted) {
      mounted = true;
      // A half turn about the lidar's own x axis puts it upside down.
      Quaternion turn = Quaternion.ofYaw(mount.angle());
      Quaternion rotation = scan.upsideDown() ? new Quaternion(turn.w(), turn.z(), 0, 0) : turn;
      Transform place = new Transform(new Vector3(mount.x(), mount.y(), 0), rotation);
      sink.put(
          "/tf_static",
          new TFMessage(List.of(new TransformStamped(Header.of(stamp, body), LIDAR_FRAME, place))),
          true);
    }
    sink.put(
        SCAN,
        new LaserScan(
            Header.of(stamp, LIDAR_FRAME),
            (float) scan.angleMin(),
            (float) scan.angleMax(),
            (float) scan.angleIncrement(),
            (float) (scan.duration() / (scan.ranges().length - 1)),
            0,
            (float) scan.rangeMin(),
            (float) scan.rangeMax(),
            scan.ranges(),
            new float[0]),
        false);
  }

  private void send(Input.Tracked report, Header header) {
    Map<String, Shape> now = new LinkedHashMap<>();
    for (TrackedObject object : report.objects()) {
      if (object.shape() != null) {
        now.put(object.name(), object.shape());
      }
    }
    if (!shapes.entrySet().containsAll(now.entrySet())) {
      shapes = now;
      sink.put(Tracks.SHAPES, Tracks.outlines(header, now), true);
    }
    sink.put(Tracks.TOPIC, Tracks.message(header, report), false);
  }
}
