package org.vnav.core.internal.model;

import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Box;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;

/**
 * Reads one kind of robot from a world file. To add one, list a public class with a public
 * constructor in {@code META-INF/services/org.vnav.core.internal.model.RobotModel}.
 */
public interface RobotModel {
  /** The value of {@code robot.model}. */
  String name();

  /** Whether it reads a robot of its name with these keys, where two models have one name. */
  default boolean accepts(Section robot) {
    return true;
  }

  /** Of the models that have a robot's name and accept its keys, the highest reads it. */
  default int rank() {
    return 0;
  }

  /** Whether its routes heed {@code mission.clearance} and the headings of goals. */
  default boolean takesClearanceAndHeadings() {
    return false;
  }

  /** Whether a planner can be given goals with a heading and a speed for it. */
  default boolean takesGoalStates() {
    return false;
  }

  /** The top-level keys that worlds of this model may have besides the common ones. */
  default List<String> topLevelKeys() {
    return List.of();
  }

  /** Whether a world of this robot may have {@code speed_limit} rules, and so speed masks. */
  default boolean takesSpeedLimits() {
    return false;
  }

  /**
   * Reads the robot.
   *
   * @param robot the mapping under {@code robot}, whose key {@code model} has been read
   * @param world the whole file, for the {@link #topLevelKeys}
   */
  Robot read(Section robot, Section world);

  /** The bounds of a world that has neither bounds nor a map, given what {@link #read} returned. */
  default Optional<Box> defaultBounds(Robot robot) {
    return Optional.empty();
  }

  /** The last word on a world that has been read: checks it, or adds defaults such as a mission. */
  default World finish(World read, Section world) {
    return read;
  }
}
