package org.vnav.scenario.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * Keeps the movers on their schedules. Each joint is sent its scheduled velocity, plus a share of
 * its measured distance from the schedule, so that no error can build up. Before scenario time 0
 * the movers wait at their starts.
 */
final class MoverServo {
  /**
   * Per second. A mover that stops must be in its place within {@code clock_error}. The loop is
   * stable for delays up to π / (2 GAIN), which is 0.08 s.
   */
  private static final double GAIN = 20;

  /** Metres or radians per second that a late joint may add to its scheduled speed. */
  private static final double CATCH_UP = 1;

  /** Seconds after which a measured error is too old to act on. */
  private static final double FRESH = 0.06;

  /** A command that has changed by less is not sent again for so many seconds. */
  private static final double SAME = 1e-5;

  private static final double REPEAT = 0.5;

  /** Takes the joints' measured positions and velocities, at nanoseconds of ROS time. */
  interface Listener {
    void measured(long stamp, List<String> names, double[] positions, double[] velocities);
  }

  private final Node node;
  private final List<Servo> joints;
  private final List<String> names;
  private final Listener listener;
  private final boolean thrifty;
  private final List<Publisher<Float64>> commands = new ArrayList<>();
  private final double[] errors;
  private final double[] sent;
  private final double[] sentAt;
  private double errorTime = Double.NaN;

  MoverServo(Node node, String model, List<Servo> joints, Listener listener) {
    this.node = node;
    this.joints = joints;
    this.listener = listener;
    // Most tracked bodies are waiting at any time.
    thrifty = model.equals(Rig.TRACKED);
    names = joints.stream().map(Servo::name).toList();
    errors = new double[joints.size()];
    sent = new double[joints.size()];
    sentAt = new double[joints.size()];
    for (Servo joint : joints) {
      commands.add(node.publisher(Rig.command(model, joint).ros(), Float64.class, Qos.DEFAULT));
    }
    if (!joints.isEmpty()) {
      node.subscribe(Rig.jointStates(model).ros(), JointState.class, Qos.SENSOR, this::measure);
    }
  }

  private void measure(JointState message) {
    double[] positions = new double[joints.size()];
    double[] velocities = new double[joints.size()];
    for (int k = 0; k < positions.length; k++) {
      int at = Rig.indexOf(names.get(k), message);
      if (at < 0) {
        node.log()
            .throttled(
                "movers",
                Logger.Level.WARN,
                "Gazebo has no joint "
                    + names.get(k)
                    + ": export this world again, with this node's seed");
        return;
      }
      // Gazebo counts from where a joint starts, and joint_states from the shape as written.
      positions[k] = joints.get(k).position().applyAsDouble(0) + message.position()[at];
      velocities[k] = message.velocity()[at];
    }
    long stamp = message.header().stamp().nanos();
    errorTime = node.scenarioTime(stamp);
    for (int k = 0; k < positions.length; k++) {
      errors[k] = joints.get(k).gap(positions[k], Math.max(0, errorTime));
    }
    listener.measured(stamp, names, positions, velocities);
  }

  void update() {
    double now = node.scenarioTime(node.now());
    boolean fresh = Math.abs(now - errorTime) <= FRESH;
    for (int k = 0; k < errors.length; k++) {
      // v = (q*(t + h) - q*(t)) / h + k (q* - q), where t is when the command will act
      double acts = now + Rig.PHYSICS_STEP;
      double scheduled = acts < 0 ? 0 : joints.get(k).velocity(acts, GazeboPlant.SERVO_PERIOD);
      double correction = fresh ? Planar.clamp(GAIN * errors[k], CATCH_UP) : 0;
      double velocity = scheduled + correction;
      if (!thrifty || Math.abs(velocity - sent[k]) > SAME || Math.abs(now - sentAt[k]) > REPEAT) {
        commands.get(k).publish(new Float64(velocity));
        sent[k] = velocity;
        sentAt[k] = now;
      }
    }
  }

  void halt() {
    commands.forEach(command -> command.publish(new Float64(0)));
  }
}
