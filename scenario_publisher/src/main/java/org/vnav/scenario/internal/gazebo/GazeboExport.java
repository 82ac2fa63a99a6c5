package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.AtomicFile;

/** Writes the files with which Gazebo and {@code ros_gz_bridge} play a world. */
public final class GazeboExport {
  public static final String WORLD = "world.sdf";
  public static final String BRIDGE = "bridge.yaml";

  private final StringBuilder bridge =
      new StringBuilder("# For ros_gz_bridge's parameter config_file.\n");
  private final Spelling spelling;

  private GazeboExport(Spelling spelling) {
    this.spelling = spelling;
  }

  /** Writes {@link #WORLD} and {@link #BRIDGE}, and returns what the user should be told. */
  public static List<String> write(World world, Path folder, Spelling spelling) {
    Rig rig = Rig.of(world);
    AtomicFile.writeText(folder.resolve(WORLD), SdfWorld.of(rig, spelling));
    AtomicFile.writeText(folder.resolve(BRIDGE), new GazeboExport(spelling).bridge(rig));
    List<String> notes = new ArrayList<>();
    if (!rig.hasRobot()) {
      return List.of("the world has no mission, so no robot is placed. Add mission.start for one");
    }
    if (world.tracking().isEmpty()) {
      notes.add(
          "the world has no tracking block, so its promise is for a plant without delay, which"
              + " Gazebo is not. Add one that covers the bridge's latency: see docs/gazebo.md");
    }
    if (rig.mission().velocity().length() > 0) {
      notes.add(
          "the robot starts in motion, which SDF cannot say. Give the nodes an epoch of some"
              + " seconds, and scenario_publisher brings it up to speed before time 0");
    }
    return notes;
  }

  private String bridge(Rig rig) {
    entry(Rig.CLOCK, "rosgraph_msgs/msg/Clock", "Clock", "GZ_TO_ROS");
    List<Rig.Topic> commands = new ArrayList<>();
    if (rig.hasRobot()) {
      entry(Rig.ROBOT_JOINTS, "sensor_msgs/msg/JointState", "Model", "GZ_TO_ROS");
      entry(Rig.CONTACTS, "ros_gz_interfaces/msg/Contacts", "Contacts", "GZ_TO_ROS");
      commands.addAll(List.of(Rig.FORCE_X, Rig.FORCE_Y));
    }
    if (!rig.joints().isEmpty()) {
      entry(Rig.MOVER_JOINTS, "sensor_msgs/msg/JointState", "Model", "GZ_TO_ROS");
    }
    rig.joints().forEach(joint -> commands.add(Rig.command(joint)));
    for (Rig.Topic command : commands) {
      entry(command, "std_msgs/msg/Float64", "Double", "ROS_TO_GZ");
    }
    return bridge.toString();
  }

  private void entry(Rig.Topic topic, String rosType, String gazeboType, String direction) {
    bridge.append(
        """
        - ros_topic_name: %s
          gz_topic_name: %s
          ros_type_name: %s
          gz_type_name: %s
          direction: %s
        """
            .formatted(
                topic.ros(), topic.gazebo(), rosType, spelling.messages + gazeboType, direction));
  }
}
