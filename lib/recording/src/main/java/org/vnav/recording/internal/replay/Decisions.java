package org.vnav.recording.internal.replay;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/**
 * The state and command of a model that odometry and an acceleration cannot hold to the last bit. A
 * JointState is the one standard message that is a stamped list of named numbers.
 */
final class Decisions {
  static final String TOPIC = "/vnav/decisions";

  private static final List<String> COMMON = List.of("x", "y", "vx", "vy", "heading");

  private Decisions() {}

  /** A lidar needs the true pose as well. */
  static boolean fitsOdometry(World world, Plant plant) {
    return world.extension(LidarSpec.class).isEmpty()
        && plant.inputColumns().equals(List.of("ax", "ay"))
        && plant.extraColumns().isEmpty()
        && !plant.hasHeading();
  }

  static List<String> names(Plant plant) {
    List<String> names = new ArrayList<>(COMMON);
    names.addAll(plant.extraColumns());
    names.addAll(plant.inputColumns());
    return names;
  }

  static JointState message(Header header, Plant plant, State state, Command command) {
    double[] values = new double[COMMON.size() + state.extra.length + command.values.length];
    DoubleBuffer.wrap(values)
        .put(new double[] {state.x, state.y, state.vx, state.vy, state.heading})
        .put(state.extra)
        .put(command.values);
    return new JointState(header, names(plant), values, new double[0], new double[0]);
  }

  /** Fills in a state and a command from a message of the same model. */
  static void read(JointState message, State state, double[] command) {
    DoubleBuffer values = DoubleBuffer.wrap(message.position());
    state.set(values.get(), values.get(), values.get(), values.get());
    state.heading = values.get();
    values.get(state.extra).get(command);
  }
}
