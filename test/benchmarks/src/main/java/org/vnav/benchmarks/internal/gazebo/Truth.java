package org.vnav.benchmarks.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.scene.MoverJoints;

/**
 * Where Gazebo had the robot and the movers. Its joint states, or the poses of a robot on wheels,
 * give that at every step of physics, and its slower link poses confirm it. Nothing that a vnav
 * node published is used.
 */
final class Truth {
  private static final double ROBOT_HEIGHT = 0.3;

  private final World world;
  private final Bag bag;
  private final NavigableMap<Long, JointState> robot;
  private final NavigableMap<Long, JointState> movers;
  private final NavigableMap<Long, Pose> chassis = new TreeMap<>();

  Truth(World world, Bag bag) {
    this.world = world;
    this.bag = bag;
    robot = read(bag, "robot/joint_states", JointState.class, m -> m.header().stamp().nanos());
    movers = read(bag, "movers/joint_states", JointState.class, m -> m.header().stamp().nanos());
    read(bag, "robot/odometry", Odometry.class, m -> m.header().stamp().nanos())
        .forEach((stamp, message) -> chassis.put(stamp, pose(message)));
  }

  static Pose pose(Odometry odometry) {
    var pose = odometry.pose().pose();
    return new Pose(pose.position().x(), pose.position().y(), pose.orientation().yaw());
  }

  boolean isOnWheels() {
    return !chassis.isEmpty();
  }

  JointState robotJoints(long stamp) {
    return at(robot, stamp);
  }

  /** By stamp. A paused Gazebo repeats one. */
  static <T> NavigableMap<Long, T> read(
      Bag bag, String topic, Class<T> type, Function<T, Long> stamp) {
    NavigableMap<Long, T> all = new TreeMap<>();
    messages(bag, topic, type).forEach(message -> all.put(stamp.apply(message), message));
    return all;
  }

  static <T> List<T> messages(Bag bag, String topic, Class<T> type) {
    List<T> all = new ArrayList<>();
    Decoded<T> messages =
        new Decoded<>(
            bag,
            Topics.ofType(bag, type).stream().filter(t -> t.name().endsWith("/" + topic)).toList(),
            type);
    for (T message = messages.next(); message != null; message = messages.next()) {
      all.add(message);
    }
    return all;
  }

  /** The stamps, from this one on, at which the robot and all movers are known. */
  List<Long> stamps(long from) {
    return robot.tailMap(from).keySet().stream().filter(this::knows).toList();
  }

  private boolean knows(long stamp) {
    return robot.containsKey(stamp)
        && (!isOnWheels() || (chassis.containsKey(stamp) && chassis.lowerKey(stamp) != null))
        && (movers.containsKey(stamp) || world.obstacles().stream().noneMatch(Obstacle::moves));
  }

  /** The mean twist of a robot on wheels since its pose before: ahead, to the left, and turning. */
  double[] twist(long stamp) {
    Map.Entry<Long, Pose> before = Objects.requireNonNull(chassis.lowerEntry(stamp));
    Pose from = before.getValue();
    Pose to = at(chassis, stamp);
    double seconds = (stamp - before.getKey()) / 1e9;
    double turn = Math.IEEEremainder(to.angle() - from.angle(), 2 * Math.PI);
    Vec2 own =
        new Pose(0, 0, turn / 2 - to.angle()).apply(new Vec2(to.x() - from.x(), to.y() - from.y()));
    return new double[] {own.x() / seconds, own.y() / seconds, turn / seconds};
  }

  State robot(long stamp) {
    if (isOnWheels()) {
      Pose pose = at(chassis, stamp);
      double[] twist = twist(stamp);
      Vec2 velocity = new Pose(0, 0, pose.angle()).apply(new Vec2(twist[0], twist[1]));
      State state = new State().set(pose.x(), pose.y(), velocity.x(), velocity.y());
      state.heading = pose.angle();
      return state;
    }
    JointState joints = at(robot, stamp);
    Vec2 start = world.mission().orElseThrow().position();
    int x = joints.name().indexOf("robot_x");
    int y = joints.name().indexOf("robot_y");
    return new State()
        .set(
            start.x() + joints.position()[x],
            start.y() + joints.position()[y],
            joints.velocity()[x],
            joints.velocity()[y]);
  }

  /** The rigid motion from a mover's shape as written to its place in Gazebo. */
  Pose mover(Obstacle mover, long stamp) {
    JointState joints = at(movers, stamp);
    double[] q =
        MoverJoints.names(mover).stream()
            .mapToDouble(name -> joints.position()[joints.name().indexOf(name)])
            .toArray();
    if (mover.motion() instanceof Motion.Rotation turn) {
      Vec2 shift = turn.center().minus(new Pose(0, 0, q[0]).apply(turn.center()));
      return new Pose(shift.x(), shift.y(), q[0]);
    }
    return new Pose(q[0], q[1], 0).compose(mover.motion().poseAt(0));
  }

  private static <T> T at(NavigableMap<Long, T> states, long stamp) {
    return Objects.requireNonNull(states.get(stamp));
  }

  /** Metres or radians between the link poses and the joint states; NaN if a link is never seen. */
  double disagreement() {
    double worst =
        isOnWheels()
            ? 0
            : disagreement("robot", "disc", stamp -> new Pose(robot(stamp).x, robot(stamp).y, 0));
    for (Obstacle mover : world.movers()) {
      List<String> joints = MoverJoints.names(mover);
      Vec2 origin =
          mover.motion() instanceof Motion.Rotation turn ? turn.center() : mover.shape().center();
      Pose link = new Pose(origin.x(), origin.y(), 0);
      String name = joints.get(joints.size() - 1) + "_link";
      worst = Math.max(worst, disagreement("movers", name, s -> mover(mover, s).compose(link)));
    }
    return worst;
  }

  /** Metres from a tracked obstacle to the nearest body, at worst; NaN if none was there. */
  double trackError(List<Mover> tracks, long epoch) {
    List<Double> misses = new ArrayList<>();
    for (var entry : poses("tracked").tailMap(epoch).entrySet()) {
      double time = (entry.getKey() - epoch) / 1e9;
      for (Mover track : tracks) {
        if (track.presentAt(time)) {
          misses.add(
              nearestBody(entry.getValue(), track.poseAt(time).apply(track.shape().center())));
        }
      }
    }
    return misses.stream().mapToDouble(Double::doubleValue).max().orElse(Double.NaN);
  }

  /** A body that is overhead touches nothing, so its height above the robot counts too. */
  private static double nearestBody(TFMessage links, Vec2 place) {
    return links.transforms().stream()
        .filter(link -> link.childFrameId().endsWith("_z_link"))
        .map(link -> link.transform().translation())
        .mapToDouble(
            at -> place.distance(new Vec2(at.x(), at.y())) + Math.max(0, at.z() - ROBOT_HEIGHT))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private NavigableMap<Long, TFMessage> poses(String model) {
    return read(
        bag,
        model + "/poses",
        TFMessage.class,
        m -> m.transforms().get(0).header().stamp().nanos());
  }

  private double disagreement(String model, String link, Function<Long, Pose> expected) {
    List<Double> misses = new ArrayList<>();
    for (var entry : poses(model).entrySet()) {
      for (TransformStamped seen : entry.getValue().transforms()) {
        if (seen.childFrameId().equals(model + "/" + link) && knows(entry.getKey())) {
          Pose pose = expected.apply(entry.getKey());
          var place = seen.transform().translation();
          double turn = seen.transform().rotation().yaw() - pose.angle();
          misses.add(
              Math.hypot(place.x() - pose.x(), place.y() - pose.y())
                  + Math.abs(Math.IEEEremainder(turn, 2 * Math.PI)));
        }
      }
    }
    return misses.stream().mapToDouble(Double::doubleValue).max().orElse(Double.NaN);
  }
}
