package org.vnav.scenario.internal.gazebo;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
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
  /** Per second: the share of its distance from the run-up that is added to a base's velocity. */
  private static final double RUN_UP_GAIN = 6;

  private final Node node;
  private final @Nullable CarSteering car;
  private final @Nullable RunUp runUp;
  private final OnboardSensors sensors;
  private final CommandAges ages;
  private final Publisher<Twist> drive;
  private final State state = new State();
  private double stateTime = Double.NaN;
  private double commandTime = Double.NaN;
  private long lastOdometry;
  private double carSpeed;

  WheelDrive(Node node, Rig rig, SetpointTopic<?> commands, OnboardSensors sensors) {
    this.node = node;
    this.sensors = sensors;
    car = rig.isCar() ? new CarSteering(node, rig.wheels().orElseThrow()) : null;
    runUp = rig.takesRunUp() ? RunUp.of(rig) : null;
    ages = new CommandAges(node, rig.world());
    drive = node.publisher(Rig.TWIST.ros(), Twist.class, Qos.DEFAULT);
    node.subscribe(Rig.TRUTH.ros(), Odometry.class, Qos.SENSOR, this::measure);
    if (car != null) {
      node.subscribe(Rig.ROBOT_JOINTS.ros(), JointState.class, Qos.SENSOR, car::measure);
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
    OptionalDouble steering = car == null ? OptionalDouble.empty() : car.angle();
    if (seconds > 0 && sensors.sense(stamp, state, yawRate, steering)) {
      lastOdometry = stamp;
    }
  }

  private void obey(Setpoint order, long answers) {
    if (!(stateTime >= 0)) {
      return;
    }
    commandTime = node.scenarioTime(node.now());
    if (car != null && order instanceof Setpoint.Ackermann told) {
      carSpeed = told.speed();
      car.steer(told.steering());
      roll(car);
    } else if (order instanceof Setpoint.BodyVelocity twist) {
      drive.publish(Twist.planar(twist.ahead(), twist.left(), twist.yawRate()));
    }
    ages.arrived(answers);
  }

  private void roll(CarSteering steered) {
    drive.publish(Twist.planar(carSpeed, 0, steered.turnRate()));
  }

  @Override
  public void update() {
    ages.check();
    double now = node.scenarioTime(node.now());
    if (runUp != null && now < 0 && Math.abs(now - stateTime) <= PlantOutputs.SILENCE) {
      follow(runUp, now);
    } else if (!(Math.abs(now - commandTime) <= PlantOutputs.SILENCE)) {
      release();
    } else if (car != null) {
      roll(car);
    }
  }

  private void follow(RunUp path, double now) {
    Vec2 behind = path.position(stateTime).minus(new Vec2(state.x, state.y));
    Vec2 velocity = path.velocity(now + GazeboPlant.SERVO_PERIOD).plus(behind.times(RUN_UP_GAIN));
    Vec2 own = new Pose(0, 0, -state.heading).apply(velocity);
    drive.publish(Twist.planar(own.x(), own.y(), 0));
    // The base must not stop between time 0 and the navigator's first command.
    commandTime = now;
  }

  @Override
  public void release() {
    carSpeed = 0;
    drive.publish(Twist.planar(0, 0, 0));
  }
}
