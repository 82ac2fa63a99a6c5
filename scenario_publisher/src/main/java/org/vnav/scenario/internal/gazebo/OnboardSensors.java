package org.vnav.scenario.internal.gazebo;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Environment;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.scenario.internal.plant.PlantOutputs;
import org.vnav.scenario.internal.plant.SensorTopics;

/**
 * Publishes what the robot senses at its pose in Gazebo: odometry, and all that the built-in
 * plant's sources give, such as scans, tracks and a commander's requests.
 */
final class OnboardSensors {
  private final Node node;
  private final Environment environment;
  private final PlantOutputs outputs;
  private final SensorTopics topics;
  private final Sampler sampler;
  private final String body;
  private final State truth;
  private boolean casts = true;

  OnboardSensors(
      Node node, Setup setup, Environment environment, PlantOutputs outputs, Sampler sampler) {
    this.node = node;
    this.environment = environment;
    this.outputs = outputs;
    this.sampler = sampler;
    topics = new SensorTopics(node, setup);
    body = setup.get(CommonOptions.BASE_FRAME);
    truth = new State(environment.plant().state().extra.length);
  }

  /** Passes on the scans of Gazebo's own lidar, in place of cast ones. */
  void useRendered(ScanLayout lidar) {
    casts = false;
    node.subscribe(
        Rig.SCAN.ros(),
        LaserScan.class,
        Qos.SENSOR,
        scan -> {
          long stamp = scan.header().stamp().nanos();
          double time = node.scenarioTime(stamp);
          if (time >= 0 && scan.ranges().length > 1) {
            topics.send(
                new Input.Ranges(
                    time,
                    time,
                    scan.angleMin(),
                    scan.angleMax(),
                    scan.angleIncrement(),
                    scan.rangeMin(),
                    scan.rangeMax(),
                    0,
                    scan.ranges(),
                    lidar.mount(),
                    false),
                stamp,
                truth.heading);
          }
        });
  }

  /**
   * Takes the robot's state at a step of physics, and says whether it was published.
   *
   * @param steering radians, for a car
   */
  boolean sense(long stamp, State state, double yawRate, OptionalDouble steering) {
    if (!sampler.takes(stamp)) {
      return false;
    }
    truth.set(state.x, state.y, state.vx, state.vy).heading = state.heading;
    List<String> extras = environment.plant().extraColumns();
    Arrays.setAll(truth.extra, k -> Wiring.isYawRate(extras.get(k)) ? yawRate : steering.orElse(0));
    steering.ifPresent(
        angle -> outputs.movers(stamp, List.of("steering"), new double[] {angle}, new double[0]));
    for (Environment.Source source : environment.sources()) {
      source.senseFrom(
          node.scenarioTime(stamp),
          truth,
          input -> {
            if (casts || !(input instanceof Input.Ranges)) {
              topics.send(input, stamp, truth.heading);
            }
          });
    }
    outputs.robot(stamp, body, truth, yawRate);
    return true;
  }
}
