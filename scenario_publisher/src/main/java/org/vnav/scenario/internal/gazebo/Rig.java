package org.vnav.scenario.internal.gazebo;

import java.util.List;
import java.util.Optional;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.scenario.internal.plant.Joint;

/**
 * How a world is built in Gazebo. A robot with no wheels is a disc on a carriage, which slide along
 * y and x from the mission's start.
 *
 * @param scene the world as it truly is, with its unknown and tracked obstacles
 * @param joints the scheduled movers'
 * @param tracked the bodies of tracked obstacles, as many as are built
 * @param builtUntil the scenario time at which the first obstacle with no body appears
 */
record Rig(
    World world,
    Scene scene,
    Optional<WheelLayout> wheels,
    List<Joint> joints,
    List<TrackedBody> tracked,
    double builtUntil) {
  /** One topic, under its names on the two sides of the bridge. */
  record Topic(String ros, String gazebo) {}

  /** Seconds. Each step sends the clock and all joint states through the bridge. */
  static final double PHYSICS_STEP = 0.005;

  /** Kilograms. */
  static final double DISC_MASS = 10;

  static final double CARRIAGE_MASS = 1;

  static final String ROBOT_X = "robot_x";
  static final String ROBOT_Y = "robot_y";

  /** A car's two steering joints. */
  static final List<String> STEERING = List.of("front_left_steering", "front_right_steering");

  /** The models of the scheduled movers and of the tracked ones. */
  static final String MOVERS = "movers";

  static final String TRACKED = "tracked";

  static final Topic TRUTH = new Topic("gazebo/robot/odometry", "/model/robot/odometry");
  static final Topic TWIST = new Topic("gazebo/robot/cmd_vel", "/model/robot/cmd_vel");
  static final Topic SCAN = new Topic("gazebo/robot/scan", "/model/robot/scan");
  static final Topic CLOCK = new Topic("/clock", "/clock");
  static final Topic ROBOT_JOINTS = jointStates("robot");
  static final Topic CONTACTS = new Topic("gazebo/robot/contacts", "/model/robot/contacts");

  // ApplyJointForce has no setting for its topic.
  static final Topic FORCE_X =
      new Topic("gazebo/robot/force_x", "/model/robot/joint/" + ROBOT_X + "/cmd_force");
  static final Topic FORCE_Y =
      new Topic("gazebo/robot/force_y", "/model/robot/joint/" + ROBOT_Y + "/cmd_force");

  static Rig of(World world, long seed) {
    Optional<WheelLayout> wheels = WheelLayout.of(world);
    Scene scene =
        world
            .extension(TrackedBlock.class)
            .map(block -> block.simulated(world, seed))
            .orElseGet(() -> Methods.scene(world));
    List<TrackedBody> all = TrackedBody.of(scene, seed);
    int built = Math.min(all.size(), TrackedBody.MOST);
    return new Rig(
        world,
        scene,
        wheels,
        Joint.of(scene.world()),
        all.subList(0, built),
        built < all.size() ? all.get(built).first().appears() : Double.POSITIVE_INFINITY);
  }

  List<Servo> moverServos() {
    return joints.stream().map(Servo::of).toList();
  }

  List<Servo> trackedServos() {
    return tracked.stream().flatMap(body -> body.servos().stream()).toList();
  }

  boolean isCar() {
    return world.robot() instanceof Steerable;
  }

  /** Whether the robot is brought up to a starting velocity. Only a holonomic one can be. */
  boolean takesRunUp() {
    return world.robot() instanceof DoubleIntegrator && mission().velocity().length() > 0;
  }

  /** Where a car's steering joint takes its angle. */
  static Topic angle(String joint) {
    return new Topic(
        "gazebo/robot/" + joint + "/cmd_pos", "/model/robot/joint/" + joint + "/cmd_pos");
  }

  static Topic jointStates(String model) {
    return new Topic("gazebo/" + model + "/joint_states", "/model/" + model + "/joint_state");
  }

  static Topic poses(String model) {
    return new Topic("gazebo/" + model + "/poses", "/model/" + model + "/pose");
  }

  /** Without a mission there is no place to put it. */
  boolean hasRobot() {
    return world.mission().isPresent();
  }

  Mission mission() {
    return Setup.of(world).mission();
  }

  /** Where a mover's joint takes its velocity. */
  static Topic command(String model, Servo joint) {
    return new Topic(
        "gazebo/" + model + "/" + joint.name() + "/cmd_vel",
        "/model/" + model + "/joint/" + joint.name() + "/cmd_vel");
  }

  /** The place of a joint in a message, or -1 unless it has a finite position and velocity. */
  static int indexOf(String joint, JointState message) {
    int at = message.name().indexOf(joint);
    boolean whole = at >= 0 && at < message.position().length && at < message.velocity().length;
    return whole && Double.isFinite(message.position()[at] + message.velocity()[at]) ? at : -1;
  }
}
