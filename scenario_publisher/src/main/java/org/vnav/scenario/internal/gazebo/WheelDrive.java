package org.vnav.scenario.internal.gazebo;

import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.control.State;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.scenario.internal.plant.Commands;
import org.vnav.scenario.internal.plant.PlantOutputs;

/** A robot on wheels: commands become the twist of Gazebo's drive, and its true poses odometry. */
final class WheelDrive implements GazeboRobot {
  private final Node node;
  private final WheelLayout wheels;
  private final OnboardSensors sensors;
  private final CommandAges ages;
  private final Publisher<Twist> drive;
  private final State state = new State();
  private double stateTime = Double.NaN;
  private double commandTime = Double.NaN;
  private long lastOdometry;
  private OptionalDouble steering = OptionalDouble.empty();

  WheelDrive(Node node, Rig rig, SetpointTopic<?> commands, OnboardSensors sensors) {
    this.node = node;
    this.sensors = sensors;
    wheels = rig.wheels().orElseThrow();
    ages = new CommandAges(node, rig.world());
    drive = node.publisher(Rig.TWIST.ros(), Twist.class, Qos.DEFAULT);
    node.subscribe(Rig.TRUTH.ros(), Odometry.class, Qos.SENSOR, this::measure);
    if (rig.isCar()) {
      node.subscribe(Rig.ROBOT_JOINTS.ros(), JointState.class, Qos.SENSOR, this::measureSteering);
    }
    // A command with no stamp answers the newest odometry at best.
    commands.subscribe(
        node,
        commands.commands(),
        Qos.SENSOR,
        Commands.checked(
            node,
            commands,
            command ->
                obey(
                    command.setpoint(),
                    commands.isStamped() ? command.header().stamp().nanos() : lastOdometry)));
  }

  @Override
  public Optional<Rig.Topic> awaited() {
    return Double.isNaN(stateTime) ? Optional.of(Rig.TRUTH) : Optional.empty();
  }

  /**
   * Gazebo's own twist is a mean over ten steps, so the velocity is taken from the last two poses.
   */
  private void measure(Odometry truth) {
    long stamp = truth.header().stamp().nanos();
    double time = node.scenarioTime(stamp);
    Point place = truth.pose().pose().position();
    double heading = truth.pose().pose().orientation().yaw();
    if (time == stateTime || !Double.isFinite(place.x() + place.y() + heading)) {
      return;
    }
    double seconds = time - stateTime;
    double yawRate = Planar.wrap(heading - state.heading) / seconds;
    state.set(
                place.x(),
                place.y(),
                (place.x() - state.x) / seconds,
                (place.y() - state.y) / seconds)
            .heading =
        heading;
    stateTime = time;
    if (seconds > 0 && sensors.sense(stamp, state, yawRate, steering)) {
      lastOdometry = stamp;
    }
  }

  private void measureSteering(JointState joints) {
    int left = Rig.indexOf(Rig.STEERING.get(0), joints);
    int right = Rig.indexOf(Rig.STEERING.get(1), joints);
    if (left >= 0 && right >= 0) {
      // cot δ = (cot δ_left + cot δ_right) / 2
      double l = Math.tan(joints.position()[left]);
      double r = Math.tan(joints.position()[right]);
      steering = OptionalDouble.of(l * r > 0 ? Math.atan(2 * l * r / (l + r)) : 0);
    }
  }

  private void obey(Setpoint order, long answers) {
    if (!(stateTime >= 0)) {
      return;
    }
    commandTime = node.scenarioTime(node.now());
    if (order instanceof Setpoint.Ackermann car) {
      // ω = v tan δ / L
      drive.publish(
          Twist.planar(
              car.speed(), 0, car.speed() * Math.tan(car.steering()) / wheels.wheelbase()));
    } else if (order instanceof Setpoint.BodyVelocity twist) {
      drive.publish(Twist.planar(twist.ahead(), twist.left(), twist.yawRate()));
    }
    ages.arrived(answers);
  }

  @Override
  public void update() {
    ages.check();
    if (!(Math.abs(node.scenarioTime(node.now()) - commandTime) <= PlantOutputs.SILENCE)) {
      release();
    }
  }

  @Override
  public void release() {
    drive.publish(Twist.planar(0, 0, 0));
  }
}
