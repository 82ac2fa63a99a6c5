package org.vnav.scenario.internal.gazebo;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Robot;
import org.vnav.scenario.internal.gazebo.WheelLayout.Drivetrain;
import org.vnav.scenario.internal.plant.Joint;

/** Writes the model of the robot. */
final class SdfRobot {
  private static final double LEAST_RADIUS = 0.001;
  private static final String CHASSIS = "chassis";

  /** Kilograms. */
  private static final double CHASSIS_MASS = 10;

  private static final double WHEEL_MASS = 1;

  /** The wheels' least coefficient of friction. */
  private static final double GRIP = 2;

  /** The grip over what the robot's limits ask for, since casters and turning take their share. */
  private static final double SPARE_GRIP = 3;

  /** Metres by which casters clear the floor, so that the driven wheels carry the weight. */
  private static final double CASTER_GAP = 0.0005;

  /** Seconds: the time constant with which the steering closes a gap. */
  private static final double STEERING_LAG = 0.02;

  /** Per second: a knuckle's damping over its inertia, so great that it does not overshoot. */
  private static final double STEERING_DAMPING = 1000;

  /** Metres: the lidar is above its own robot, and sees nothing nearer. */
  private static final double LIDAR_HEIGHT = SdfWriter.Body.ROBOT.height + 0.02;

  private static final double NEAREST = 0.02;

  /** Hz: more than the steps of physics, so that each one is published. */
  private static final double EVERY_STEP = 1000;

  private final SdfWriter sdf;
  private final Xml xml;
  private final Rig rig;
  private final @Nullable ScanLayout lidar;

  /** {@code lidar} is the one that Gazebo renders, if any. */
  SdfRobot(SdfWriter sdf, Rig rig, @Nullable ScanLayout lidar) {
    this.sdf = sdf;
    this.rig = rig;
    this.lidar = lidar;
    xml = sdf.xml;
  }

  void write() {
    rig.wheels().ifPresentOrElse(this::onWheels, this::onSlides);
    xml.close();
  }

  private void onSlides() {
    sdf.anchoredModel("robot");
    sdf.link("carriage", rig.mission().position(), Rig.CARRIAGE_MASS).close();
    sdf.link("disc", rig.mission().position(), Rig.DISC_MASS);
    body("disc");
    xml.close();
    sdf.joint(Rig.ROBOT_X, Joint.Axis.X, "base", "carriage");
    sdf.joint(Rig.ROBOT_Y, Joint.Axis.Y, "carriage", "disc");
    List<String> joints = List.of(Rig.ROBOT_X, Rig.ROBOT_Y);
    for (String joint : joints) {
      sdf.plugin("ApplyJointForce").text("joint_name", joint).close();
    }
    sdf.jointStates(Rig.ROBOT_JOINTS, joints);
  }

  /** The shape that obstacles hit, with its sensors. */
  private void body(String name) {
    Robot robot = rig.world().robot();
    Shape shape =
        Footprinted.of(robot)
            .map(Shape.class::cast)
            .orElse(new Disc(Vec2.ZERO, Math.max(LEAST_RADIUS, robot.radius())));
    List<String> collisions = sdf.solids(name, List.of(shape), Vec2.ZERO, SdfWriter.Body.ROBOT);
    // SDF allows one collision to a sensor.
    for (String collision : collisions) {
      xml.open("sensor", "name", collision + "_contact", "type", "contact").open("contact");
      xml.text("collision", collision).text("topic", Rig.CONTACTS.gazebo()).close().close();
    }
    if (lidar != null) {
      gpuLidar(lidar);
    }
  }

  private void gpuLidar(ScanLayout layout) {
    Input.Ranges scan = layout.sample();
    Pose mount = layout.mount();
    xml.open("sensor", "name", "lidar", "type", "gpu_lidar");
    xml.numbers("pose", mount.x(), mount.y(), LIDAR_HEIGHT, 0, 0, mount.angle());
    xml.text("topic", Rig.SCAN.gazebo())
        .text("always_on", "true")
        .numbers("update_rate", layout.rate());
    xml.open("lidar").open("scan").open("horizontal").numbers("samples", scan.ranges().length);
    xml.numbers("resolution", 1)
        .numbers("min_angle", scan.angleMin())
        .numbers("max_angle", scan.angleMax())
        .close()
        .close();
    xml.open("range")
        .numbers("min", NEAREST)
        .numbers("max", scan.rangeMax())
        .close()
        .close()
        .close();
  }

  private void onWheels(WheelLayout wheels) {
    Mission start = rig.mission();
    // Fortress reads the first of these namespaces on a friction's direction, and later ones the
    // second.
    xml.open(
        "model",
        "name",
        "robot",
        "xmlns:ignition",
        "http://ignitionrobotics.org/schema",
        "xmlns:gz",
        "http://gazebosim.org/schema");
    xml.numbers("pose", start.position().x(), start.position().y(), 0, 0, 0, start.heading());
    double rear = -wheels.rearAxle();
    double front = rear + wheels.wheelbase();
    xml.open("link", "name", CHASSIS);
    // Its mass is at the floor's height, so that braking does not tip it. On two wheels it is lower
    // by (m r + I / r) / M for each, or it would rock onto a caster.
    double balance =
        2 * (WHEEL_MASS * wheels.radius() + inertia(wheels) / wheels.radius()) / CHASSIS_MASS;
    sdf.inertial(
        new Vec2((front + rear) / 2, 0),
        wheels.drivetrain() == Drivetrain.DIFFERENTIAL ? -balance : 0,
        CHASSIS_MASS,
        CHASSIS_MASS * wheels.track() * wheels.track() / 4);
    body(CHASSIS);
    if (wheels.drivetrain() == Drivetrain.DIFFERENTIAL) {
      caster("front_caster", front, wheels.radius());
      caster("back_caster", rear, wheels.radius());
    }
    xml.close();
    switch (wheels.drivetrain()) {
      case DIFFERENTIAL -> differential(wheels);
      case MECANUM -> mecanum(wheels, front, rear);
      case ACKERMANN -> ackermann(wheels, front, rear);
    }
    // The drive's own odometry counts turns of the wheels, and would take the topic of the true
    // one.
    xml.numbers("wheel_separation", wheels.track()).numbers("wheel_radius", wheels.radius());
    xml.text("topic", Rig.TWIST.gazebo()).text("odom_topic", "/model/robot/wheel_odometry").close();
    sdf.plugin("OdometryPublisher")
        .text("odom_topic", Rig.TRUTH.gazebo())
        .numbers("odom_publish_frequency", EVERY_STEP)
        .close();
    sdf.jointStates(Rig.ROBOT_JOINTS, wheels.joints());
  }

  // Each of these three leaves its drive's plugin open.

  private void differential(WheelLayout wheels) {
    wheel("left_wheel", new Vec2(0, wheels.track() / 2), wheels, CHASSIS, 0);
    wheel("right_wheel", new Vec2(0, -wheels.track() / 2), wheels, CHASSIS, 0);
    sdf.plugin(wheels.drivetrain().system)
        .text("left_joint", "left_wheel_joint")
        .text("right_joint", "right_wheel_joint");
    if (rig.world().robot() instanceof WheeledRobot robot) {
      // Its commands may step, and its base ramps them.
      xml.numbers("max_linear_acceleration", robot.maxAcceleration())
          .numbers("min_linear_acceleration", -robot.maxAcceleration());
      xml.numbers("max_angular_acceleration", robot.maxTurnAcceleration())
          .numbers("min_angular_acceleration", -robot.maxTurnAcceleration());
    }
  }

  private void mecanum(WheelLayout wheels, double front, double rear) {
    List<String> corners = List.of("front_left", "front_right", "back_left", "back_right");
    for (String corner : corners) {
      int ahead = corner.startsWith("front") ? 1 : -1;
      int left = corner.endsWith("left") ? 1 : -1;
      wheel(
          corner + "_wheel",
          new Vec2(ahead > 0 ? front : rear, left * wheels.track() / 2),
          wheels,
          CHASSIS,
          -ahead * left);
    }
    sdf.plugin(wheels.drivetrain().system).numbers("wheelbase", wheels.wheelbase());
    corners.forEach(corner -> xml.text(corner + "_joint", corner + "_wheel_joint"));
  }

  private void ackermann(WheelLayout wheels, double front, double rear) {
    for (int k = 0; k < 2; k++) {
      String side = k == 0 ? "left" : "right";
      double y = (k == 0 ? 1 : -1) * wheels.track() / 2;
      String knuckle = "front_" + side + "_knuckle";
      sdf.link(knuckle, new Vec2(front, y), wheels.radius(), WHEEL_MASS, inertia(wheels)).close();
      steered(Rig.STEERING.get(k), knuckle, STEERING_DAMPING * 2 * inertia(wheels));
      wheel("front_" + side + "_wheel", new Vec2(front, y), wheels, knuckle, 0);
      wheel("back_" + side + "_wheel", new Vec2(rear, y), wheels, CHASSIS, 0);
    }
    sdf.plugin(wheels.drivetrain().system)
        .text("left_joint", "back_left_wheel_joint")
        .text("right_joint", "back_right_wheel_joint");
    double ramp = ((Steerable) rig.world().robot()).maxAcceleration();
    if (Double.isFinite(ramp)) {
      xml.numbers("max_linear_acceleration", ramp).numbers("min_linear_acceleration", -ramp);
    }
  }

  /** A spring against a damper. By forces, the position controller acts alike in every release. */
  private void steered(String joint, String knuckle, double damping) {
    sdf.joint(joint, "revolute", Joint.Axis.Z, CHASSIS, knuckle, damping);
    sdf.plugin("JointPositionController")
        .text("joint_name", joint)
        .text("topic", Rig.angle(joint).gazebo());
    xml.numbers("p_gain", damping / STEERING_LAG).numbers("i_gain", 0).numbers("d_gain", 0);
    xml.text("cmd_min", "-1e16").text("cmd_max", "1e16").close();
  }

  /** Enough for the limits that the world declares, which the guards count on in braking. */
  private double grip() {
    double asked = Agility.of(rig.world().robot()).acceleration();
    return Math.max(GRIP, SPARE_GRIP * asked / SdfWorld.GRAVITY);
  }

  private static double inertia(WheelLayout wheels) {
    return 0.4 * WHEEL_MASS * wheels.radius() * wheels.radius();
  }

  /**
   * A sphere, which touches the floor in one point. With a {@code slant} of ±1 it grips only along
   * (1, slant).
   */
  private void wheel(String name, Vec2 place, WheelLayout wheels, String parent, int slant) {
    sdf.link(name, place, wheels.radius(), WHEEL_MASS, inertia(wheels));
    xml.open("visual", "name", "visual").numbers("geometry/sphere/radius", wheels.radius());
    sdf.material("0.1 0.1 0.1 1").close();
    xml.open("collision", "name", "tyre");
    sphere(wheels.radius(), grip(), slant);
    xml.close().close();
    sdf.joint(name + "_joint", "revolute", Joint.Axis.Y, parent, name, 0);
  }

  private void caster(String name, double x, double radius) {
    xml.open("collision", "name", name).numbers("pose", x, 0, radius + CASTER_GAP, 0, 0, 0);
    sphere(radius, 0, 0);
    xml.close();
  }

  private void sphere(double radius, double grip, int slant) {
    xml.numbers("geometry/sphere/radius", radius)
        .open("surface")
        .text("contact/collide_bitmask", SdfWriter.GROUND_MASK);
    xml.open("friction").open("ode").numbers("mu", grip).numbers("mu2", slant == 0 ? grip : 0);
    if (slant != 0) {
      xml.leaf(
          "fdir1",
          "1 " + slant + " 0",
          "ignition:expressed_in",
          CHASSIS,
          "gz:expressed_in",
          CHASSIS);
    }
    xml.close().close().close();
  }
}
