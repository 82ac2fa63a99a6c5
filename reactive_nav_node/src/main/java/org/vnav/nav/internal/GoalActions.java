package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.StallMonitor;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Duration;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.LifecycleMsgs.LifecycleState;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateRequest;
import org.vnav.ros.internal.msg.LifecycleServices.GetStateResponse;
import org.vnav.ros.internal.msg.Nav2Actions;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesFeedback;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesResult;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseFeedback;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseResult;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.node.ActionServer;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Node;

/** Nav2's two actions for goals, and the state by which its clients know that it is ready. */
final class GoalActions {
  private static final int MOST_POSES = 10_000;

  /** Scenario seconds between two feedbacks. */
  private static final double FEEDBACK = 0.1;

  /** Seconds without odometry after which a goal is given up. */
  private static final double LOST = StallMonitor.PATIENCE;

  /** Results' codes. Jazzy defines only the first; the others are those of later releases. */
  private static final short NONE = 0;

  private static final short TO_POSE_FAILED = 9000;
  private static final short THROUGH_POSES_FAILED = 9100;

  /** The releases whose layouts are spoken. With none named, any of them may call. */
  private static final List<String> RELEASES = List.of("", "humble", "iron", "jazzy");

  private static final String KIND = "goal";

  private record Progress(
      PoseStamped pose, Duration spent, Duration left, float metres, short poses) {}

  /** The sender of a goal, whichever action it used. */
  private record Client(
      String action, Consumer<Progress> feedback, Runnable succeed, Consumer<String> abort) {}

  private record Errand(Client client, Trip trip, double began) {}

  private final NodeContext context;
  private final Pipeline pipeline;
  private final GoalSource goals;
  private final Trip.Tolerance tolerance;
  private final List<String> statusTopics = new ArrayList<>();
  private @Nullable AmclStandIn amcl;
  private @Nullable Errand errand;
  private @Nullable String halted;
  private double measuredAt = Double.NaN;
  private double reportedAt = Double.NaN;

  GoalActions(
      NodeContext context, Pipeline pipeline, GoalSource goals, World world, Mission mission) {
    this.context = context;
    this.pipeline = pipeline;
    this.goals = goals;
    double error = world.tracking().map(Tracking::positionError).orElse(0.0);
    tolerance =
        new Trip.Tolerance(mission.tolerance(), mission.headingTolerance(), Math.sqrt(2) * error);
  }

  /** Opens the actions for a release of ROS, or says why it cannot. */
  void offer(String release) {
    try {
      if (!RELEASES.contains(release)) {
        throw new InputException(
            "their layouts in " + release + " are not supported", "use goal_pose");
      }
      open(context.node());
    } catch (InputException e) {
      context.node().log().warn("not offering Nav2's actions: " + e.problem() + "; " + e.remedy());
    }
  }

  private void open(Node node) {
    offerToPose(node);
    offerThroughPoses(node);
    node.serve(
        "bt_navigator/get_state",
        GetStateRequest.class,
        GetStateResponse.class,
        request ->
            new GetStateResponse(
                Double.isNaN(measuredAt) ? LifecycleState.INACTIVE : LifecycleState.ACTIVE));
    amcl = new AmclStandIn(context);
    node.watchGraph(this::checkRivals);
    node.everyWall(1, this::checkOdometry);
    node.onShutdown(() -> drop("the navigator is shutting down"));
  }

  private void offerToPose(Node node) {
    String name = "navigate_to_pose";
    var server =
        new ActionServer<>(
            node,
            name,
            Nav2Actions.TO_POSE,
            (goal, handle) -> {
              handle.onCancel(this::cancel);
              begin(
                  List.of(goal.pose()),
                  goal.behaviorTree(),
                  new Client(
                      name,
                      p ->
                          handle.feedback(
                              new ToPoseFeedback(p.pose, p.spent, p.left, (short) 0, p.metres)),
                      () -> handle.succeed(new ToPoseResult(NONE, "")),
                      why -> handle.abort(new ToPoseResult(TO_POSE_FAILED, why))));
            });
    watch(server);
  }

  private void offerThroughPoses(Node node) {
    String name = "navigate_through_poses";
    var server =
        new ActionServer<>(
            node,
            name,
            Nav2Actions.THROUGH_POSES,
            (goal, handle) -> {
              handle.onCancel(this::cancel);
              begin(
                  goal.poses(),
                  goal.behaviorTree(),
                  new Client(
                      name,
                      p ->
                          handle.feedback(
                              new ThroughPosesFeedback(
                                  p.pose, p.spent, p.left, (short) 0, p.metres, p.poses)),
                      () -> handle.succeed(new ThroughPosesResult(NONE, "")),
                      why -> handle.abort(new ThroughPosesResult(THROUGH_POSES_FAILED, why))));
            });
    watch(server);
  }

  private void watch(ActionServer<?, ?, ?> server) {
    statusTopics.add(server.statusTopic());
    // In Nav2 a goal on goal_pose is the action's too, so clients use this as their stop.
    server.onCancelAll(
        () -> {
          if (errand == null) {
            cancel();
          }
        });
  }

  /** A goal that is of no use fails at once, and leaves the one before it alone. */
  private void begin(List<PoseStamped> poses, String tree, Client client) {
    List<GoalPose> waypoints;
    try {
      waypoints = read(poses);
    } catch (InputException e) {
      abort(client, "the goal cannot be used: " + e.problem() + "; " + e.remedy());
      return;
    }
    if (!tree.isEmpty()) {
      context.node().log().warn("ignoring a goal's behavior_tree: there is none to replace");
    }
    if (waypoints.get(waypoints.size() - 1).heading().isPresent()
        && !Trip.heedsHeadings(pipeline)) {
      context
          .node()
          .log()
          .warn("ignoring a goal's heading: this method does not turn this robot to one");
    }
    replaced();
    errand = new Errand(client, new Trip(pipeline, goals, waypoints, tolerance), context.now());
  }

  private List<GoalPose> read(List<PoseStamped> poses) {
    if (halted != null) {
      throw new InputException("the robot has been halted", halted);
    }
    if (poses.isEmpty() || poses.size() > MOST_POSES) {
      throw new InputException("it has " + poses.size() + " poses", "give 1 to " + MOST_POSES);
    }
    return poses.stream().map(pose -> GoalPose.of(context, pose)).toList();
  }

  /** Takes a measurement, after the decision on it. */
  void measured(Odometry message, long stamp, State state) {
    if (amcl != null) {
      amcl.measured(message);
    }
    measuredAt = context.node().scenarioTime(stamp);
    Errand now = errand;
    if (now == null) {
      return;
    }
    now.trip.measured(measuredAt, state, message.twist().twist().angular().z());
    if (now.trip.hasArrived() || !(Math.abs(measuredAt - reportedAt) < FEEDBACK)) {
      reportedAt = measuredAt;
      now.client.feedback.accept(progress(now, stamp, state));
    }
    if (now.trip.hasArrived()) {
      errand = null;
      context.node().log().info(now.client.action + " succeeded");
      now.client.succeed.run();
    } else {
      now.trip.failure().ifPresent(this::fail);
    }
  }

  private Progress progress(Errand now, long stamp, State state) {
    Trip.Remainder left = now.trip.remainder(new Vec2(state.x, state.y));
    return new Progress(
        new PoseStamped(
            context.frames().header(stamp),
            GeometryMsgs.Pose.planar(state.x, state.y, state.heading)),
        Duration.ofSeconds(Math.max(0, measuredAt - now.began)),
        Duration.ofSeconds(left.seconds()),
        (float) left.metres(),
        (short) left.goals());
  }

  /** Another goal takes the place of this one, which then counts as aborted, as in Nav2. */
  void replaced() {
    drop("replaced by a new goal");
    context.status().concerns(KIND, List.of());
  }

  /** The robot stops for good, so this goal and all later ones fail. */
  void halted(String why) {
    halted = why;
    drop(why);
  }

  /** The pipeline begins again, and must get no goal from before. */
  void restarted() {
    drop("the clock went back, so the mission begins again");
    goals.forget();
  }

  /** Ends the present goal as aborted, and leaves the robot to whatever comes next. */
  private void drop(String why) {
    if (errand != null) {
      abort(errand.client, why);
      errand = null;
    }
  }

  /** Humble's result has no room for the cause, so the status keeps it until the next goal. */
  private void fail(String why) {
    if (errand != null) {
      String text = errand.client.action + " failed: " + why;
      context.status().concerns(KIND, List.of(new Notice(Level.WARN, text)));
      drop(why);
      goals.cancel();
    }
  }

  private void abort(Client client, String why) {
    context.node().log().warn(client.action + " aborted: " + why);
    client.abort.accept(why);
  }

  private void cancel() {
    errand = null;
    context.node().log().info("the goal is cancelled");
    goals.cancel();
  }

  private void checkOdometry() {
    if (errand != null && context.node().hasTime()) {
      double since = Double.isNaN(measuredAt) ? errand.began : Math.max(errand.began, measuredAt);
      if (context.now() - since > LOST) {
        fail("there has been no usable odometry for " + Text.number(LOST) + " s");
      }
    }
  }

  private void checkRivals() {
    context
        .status()
        .concerns(
            "actions",
            statusTopics.stream()
                .filter(topic -> context.node().peers(topic).stream().anyMatch(Endpoint::writes))
                .<Reason>map(
                    topic ->
                        new Notice(
                            Level.WARN,
                            "another node also serves "
                                + topic.replace("/_action/status", "")
                                + ": stop Nav2's bt_navigator, or run this node with mode:=filter"))
                .limit(1)
                .toList());
  }
}
