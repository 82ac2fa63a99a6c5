package org.vnav.nav.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseWithCovariance;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseWithCovarianceStamped;
import org.vnav.ros.internal.msg.LifecycleMsgs.LifecycleState;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateRequest;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateResponse;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.tf.TfBuffer;

/**
 * Nav2's clients wait for AMCL before they send a goal. Where odometry is in the world's frame
 * there is none, so this answers in its place: from when a client reads {@code amcl_pose}, and for
 * as long as nothing else publishes there.
 */
final class AmclStandIn {
  private static final String POSE = "amcl_pose";
  private static final String INITIAL_POSE = "initialpose";
  private static final String STATE = "amcl/get_state";

  /** Metres by which an initial pose may differ from odometry without a warning. */
  private static final double SAME_PLACE = 0.1;

  private final NodeContext context;
  private final Node node;
  private @Nullable Publisher<PoseWithCovarianceStamped> poses;

  /** The newest odometry, if that is in the world's frame. */
  private @Nullable Odometry odometry;

  AmclStandIn(NodeContext context) {
    this.context = context;
    node = context.node();
    node.watchGraph(this::update);
  }

  void measured(Odometry message) {
    boolean had = odometry != null;
    boolean located = TfBuffer.frame(message.header().frameId()).equals(context.frames().world());
    odometry = located ? message : null;
    if (had != located) {
      node.execute(this::update);
    }
  }

  private void update() {
    List<Endpoint> peers = node.peers(node.resolve(POSE));
    boolean vacant = odometry != null && peers.stream().noneMatch(Endpoint::writes);
    if (poses == null && vacant && !peers.isEmpty()) {
      node.log().info("answering for AMCL, since odometry is in the world's frame");
      poses = node.publisher(POSE, PoseWithCovarianceStamped.class, Qos.LATCHED);
      node.subscribe(
          INITIAL_POSE, PoseWithCovarianceStamped.class, Qos.SENSOR, this::onInitialPose);
      node.serve(
          STATE,
          GetStateRequest.class,
          GetStateResponse.class,
          request -> new GetStateResponse(LifecycleState.ACTIVE));
      publish();
    } else if (poses != null && !vacant) {
      poses = null;
      List.of(POSE, INITIAL_POSE, STATE).forEach(node::withdraw);
    }
  }

  private void onInitialPose(PoseWithCovarianceStamped message) {
    if (odometry != null
        && !(placeOf(message.pose()).distance(placeOf(odometry.pose())) <= SAME_PLACE)) {
      context.ignore(
          INITIAL_POSE, "odometry says that the robot is at " + placeOf(odometry.pose()));
    }
    publish();
  }

  private static Vec2 placeOf(PoseWithCovariance pose) {
    return new Vec2(pose.pose().position().x(), pose.pose().position().y());
  }

  private void publish() {
    if (poses != null && odometry != null) {
      poses.publish(new PoseWithCovarianceStamped(odometry.header(), odometry.pose()));
    }
  }
}
