package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/**
 * Stands in for Gazebo and its bridge, knowing only the exported files. Each drive turns its wheels
 * as Gazebo's source has it, by its plugin's keys. The robot then moves as those wheels roll, by
 * their places, sizes and directions of grip. Commands arrive 10 ms late.
 */
final class GazeboStandIn {
  private static final long STEP = 5_000_000;
  private static final double H = STEP / 1e9;
  private static final String ROBOT = "//model[@name='robot']";

  @SuppressWarnings("ArrayRecordComponent") // Wheels are never compared.
  private record Wheel(
      String joint, double x, double y, double radius, double[] grip, String parent) {}

  final State robot = new State();
  long now;

  /** Of every joint. */
  final Map<String, Double> positions = new HashMap<>();

  private final Node node;
  private final Document sdf;
  private final String bridge;
  private final Map<String, String> drive = new HashMap<>();
  private final List<Wheel> wheels = new ArrayList<>();
  private final Map<String, Double> speeds = new HashMap<>();
  private final Map<String, Double> limited = new HashMap<>();
  private final Map<String, String> steeredBy = new HashMap<>();
  private final Map<String, Double> angles = new HashMap<>();
  private final List<Runnable> springs = new ArrayList<>();
  private final List<Runnable> reports = new ArrayList<>();
  private final Deque<Runnable> underWay = new ArrayDeque<>();
  private final Deque<Integer> sentByStep = new ArrayDeque<>(List.of(0));
  private final String system;
  private Twist twist = Twist.planar(0, 0, 0);

  GazeboStandIn(Node node, Path folder) throws Exception {
    this.node = node;
    sdf =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("world.sdf").toFile());
    bridge = Files.readString(folder.resolve("bridge.yaml"));
    double[] start = numbers(ROBOT + "/pose");
    robot.set(start[0], start[1], 0, 0).heading = start[5];
    String plugin = ROBOT + "/plugin[wheel_radius]";
    system = text(plugin + "/@name").replaceAll(".*::", "");
    nodes(plugin + "/*").forEach(key -> drive.put(key.getNodeName(), key.getTextContent()));
    for (String link : texts(ROBOT + "/link[collision/@name='tyre']/@name")) {
      String path = ROBOT + "/link[@name='" + link + "']";
      String joint = ROBOT + "/joint[child='" + link + "']";
      assertThat(text(joint + "/axis/xyz")).isEqualTo("0 1 0");
      double[] place = numbers(path + "/pose");
      wheels.add(
          new Wheel(
              text(joint + "/@name"),
              place[0],
              place[1],
              numbers(path + "/collision//radius")[0],
              numbers(path + "//fdir1"),
              text(joint + "/parent")));
      steeredBy.put(
          text(joint + "/parent"),
          text(ROBOT + "/joint[child='" + text(joint + "/parent") + "']/@name"));
    }
    connect();
  }

  private void connect() {
    node.subscribe(
        ros(key("topic"), "ROS_TO_GZ"),
        Twist.class,
        Qos.DEFAULT,
        sent -> underWay.add(() -> twist = sent));
    for (String joint : texts("//plugin[contains(@name, 'JointController')]/joint_name")) {
      String topic =
          ros(
              text(
                  "//plugin[joint_name='"
                      + joint
                      + "' and contains(@name, 'JointController')]/topic"),
              "ROS_TO_GZ");
      node.subscribe(
          topic,
          Float64.class,
          Qos.DEFAULT,
          sent -> underWay.add(() -> speeds.put(joint, sent.data())));
    }
    texts("//plugin[contains(@name, 'JointPositionController')]/joint_name").forEach(this::steer);
    for (String topic : texts("//plugin[contains(@name, 'JointStatePublisher')]/topic")) {
      List<String> names = texts("//plugin[topic='" + topic + "']/joint_name");
      names.forEach(name -> positions.put(name, 0.0));
      Publisher<JointState> out =
          node.publisher(ros(topic, "GZ_TO_ROS"), JointState.class, Qos.DEFAULT);
      reports.add(
          () ->
              out.publish(
                  new JointState(
                      Header.of(now, ""),
                      names,
                      of(names, positions),
                      of(names, speeds),
                      new double[0])));
    }
    String topic = text("//plugin[contains(@name, 'OdometryPublisher')]/odom_topic");
    assertThat(topic).isNotEqualTo(key("odom_topic"));
    Publisher<Odometry> truth =
        node.publisher(ros(topic, "GZ_TO_ROS"), Odometry.class, Qos.DEFAULT);
    reports.add(
        () ->
            truth.publish(
                Odometry.of(
                    Header.of(now, "robot/odom"),
                    "robot/base_footprint",
                    GeometryMsgs.Pose.planar(robot.x, robot.y, robot.heading),
                    Twist.planar(0, 0, 0))));
    Publisher<Clock> clock = node.publisher(ros("/clock", "GZ_TO_ROS"), Clock.class, Qos.DEFAULT);
    reports.add(0, () -> clock.publish(new Clock(Time.ofNanos(now))));
  }

  private static double[] of(List<String> names, Map<String, Double> values) {
    return names.stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray();
  }

  /** One step of physics. */
  void step() {
    int due = sentByStep.remove();
    for (int k = 0; k < due; k++) {
      underWay.remove().run();
    }
    node.spinOnce(0);
    sentByStep.add(underWay.size());
    now += STEP;
    turnWheels(twist.linear().x(), twist.linear().y(), twist.angular().z());
    springs.forEach(Runnable::run);
    positions.replaceAll((joint, position) -> position + H * speeds.getOrDefault(joint, 0.0));
    roll();
    reports.forEach(Runnable::run);
  }

  private void turnWheels(double v, double side, double turn) {
    double half = number("wheel_separation") / 2;
    switch (system) {
      case "DiffDrive" -> {
        double ahead = ramped("linear", v);
        double around = ramped("angular", turn) * half;
        spin("left_joint", ahead - around);
        spin("right_joint", ahead + around);
      }
      case "MecanumDrive" -> {
        double around = turn * (half + number("wheelbase") / 2);
        spin("front_left_joint", v - side - around);
        spin("front_right_joint", v + side + around);
        spin("back_left_joint", v + side - around);
        spin("back_right_joint", v - side + around);
      }
      default -> throw new AssertionError(system);
    }
  }

  private double ramped(String kind, double wanted) {
    if (!drive.containsKey("max_" + kind + "_acceleration")) {
      return wanted;
    }
    double last = limited.getOrDefault(kind, 0.0);
    double least = last + H * number("min_" + kind + "_acceleration");
    limited.put(
        kind,
        Math.max(least, Math.min(wanted, last + H * number("max_" + kind + "_acceleration"))));
    return limited.getOrDefault(kind, 0.0);
  }

  private void spin(String key, double rim) {
    speeds.put(key(key), rim / number("wheel_radius"));
  }

  /** A spring against a damper, with no inertia. */
  private void steer(String joint) {
    double gain =
        numbers("//plugin[joint_name='" + joint + "']/p_gain")[0]
            / numbers("//joint[@name='" + joint + "']//damping")[0];
    node.subscribe(
        ros(text("//plugin[joint_name='" + joint + "' and p_gain]/topic"), "ROS_TO_GZ"),
        Float64.class,
        Qos.DEFAULT,
        sent -> underWay.add(() -> angles.put(joint, sent.data())));
    springs.add(
        () ->
            speeds.put(
                joint,
                gain * (angles.getOrDefault(joint, 0.0) - positions.getOrDefault(joint, 0.0))));
  }

  /** Finds the twist with which the wheels slip least along their directions of grip. */
  private void roll() {
    List<double[]> rows = new ArrayList<>();
    List<Double> rims = new ArrayList<>();
    for (Wheel wheel : wheels) {
      double angle = positions.getOrDefault(steeredBy.get(wheel.parent), 0.0);
      double[] along = {Math.cos(angle), Math.sin(angle)};
      List<double[]> grips =
          new ArrayList<>(
              List.of(wheel.grip.length > 0 ? wheel.grip : new double[] {-along[1], along[0]}));
      if (wheel.grip.length == 0 && speeds.containsKey(wheel.joint)) {
        grips.add(along);
      }
      for (double[] g : grips) {
        rows.add(new double[] {g[0], g[1], wheel.x * g[1] - wheel.y * g[0]});
        rims.add(
            speeds.getOrDefault(wheel.joint, 0.0)
                * wheel.radius
                * (along[0] * g[0] + along[1] * g[1]));
      }
    }
    RealVector own =
        new QRDecomposition(new Array2DRowRealMatrix(rows.toArray(double[][]::new)))
            .getSolver()
            .solve(new ArrayRealVector(rims.toArray(Double[]::new)));
    Vec2 velocity =
        new Pose(0, 0, robot.heading + own.getEntry(2) * H / 2)
            .apply(new Vec2(own.getEntry(0), own.getEntry(1)));
    robot.set(robot.x + velocity.x() * H, robot.y + velocity.y() * H, velocity.x(), velocity.y());
    robot.heading += own.getEntry(2) * H;
  }

  private String key(String name) {
    return Objects.requireNonNull(drive.get(name), name);
  }

  private double number(String name) {
    return Double.parseDouble(key(name));
  }

  /** The ROS topic to which the bridge links a Gazebo topic, in a direction. */
  String ros(String gazebo, String direction) {
    Matcher entry =
        Pattern.compile(
                "ros_topic_name: (\\S+)\\s+gz_topic_name: "
                    + gazebo
                    + "\\s.*\\s.*\\s+direction: "
                    + direction)
            .matcher(bridge);
    assertThat(entry.find()).as("the bridge has %s %s", gazebo, direction).isTrue();
    return entry.group(1);
  }

  private List<org.w3c.dom.Node> nodes(String path) {
    try {
      NodeList found =
          (NodeList)
              XPathFactory.newInstance().newXPath().evaluate(path, sdf, XPathConstants.NODESET);
      return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(path, e);
    }
  }

  List<String> texts(String path) {
    return nodes(path).stream().map(org.w3c.dom.Node::getTextContent).toList();
  }

  String text(String path) {
    return String.join(" ", texts(path));
  }

  double[] numbers(String path) {
    return Arrays.stream(text(path).split(" "))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
