package org.vnav.recording.internal.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.world.Obstacle;
import org.vnav.recording.internal.input.Settings;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.scene.MoverJoints;
import org.vnav.ros.internal.tf.Odometries;

/** Records a simulation on the topics that the nodes use, stamped in scenario time. */
public final class RunRecorder implements Observer {
  private static final double[] NONE = new double[0];

  private final Recorder bag;
  private final Plant plant;
  private final boolean noisy;
  private final List<Obstacle> movers;
  private final List<String> joints;
  private long decidedAt = -1;

  public RunRecorder(Recorder bag, Setup setup, Method method, Plant plant) {
    this.bag = bag;
    this.plant = plant;
    noisy = setup.world().tracking().isPresent();
    movers = setup.world().movers();
    joints = movers.stream().flatMap(mover -> MoverJoints.names(mover).stream()).toList();
    Settings settings =
        new Settings(
            setup.world().mission().map(mission -> mission.policy().key()),
            setup.seed(),
            0,
            Optional.of(method.name()),
            setup.unguarded(),
            setup.settings());
    bag.latch("/vnav/settings", 0, new StringMsg(settings.toJson()));
  }

  @Override
  public void decided(double time, State measured, Command command) {
    decidedAt = Math.round(time * 1e9);
    Header header = Header.of(decidedAt, Odometries.WORLD);
    bag.write("/clock", decidedAt, new Clock(header.stamp()));
    if (!movers.isEmpty()) {
      double[] positions =
          movers.stream()
              .flatMapToDouble(mover -> Arrays.stream(MoverJoints.positions(mover, time)))
              .toArray();
      bag.write("/joint_states", decidedAt, new JointState(header, joints, positions, NONE, NONE));
    }
    bag.write("/tf", decidedAt, Odometries.transform(header, Odometries.BODY, measured));
    bag.write("/odom", decidedAt, Odometries.of(header, Odometries.BODY, measured, 0));
    if (Decisions.fitsOdometry(plant)) {
      bag.write(
          "/cmd_accel",
          decidedAt,
          AccelStamped.planar(header, command.values[0], command.values[1]));
    } else {
      bag.write(Decisions.TOPIC, decidedAt, Decisions.message(header, plant, measured, command));
    }
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    if (noisy && Math.round(time * 1e9) == decidedAt) {
      Pose pose = Pose.planar(truth.x, truth.y, truth.heading);
      bag.write(
          "/ground_truth",
          decidedAt,
          new PoseStamped(Header.of(decidedAt, Odometries.WORLD), pose));
    }
  }
}
