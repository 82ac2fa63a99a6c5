package org.vnav.recording.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.world.Obstacle;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.TrueStates;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.scene.MoverJoints;
import org.vnav.ros.internal.scene.SensorMessages;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.Odometries;

/** Records a simulation on the topics that the nodes use, stamped in scenario time. */
public final class RunRecorder implements Observer {
  private static final double[] NONE = new double[0];

  private final Recorder bag;
  private final Plant plant;
  private final boolean noisy;

  /** Whether odometry and an acceleration say all of a decision. */
  private final boolean plain;

  private final List<Obstacle> movers;
  private final List<String> joints;
  private final TruthRecorder truths;
  private final SensorMessages sensors;
  private final String output;

  /** What the pipeline was told for the decision that is being made, and what it answered. */
  private final List<Input> sensed = new ArrayList<>();

  private @Nullable Setpoint setpoint;
  private long odometryStamp = -1;
  private long latestStamp;

  public RunRecorder(Recorder bag, Setup setup, Method method, Simulation run) {
    this.bag = bag;
    plant = run.plant();
    truths =
        new TruthRecorder(
            setup.world(),
            plant,
            (stamp, state) -> {
              latestStamp = Math.max(latestStamp, stamp);
              write(TrueStates.TOPIC, state);
            });
    sensors =
        new SensorMessages(
            Odometries.BODY,
            CommonOptions.INPUT.fallback(),
            (topic, message, latched) -> {
              String name = topic.startsWith("/") ? topic : "/" + topic;
              if (latched) {
                bag.latch(name, latestStamp, message);
              } else {
                write(name, message);
              }
            });
    output = setup.get(CommonOptions.OUTPUT);
    run.tap(sensed::add, decision -> setpoint = decision.setpoints().get(0));
    plain = Decisions.fitsOdometry(setup.world(), plant);
    noisy = setup.world().tracking().isPresent();
    movers = setup.world().movers();
    joints = movers.stream().flatMap(mover -> MoverJoints.names(mover).stream()).toList();
    Settings settings =
        new Settings(
            Optional.of(setup.mission().policy().key()),
            setup.seed(),
            0,
            Optional.of(method.name()),
            setup.unguarded(),
            setup.settings());
    bag.latch("/vnav/settings", 0, new StringMsg(settings.toJson()));
  }

  @Override
  public void decided(double time, State measured, Command command) {
    Header header = header(Math.round(time * 1e9));
    sensed.forEach(input -> sensors.send(input, header.stamp().nanos(), measured.heading));
    sensed.clear();
    writeOdometry(time, measured);
    if (plain) {
      write("/cmd_accel", AccelStamped.planar(header, command.values[0], command.values[1]));
    } else {
      write(Decisions.TOPIC, Decisions.message(header, plant, measured, command));
      if (setpoint != null && setpoint.kind() != Setpoint.Kind.INPUTS) {
        SetpointTopic<?> topic = SetpointTopic.of(setpoint.kind(), output);
        write(
            "/" + topic.commands(),
            topic.encode(odometryStamp, Odometries.WORLD, Odometries.BODY, setpoint));
      }
    }
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    truths.sampled(time, truth, command);
    if (Math.round(time * 1e9) == odometryStamp) {
      writeGroundTruth(truth);
    }
  }

  /** A run that ends at a crash has the crash after its last decision. */
  @Override
  public void ended(double time, State truth) {
    if (Math.round(time * 1e9) > odometryStamp) {
      writeOdometry(time, truth);
      writeGroundTruth(truth);
    }
  }

  private void writeOdometry(double time, State state) {
    odometryStamp = Math.round(time * 1e9);
    Header header = header(odometryStamp);
    write("/clock", new Clock(header.stamp()));
    if (!movers.isEmpty()) {
      double[] positions =
          movers.stream()
              .flatMapToDouble(mover -> Arrays.stream(MoverJoints.positions(mover, time)))
              .toArray();
      write("/joint_states", new JointState(header, joints, positions, NONE, NONE));
    }
    write("/tf", Odometries.transform(header, Odometries.BODY, state));
    write("/odom", Odometries.of(header, Odometries.BODY, state, plant.yawRate(state)));
  }

  private void writeGroundTruth(State truth) {
    if (noisy) {
      Pose pose = Pose.planar(truth.x, truth.y, truth.heading);
      write("/ground_truth", new PoseStamped(header(odometryStamp), pose));
    }
  }

  private Header header(long stamp) {
    latestStamp = Math.max(latestStamp, stamp);
    return Header.of(stamp, Odometries.WORLD);
  }

  /** A measurement may be stamped before the last true state, but it arrives after it. */
  private void write(String topic, Record message) {
    bag.write(topic, latestStamp, message);
  }
}
