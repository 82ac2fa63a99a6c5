package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.method.SimulatedBlock;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.FileGuard;

/** Writes the files with which Gazebo and {@code ros_gz_bridge} play a world. */
public final class GazeboExport {
  public static final String WORLD = "world.sdf";
  public static final String BRIDGE = "bridge.yaml";
  public static final String NODES_WORLD = "world.gazebo.yaml";

  private static final String BRIDGE_OPENING = "# For ros_gz_bridge's parameter config_file.\n";

  private final StringBuilder bridge = new StringBuilder(BRIDGE_OPENING);
  private final Spelling spelling;

  private GazeboExport(Spelling spelling) {
    this.spelling = spelling;
  }

  /**
   * Writes the three files, and returns what the user should be told.
   *
   * @param source the file from which the world was read
   * @param speed simulated seconds per second, at most
   */
  public static List<String> write(
      World world, Path source, Path folder, Spelling spelling, double speed) {
    Rig rig = Rig.of(world);
    Path nodesWorld = folder.resolve(NODES_WORLD);
    List<ExportedFile> files =
        List.of(
            new ExportedFile(
                folder.resolve(WORLD), SdfWorld.of(rig, spelling, speed), SdfWorld.OPENING),
            new ExportedFile(
                folder.resolve(BRIDGE), new GazeboExport(spelling).bridge(rig), BRIDGE_OPENING),
            new ExportedFile(
                nodesWorld, GazeboBounds.worldFile(world, source), GazeboBounds.OPENING));
    FileGuard.requireDistinct(nodesWorld, source);
    files.forEach(file -> FileGuard.claim(file.path()));
    files.forEach(ExportedFile::requireFree);
    files.forEach(ExportedFile::write);
    List<String> notes = new ArrayList<>();
    world
        .extension(TrackedBlock.class)
        .ifPresent(
            block -> notes.add("LEFT OUT: the obstacles of the block '" + block.key() + "'"));
    world
        .extensions(SimulatedBlock.class)
        .forEach(block -> notes.add("LEFT OUT: the block '" + block.key() + "'"));
    if (!rig.hasRobot()) {
      notes.add("the world has no mission, so no robot is placed. Add mission.start for one");
      return notes;
    }
    if (world.tracking().isEmpty()) {
      notes.add(
          "the world has no tracking block, and Gazebo has delay. Give the nodes "
              + nodesWorld
              + ", which adds the bounds measured in Gazebo");
    }
    try {
      var unused =
          new Solver(
              world.toBuilder()
                  .tracking(world.tracking().orElseGet(() -> GazeboBounds.of(world)))
                  .build());
    } catch (InputException e) {
      notes.add("the nodes will refuse this world: " + e.problem() + ". Remedy: " + e.remedy());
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
      entry(Rig.ROBOT_POSES, "tf2_msgs/msg/TFMessage", "Pose_V", "GZ_TO_ROS");
      entry(Rig.CONTACTS, "ros_gz_interfaces/msg/Contacts", "Contacts", "GZ_TO_ROS");
      commands.addAll(List.of(Rig.FORCE_X, Rig.FORCE_Y));
    }
    if (!rig.joints().isEmpty()) {
      entry(Rig.MOVER_POSES, "tf2_msgs/msg/TFMessage", "Pose_V", "GZ_TO_ROS");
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
