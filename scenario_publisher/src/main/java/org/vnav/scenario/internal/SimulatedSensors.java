package org.vnav.scenario.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Environment;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.scenario.internal.plant.Joint;
import org.vnav.scenario.internal.plant.PlantOutputs;
import org.vnav.scenario.internal.plant.SensorTopics;

/**
 * Publishes the clock, the movers, and all that a simulated robot senses. For the plant's thread.
 */
final class SimulatedSensors {
  private final Node node;
  private final Environment environment;
  private final List<Joint> joints;
  private final List<String> jointNames = new ArrayList<>();

  /** Which further coordinates are published as joints. */
  private final int[] jointed;

  private final String body;
  private final PlantOutputs outputs;
  private final Publisher<Clock> clock;
  private final SensorTopics messages;
  private final DoorSupervisor doors;

  SimulatedSensors(Node node, Setup setup, Environment environment) {
    this.node = node;
    this.environment = environment;
    joints = Joint.of(setup.world());
    List<String> extras = environment.plant().extraColumns();
    jointed =
        IntStream.range(0, extras.size()).filter(k -> !Wiring.isYawRate(extras.get(k))).toArray();
    joints.forEach(joint -> jointNames.add(joint.name()));
    Arrays.stream(jointed).mapToObj(extras::get).forEach(jointNames::add);
    body = setup.get(CommonOptions.BASE_FRAME);
    outputs = new PlantOutputs(node);
    doors = new DoorSupervisor(node, setup.world());
    clock = node.publisher("/clock", Clock.class, Qos.DEFAULT);
    messages = new SensorTopics(node, setup);
  }

  /**
   * Senses once, and returns what publishes the result, with the odometry last.
   *
   * @param now nanoseconds of ROS time
   * @param stamp the same for the measurement, whose scenario seconds are {@code time}
   */
  Runnable sense(long now, long stamp, double time, State measured) {
    List<Input> sensed = new ArrayList<>();
    Set<String> asked = doors.asked();
    environment.sources().forEach(source -> source.asked(time, asked));
    environment.sources().forEach(source -> source.sense(time, measured, sensed::add));
    return () -> {
      if (node.now() > now) {
        throw new InputException(
            "another program publishes /clock", "stop it, or choose another ROS_DOMAIN_ID");
      }
      clock.publish(new Clock(Time.ofNanos(now)));
      if (!jointNames.isEmpty()) {
        publishJoints(now, measured);
      }
      sensed.forEach(input -> messages.send(input, stamp, measured.heading));
      outputs.robot(stamp, body, measured, environment.plant().yawRate(measured));
    };
  }

  private void publishJoints(long now, State measured) {
    double time = node.scenarioTime(now);
    double period = environment.plant().period();
    double[] positions =
        DoubleStream.concat(
                joints.stream().mapToDouble(joint -> joint.position(time)),
                Arrays.stream(jointed).mapToDouble(k -> measured.extra[k]))
            .toArray();
    // A JointState has a velocity for every joint, or for none.
    double[] velocities =
        jointed.length > 0
            ? new double[0]
            : joints.stream().mapToDouble(joint -> joint.velocity(time, period)).toArray();
    outputs.movers(now, jointNames, positions, velocities);
  }
}
