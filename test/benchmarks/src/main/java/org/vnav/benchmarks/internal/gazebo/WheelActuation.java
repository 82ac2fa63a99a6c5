package org.vnav.benchmarks.internal.gazebo;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.text.Json;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/**
 * Measures a robot on wheels against each key of {@code tracking}. In each step of physics the
 * wheels' speeds show which stamped command acted, and the chassis shows how far they slipped.
 */
final class WheelActuation {
  /** Metres or radians per second within which a command explains the wheels. */
  private static final double MATCH = 1e-4;

  private static final long LONGEST_NANOS = 1_000_000_000;

  private final World world;
  private final DriveKeys drive;
  private final Truth truth;

  /** A twist, or a car's speed alone. The scan guard may send several under one stamp. */
  private final NavigableMap<Long, List<double[]>> commands = new TreeMap<>();

  private final NavigableMap<Long, Double> steering = new TreeMap<>();
  private final NavigableMap<Long, Odometry> said;

  WheelActuation(World world, DriveKeys drive, Bag bag, Truth truth) {
    this.world = world;
    this.drive = drive;
    said = Truth.read(bag, "odom", Odometry.class, m -> m.header().stamp().nanos());
    this.truth = truth;
    for (TwistStamped m : Truth.messages(bag, "cmd_vel", TwistStamped.class)) {
      add(m.header(), m.twist().linear().x(), m.twist().linear().y(), m.twist().angular().z());
    }
    for (AckermannDriveStamped m : Truth.messages(bag, "drive", AckermannDriveStamped.class)) {
      add(m.header(), m.drive().speed());
      steering.put(m.header().stamp().nanos(), (double) m.drive().steeringAngle());
    }
  }

  private void add(Header header, double... command) {
    commands.computeIfAbsent(header.stamp().nanos(), stamp -> new ArrayList<>()).add(command);
  }

  /** Adds the figures. The latency is the age of the acting command, less one {@code period}. */
  void measure(List<Long> stamps, double period, Json figures) {
    if (stamps.size() < 2) {
      return;
    }
    latency(stamps, period, figures);
    slip(stamps, figures);
    odometry(stamps, figures);
    if (world.robot() instanceof Steerable) {
      figures.put("steering_error", steeringError(stamps, world.tracking().orElseThrow()));
    }
  }

  private void latency(List<Long> stamps, double period, Json figures) {
    long step = Actuation.step(stamps);
    DoubleStream.Builder ages = DoubleStream.builder();
    boolean begun = false;
    for (int k = 1; k < stamps.size(); k++) {
      long from = stamps.get(k - 1);
      long acting = acting(from, stamps.get(k));
      begun |= acting != Long.MIN_VALUE;
      long since = acting != Long.MIN_VALUE ? acting : begun ? from - LONGEST_NANOS : stamps.get(0);
      // Over steps that the recording lacks, a ramp may have followed several commands.
      if (stamps.get(k) - from == step) {
        ages.add((stamps.get(k) - since) / 1e9 - period);
      }
    }
    Actuation.putLatency(ages.build(), figures);
  }

  /**
   * The stamp of the odometry behind the newest command that explains a step, or the least long.
   */
  private long acting(long from, long to) {
    double[] before = drive.twist(truth.robotJoints(from));
    double[] after = drive.twist(truth.robotJoints(to));
    for (var entry :
        commands.subMap(from - LONGEST_NANOS, true, from, true).descendingMap().entrySet()) {
      if (entry.getValue().stream()
          .anyMatch(command -> explains(command, before, after, (to - from) / 1e9))) {
        // The scan guard also commands between two odometries, under the time of its decision.
        return Objects.requireNonNullElse(said.floorKey(entry.getKey()), entry.getKey());
      }
    }
    return Long.MIN_VALUE;
  }

  private boolean explains(double[] command, double[] before, double[] after, double seconds) {
    for (int part = 0; part < command.length; part++) {
      double most = (part == 2 ? drive.turnRamp() : drive.ramp()) * seconds;
      double change = Math.max(-most, Math.min(most, command[part] - before[part]));
      if (!(Math.abs(before[part] + change - after[part]) <= MATCH)) {
        return false;
      }
    }
    return true;
  }

  /** A car's rate of turn is held against its steering, and any other's against its wheels. */
  private void slip(List<Long> stamps, Json figures) {
    double linear = 0;
    double turning = 0;
    for (long stamp : stamps) {
      double[] wheels = drive.twist(truth.robotJoints(stamp));
      double[] body = truth.twist(stamp);
      if (world.robot() instanceof Steerable car) {
        wheels[2] = wheels[0] * Math.tan(steeringAt(stamp)) / car.wheelbase();
        wheels[1] = wheels[2] * car.rearAxle();
      }
      linear = Math.max(linear, Math.hypot(body[0] - wheels[0], body[1] - wheels[1]));
      turning = Math.max(turning, Math.abs(body[2] - wheels[2]));
    }
    figures.put("command_error", linear).put("turn_error", turning);
  }

  /** What {@code odom} said, against the truth. */
  private void odometry(List<Long> stamps, Json figures) {
    DoubleSummaryStatistics position = new DoubleSummaryStatistics();
    DoubleSummaryStatistics heading = new DoubleSummaryStatistics();
    DoubleSummaryStatistics velocity = new DoubleSummaryStatistics();
    for (long stamp : stamps) {
      Odometry message = said.get(stamp);
      if (message != null) {
        State state = truth.robot(stamp);
        Pose pose = Truth.pose(message);
        double[] body = truth.twist(stamp);
        var linear = message.twist().twist().linear();
        position.accept(Math.hypot(pose.x() - state.x, pose.y() - state.y));
        heading.accept(Math.abs(Math.IEEEremainder(pose.angle() - state.heading, 2 * Math.PI)));
        velocity.accept(Math.hypot(linear.x() - body[0], linear.y() - body[1]));
      }
    }
    if (position.getCount() > 0) {
      figures
          .put("position_error", position.getMax())
          .put("heading_error", heading.getMax())
          .put("velocity_error", velocity.getMax());
    }
  }

  /** Radians by which the steering leaves all that a loop within the latency and the lag can do. */
  private double steeringError(List<Long> stamps, Tracking bounds) {
    long oldest = Math.round((1 / bounds.rate() + bounds.latency()) * 1e9);
    double low = steeringAt(stamps.get(0));
    double high = low;
    // Until the first command acts, the wheels stay as they are.
    steering.putIfAbsent(stamps.get(0) - 1, low);
    double worst = 0;
    for (int k = 1; k < stamps.size(); k++) {
      long stamp = stamps.get(k);
      Collection<Double> acting = steering.subMap(stamp - oldest, true, stamp, true).values();
      double least = acting.stream().min(Double::compare).orElse(low);
      double most = acting.stream().max(Double::compare).orElse(high);
      double left = Math.exp((stamps.get(k - 1) - stamp) / 1e9 / bounds.lag());
      low = least + Math.min(0, low - least) * left;
      high = most + Math.max(0, high - most) * left;
      worst = Math.max(worst, Math.max(low - steeringAt(stamp), steeringAt(stamp) - high));
    }
    return worst;
  }

  /** cot δ = (cot δ_left + cot δ_right) / 2 */
  private double steeringAt(long stamp) {
    JointState joints = truth.robotJoints(stamp);
    double left = Math.tan(joints.position()[joints.name().indexOf("front_left_steering")]);
    double right = Math.tan(joints.position()[joints.name().indexOf("front_right_steering")]);
    return left * right > 0 ? Math.atan(2 * left * right / (left + right)) : 0;
  }
}
