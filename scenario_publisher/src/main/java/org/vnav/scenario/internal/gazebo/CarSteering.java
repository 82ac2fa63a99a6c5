package org.vnav.scenario.internal.gazebo;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * A car's steering linkage and its differential. Gazebo's AckermannSteering is not used: it
 * straightens the wheels of a car that stands, and in Fortress it steers with a lag of 1 s.
 */
final class CarSteering {
  private final WheelLayout wheels;
  private final List<Publisher<Float64>> knuckles;
  private OptionalDouble angle = OptionalDouble.empty();
  private double speed;

  CarSteering(Node node, WheelLayout wheels) {
    this.wheels = wheels;
    knuckles =
        Rig.STEERING.stream()
            .map(joint -> node.publisher(Rig.angle(joint).ros(), Float64.class, Qos.DEFAULT))
            .toList();
  }

  /** Points both front wheels across one centre, as a single wheel at so many radians would. */
  void steer(double radians) {
    // cot δ_left = cot δ - track / 2L, and cot δ_right = cot δ + track / 2L
    double tangent = Math.tan(radians);
    double spread = tangent * wheels.track() / (2 * wheels.wheelbase());
    knuckles.get(0).publish(new Float64(Math.atan2(tangent, 1 - spread)));
    knuckles.get(1).publish(new Float64(Math.atan2(tangent, 1 + spread)));
  }

  void measure(JointState joints) {
    int[] at = wheels.joints().stream().mapToInt(joint -> Rig.indexOf(joint, joints)).toArray();
    if (Arrays.stream(at).anyMatch(index -> index < 0)) {
      return;
    }
    speed = wheels.radius() * (joints.velocity()[at[0]] + joints.velocity()[at[1]]) / 2;
    // cot δ = (cot δ_left + cot δ_right) / 2
    double left = Math.tan(joints.position()[at[2]]);
    double right = Math.tan(joints.position()[at[3]]);
    angle = OptionalDouble.of(left * right > 0 ? Math.atan(2 * left * right / (left + right)) : 0);
  }

  /** Radians, once they have been measured. */
  OptionalDouble angle() {
    return angle;
  }

  /** ω = v tan δ / L, at which the driven wheels do not fight the steered ones. */
  double turnRate() {
    return speed * Math.tan(angle.orElse(0)) / wheels.wheelbase();
  }
}
