package org.vnav.scenario.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Plant;

/**
 * A robot's lidar, as the built-in simulation has it.
 *
 * @param sample one of its scans
 * @param rate scans per second
 */
record ScanLayout(Input.Ranges sample, double rate) {
  /** Seconds for which the scans are counted. */
  private static final double WATCHED = 2;

  /**
   * Watches a new environment, which is then used up.
   *
   * @throws InputException if it has no lidar
   */
  static ScanLayout of(Environment environment) {
    List<Input> sensed = new ArrayList<>();
    Plant plant = environment.plant();
    long ticks = Math.max(1, Math.round(WATCHED / plant.period()));
    for (long tick = 0; tick < ticks; tick++) {
      for (Environment.Source source : environment.sources()) {
        source.sense(tick * plant.period(), plant.state(), sensed::add);
      }
    }
    sensed.removeIf(input -> !(input instanceof Input.Ranges));
    if (sensed.isEmpty()) {
      throw new InputException(
          "the robot has no lidar for Gazebo to render",
          "add robot.lidar, or leave the lidar as cast");
    }
    return new ScanLayout((Input.Ranges) sensed.get(0), sensed.size() / (ticks * plant.period()));
  }

  Pose mount() {
    return Objects.requireNonNullElse(sample.mount(), Pose.IDENTITY);
  }
}
