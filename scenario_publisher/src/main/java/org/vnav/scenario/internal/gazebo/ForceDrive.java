package org.vnav.scenario.internal.gazebo;

import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.scenario.internal.plant.Commands;
import org.vnav.scenario.internal.plant.PlantOutputs;

/** The robot's two sliding joints: accelerations become forces, and joint states odometry. */
final class ForceDrive implements GazeboRobot {
  /** Radians per second of the critically damped loop that holds it on its run-up. */
  private static final double STIFFNESS = 6;

  private final Node node;
  private final Mission mission;
  private final RunUp runUp;
  private final double limit;
  private final CommandAges ages;
  private final OnboardSensors sensors;
  private final Publisher<Float64> forceX;
  private final Publisher<Float64> forceY;
  private final State state = new State();
  private double stateTime = Double.NaN;
  private double commandTime = Double.NaN;

  ForceDrive(Node node, Rig rig, OnboardSensors sensors) {
    this.node = node;
    this.sensors = sensors;
    mission = rig.mission();
    limit = rig.world().doubleIntegrator().maxAcceleration();
    ages = new CommandAges(node, rig.world());
    runUp = RunUp.of(rig);
    forceX = node.publisher(Rig.FORCE_X.ros(), Float64.class, Qos.DEFAULT);
    forceY = node.publisher(Rig.FORCE_Y.ros(), Float64.class, Qos.DEFAULT);
    node.subscribe(Rig.ROBOT_JOINTS.ros(), JointState.class, Qos.SENSOR, this::measure);
    SetpointTopic<?> topic = SetpointTopic.of(Setpoint.Kind.ACCELERATION, "accel");
    topic.subscribe(
        node, topic.commands(), Qos.SENSOR, Commands.checked(node, topic, this::command));
  }

  @Override
  public Optional<Rig.Topic> awaited() {
    return Double.isNaN(stateTime) ? Optional.of(Rig.ROBOT_JOINTS) : Optional.empty();
  }

  private void measure(JointState joints) {
    int x = Rig.indexOf(Rig.ROBOT_X, joints);
    int y = Rig.indexOf(Rig.ROBOT_Y, joints);
    if (x < 0 || y < 0) {
      return;
    }
    long stamp = joints.header().stamp().nanos();
    stateTime = node.scenarioTime(stamp);
    state.set(
        mission.position().x() + joints.position()[x],
        mission.position().y() + joints.position()[y],
        joints.velocity()[x],
        joints.velocity()[y]);
    sensors.sense(stamp, state, 0, OptionalDouble.empty());
  }

  private void command(SetpointTopic.Stamped command) {
    if (stateTime >= 0) {
      commandTime = node.scenarioTime(node.now());
      push(
          Planar.clamp(command.setpoint().values().get(0), limit),
          Planar.clamp(command.setpoint().values().get(1), limit));
      ages.arrived(command.header().stamp().nanos());
    }
  }

  @Override
  public void update() {
    ages.check();
    double now = node.scenarioTime(node.now());
    if (now < 0 && Math.abs(now - stateTime) <= PlantOutputs.SILENCE) {
      runUp();
    } else if (!(Math.abs(now - commandTime) <= PlantOutputs.SILENCE)) {
      release();
    }
  }

  private void runUp() {
    Vec2 behind = runUp.position(stateTime).minus(new Vec2(state.x, state.y));
    Vec2 slow = runUp.velocity(stateTime).minus(new Vec2(state.vx, state.vy));
    Vec2 acceleration =
        runUp
            .acceleration(stateTime)
            .plus(behind.times(STIFFNESS * STIFFNESS))
            .plus(slow.times(2 * STIFFNESS));
    push(acceleration.x(), acceleration.y());
  }

  @Override
  public void release() {
    push(0, 0);
  }

  private void push(double ax, double ay) {
    // F = m a, and the joint along x also moves the carriage.
    forceX.publish(new Float64((Rig.DISC_MASS + Rig.CARRIAGE_MASS) * ax));
    forceY.publish(new Float64(Rig.DISC_MASS * ay));
  }
}
