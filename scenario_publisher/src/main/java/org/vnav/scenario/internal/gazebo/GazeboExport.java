package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.List;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.FileGuard;

/** Writes the files with which Gazebo and {@code ros_gz_bridge} play a world. */
public final class GazeboExport {
  public static final String WORLD = "world.sdf";
  public static final String BRIDGE = "bridge.yaml";
  public static final String NODES_WORLD = "world.gazebo.yaml";

  private static final String FROM_GAZEBO = "GZ_TO_ROS";
  private static final String TO_GAZEBO = "ROS_TO_GZ";
  private static final String JOINT_STATE = "sensor_msgs/msg/JointState";
  private static final String BRIDGE_OPENING = "# For ros_gz_bridge's parameter config_file.\n";

  /**
   * What the user chooses.
   *
   * @param speed simulated seconds per second, at most
   * @param seed of the tracked obstacles
   * @param wheels whether a holonomic robot with no bounds of its own gets mecanum wheels
   */
  public record Choices(
      Spelling spelling, double speed, long seed, LidarSource lidar, boolean wheels) {
    /** In real time, with seed 0 and cast scans. */
    public static Choices of(Spelling spelling) {
      return new Choices(spelling, 1, 0, LidarSource.CAST, false);
    }
  }

  private final StringBuilder bridge = new StringBuilder(BRIDGE_OPENING);
  private final Spelling spelling;

  private GazeboExport(Spelling spelling) {
    this.spelling = spelling;
  }

  /**
   * Writes the three files, and returns what the user should be told.
   *
   * @param source the file from which the world was read
   */
  public static List<String> write(World world, Path source, Path folder, Choices choices) {
    Rig rig = Rig.of(choices.wheels() ? GazeboBounds.onWheels(world) : world, choices.seed());
    Spelling spelling = choices.spelling();
    ScanLayout lidar = choices.lidar() == LidarSource.RENDERED ? lidarOf(world) : null;
    Path nodesWorld = folder.resolve(NODES_WORLD);
    List<ExportedFile> files =
        List.of(
            new ExportedFile(
                folder.resolve(WORLD),
                SdfWorld.of(rig, spelling, choices.speed(), lidar),
                SdfWorld.OPENING),
            new ExportedFile(
                folder.resolve(BRIDGE),
                new GazeboExport(spelling).bridge(rig, lidar != null),
                BRIDGE_OPENING),
            new ExportedFile(
                nodesWorld,
                GazeboBounds.worldFile(world, source, choices.wheels()),
                GazeboBounds.OPENING));
    FileGuard.requireDistinct(nodesWorld, source);
    files.forEach(file -> FileGuard.claim(file.path()));
    files.forEach(ExportedFile::requireFree);
    files.forEach(ExportedFile::write);
    return ExportNotes.of(rig, GazeboBounds.areAddedTo(world), nodesWorld);
  }

  private static ScanLayout lidarOf(World world) {
    Setup setup = Setup.of(world);
    return ScanLayout.of(Methods.environment(Methods.find(setup, null), setup));
  }

  private String bridge(Rig rig, boolean rendersLidar) {
    entry(Rig.CLOCK, "rosgraph_msgs/msg/Clock", "Clock", FROM_GAZEBO);
    if (rig.hasRobot()) {
      robot(rig);
    }
    if (rendersLidar) {
      entry(Rig.SCAN, "sensor_msgs/msg/LaserScan", "LaserScan", FROM_GAZEBO);
    }
    servos(Rig.MOVERS, rig.moverServos());
    servos(Rig.TRACKED, rig.trackedServos());
    return bridge.toString();
  }

  private void robot(Rig rig) {
    entry(Rig.CONTACTS, "ros_gz_interfaces/msg/Contacts", "Contacts", FROM_GAZEBO);
    if (rig.wheels().isEmpty()) {
      states("robot");
      List.of(Rig.FORCE_X, Rig.FORCE_Y).forEach(this::number);
      return;
    }
    entry(Rig.TRUTH, "nav_msgs/msg/Odometry", "Odometry", FROM_GAZEBO);
    entry(Rig.TWIST, "geometry_msgs/msg/Twist", "Twist", TO_GAZEBO);
    entry(Rig.ROBOT_JOINTS, JOINT_STATE, "Model", FROM_GAZEBO);
    if (rig.isCar()) {
      Rig.STEERING.forEach(joint -> number(Rig.angle(joint)));
    }
  }

  private void servos(String model, List<Servo> servos) {
    if (!servos.isEmpty()) {
      states(model);
    }
    servos.forEach(servo -> number(Rig.command(model, servo)));
  }

  private void states(String model) {
    entry(Rig.jointStates(model), JOINT_STATE, "Model", FROM_GAZEBO);
    entry(Rig.poses(model), "tf2_msgs/msg/TFMessage", "Pose_V", FROM_GAZEBO);
  }

  private void number(Rig.Topic command) {
    entry(command, "std_msgs/msg/Float64", "Double", TO_GAZEBO);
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
