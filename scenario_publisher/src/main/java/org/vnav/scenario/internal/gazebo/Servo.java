package org.vnav.scenario.internal.gazebo;

import java.util.function.DoubleUnaryOperator;
import org.vnav.core.internal.plane.Planar;
import org.vnav.scenario.internal.plant.Joint;

/**
 * A joint in Gazebo that is held to a schedule.
 *
 * @param position metres or radians, by scenario seconds
 */
record Servo(String name, Joint.Axis axis, DoubleUnaryOperator position) {
  static Servo of(Joint joint) {
    return new Servo(joint.name(), joint.axis(), joint::position);
  }

  /** How far it has to go from a position to be on schedule at a time. */
  double gap(double from, double time) {
    double gap = position.applyAsDouble(time) - from;
    return axis == Joint.Axis.TURN ? Planar.wrap(gap) : gap;
  }

  /** The mean velocity over the next {@code seconds}. */
  double velocity(double time, double seconds) {
    return gap(position.applyAsDouble(time), time + seconds) / seconds;
  }
}
