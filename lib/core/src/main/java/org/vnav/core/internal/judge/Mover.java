package org.vnav.core.internal.judge;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;

/** A rigid obstacle that moves continuously while it is there. */
public interface Mover {
  String name();

  /** The shape that {@link #poseAt} moves. */
  Shape shape();

  /** Called for any time from {@link #appears} to {@link #leaves}, in any order. */
  Pose poseAt(double time);

  /** An upper bound, in m/s, on the speed of every point of the shape between two times. */
  double speedBound(double from, double to);

  /** Scenario seconds. */
  default double appears() {
    return Double.NEGATIVE_INFINITY;
  }

  default double leaves() {
    return Double.POSITIVE_INFINITY;
  }

  default boolean presentAt(double time) {
    return appears() <= time && time <= leaves();
  }

  /** The first time, from a given one on, at which it comes or goes; infinite if it never does. */
  default double nextChange(double time) {
    return time < appears() ? appears() : time > leaves() ? Double.POSITIVE_INFINITY : leaves();
  }
}
