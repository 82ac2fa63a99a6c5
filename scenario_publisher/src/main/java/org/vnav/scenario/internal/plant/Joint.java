package org.vnav.scenario.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.ros.internal.scene.MoverJoints;

/** One of a mover's {@link MoverJoints}, with its schedule in metres or radians. */
public record Joint(String name, Obstacle obstacle, Axis axis) {
  /** What a joint moves along or about. */
  public enum Axis {
    X,
    Y,
    Z,
    TURN
  }

  /** The joints of every mover. A mover's x comes right before its y. */
  public static List<Joint> of(World world) {
    List<Joint> joints = new ArrayList<>();
    for (Obstacle obstacle : world.obstacles()) {
      List<String> names = MoverJoints.names(obstacle);
      for (int k = 0; k < names.size(); k++) {
        joints.add(
            new Joint(
                names.get(k), obstacle, names.size() == 1 ? Axis.TURN : k == 0 ? Axis.X : Axis.Y));
      }
    }
    return List.copyOf(joints);
  }

  public double position(double time) {
    return MoverJoints.positions(obstacle, time)[axis == Axis.Y ? 1 : 0];
  }

  /** The mean velocity over the next {@code seconds}. */
  public double velocity(double time, double seconds) {
    return (position(time + seconds) - position(time)) / seconds;
  }
}
