package org.vnav.ros.internal.scene;

import java.util.Optional;
import org.vnav.core.geometry.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.tf.Rigid;
import org.vnav.ros.internal.tf.TfBuffer;

/** The world file's frame, and the way into it through TF. For the node's thread only. */
public final class Frames {
  private static final double HISTORY = 10;
  private static final Optional<Pose> SAME = Optional.of(Pose.IDENTITY);

  private final String world;
  private final TfBuffer buffer;

  /** Declares {@code world_frame} and {@code tf_tolerance}, and listens to TF. */
  public Frames(Node node) {
    world =
        TfBuffer.frame(
            node.parameters()
                .text("world_frame", "map", "the frame of the world file's coordinates"));
    if (world.isEmpty()) {
      throw node.parameters().refuse("world_frame", "it is empty", "name a frame, such as map");
    }
    buffer =
        new TfBuffer(
            HISTORY,
            node.parameters()
                .positive(
                    "tf_tolerance",
                    0.5,
                    "seconds after its stamp for which the newest transform is still used"));
    node.subscribe(
        "/tf_static", TFMessage.class, Qos.TF_STATIC, message -> buffer.add(message, true));
    node.subscribe("/tf", TFMessage.class, Qos.TF, message -> buffer.add(message, false));
  }

  public String world() {
    return world;
  }

  /** A header in the world's frame. */
  public Header header(long nanos) {
    return Header.of(nanos, world);
  }

  /** The motion that takes a frame's coordinates to the world's. */
  public Optional<Pose> toWorld(String frame, long nanos) {
    return TfBuffer.frame(frame).equals(world) ? SAME : buffer.lookup(world, frame, nanos);
  }

  /** The same in space, for a frame that may be tilted, such as a camera's. */
  public Optional<Transform> toWorldInSpace(Header header) {
    return TfBuffer.frame(header.frameId()).equals(world)
        ? Optional.of(Rigid.IDENTITY)
        : buffer.lookupInSpace(world, header.frameId(), header.stamp().nanos());
  }

  /** For looking up other frames, such as a sensor's, and for the cause of a failure. */
  public TfBuffer buffer() {
    return buffer;
  }
}
