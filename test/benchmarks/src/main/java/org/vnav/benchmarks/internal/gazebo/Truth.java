package org.vnav.benchmarks.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.scene.MoverJoints;

/**
 * Where Gazebo had the robot and the movers. Its joint states give that at every step of physics,
 * and its slower link poses confirm it. Nothing that a vnav node published is used.
 */
final class Truth {
  private final World world;
  private final Bag bag;
  private final NavigableMap<Long, JointState> robot;
  private final NavigableMap<Long, JointState> movers;

  Truth(World world, Bag bag) {
    this.world = world;
    this.bag = bag;
    robot = read(bag, "robot/joint_states", JointState.class, m -> m.header().stamp().nanos());
    movers = read(bag, "movers/joint_states", JointState.class, m -> m.header().stamp().nanos());
  }

  /** By stamp. A paused Gazebo repeats one. */
  static <T> NavigableMap<Long, T> read(
      Bag bag, String topic, Class<T> type, Function<T, Long> stamp) {
    NavigableMap<Long, T> all = new TreeMap<>();
    Decoded<T> messages =
        new Decoded<>(
            bag,
            Topics.ofType(bag, type).stream().filter(t -> t.name().endsWith("/" + topic)).toList(),
            type);
    for (T message = messages.next(); message != null; message = messages.next()) {
      all.put(stamp.apply(message), message);
    }
    return all;
  }

  /** The stamps, from this one on, at which the robot and all movers are known. */
  List<Long> stamps(long from) {
    return robot.tailMap(from).keySet().stream().filter(this::knows).toList();
  }

  private boolean knows(long stamp) {
    return robot.containsKey(stamp)
        && (movers.containsKey(stamp) || world.obstacles().stream().noneMatch(Obstacle::moves));
  }

  State robot(long stamp) {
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

  private static JointState at(NavigableMap<Long, JointState> states, long stamp) {
    return Objects.requireNonNull(states.get(stamp));
  }

  /** Metres or radians between the link poses and the joint states; NaN if a link is never seen. */
  double disagreement() {
    double worst =
        disagreement("robot", "disc", stamp -> new Pose(robot(stamp).x, robot(stamp).y, 0));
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

  private double disagreement(String model, String link, Function<Long, Pose> expected) {
    List<Double> misses = new ArrayList<>();
    Function<TFMessage, Long> stampOf = m -> m.transforms().get(0).header().stamp().nanos();
    for (var entry : read(bag, model + "/poses", TFMessage.class, stampOf).entrySet()) {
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
