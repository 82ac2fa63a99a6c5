package org.vnav.ics.internal.check;

import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.plane.DiscTree;

/**
 * A robot model with its evasive manoeuvres. Inputs change only between steps, so a controller that
 * is called once a step carries a manoeuvre out exactly. Each method that takes a manoeuvre
 * continues it from its last knot, and none depends on the position.
 */
public interface Dynamics {
  /** Seconds for which an input is held. */
  double step();

  /**
   * Integrates one step under the inputs in {@code from}.
   *
   * @param to starts as a copy of {@code from}
   * @return a bound on the size of the acceleration during the step, in m/s²
   */
  double advance(Knot from, Knot to);

  /** Whether the model describes a robot in this state. */
  default boolean admits(Knot state) {
    return true;
  }

  /** The discs of its footprint; null for a robot that is a disc. */
  default @Nullable DiscTree footprint() {
    return null;
  }

  /** Completes a state that has no past, as though the robot had long been told to keep it. */
  default void settle(Knot state) {}

  /** Whether a state, measured at a scenario time, is one that following a manoeuvre leads to. */
  default boolean keepsTo(Manoeuvre manoeuvre, double time, Knot state) {
    int index = manoeuvre.indexAt(time);
    return Math.abs(manoeuvre.time(index) - time) <= 1e-6 && manoeuvre.passes(index, state);
  }

  /** What a promise takes for granted of the robot. */
  default String assumption() {
    return "given an ideal plant";
  }

  /** How many braking manoeuvres there are. The first is the plainest. */
  int brakes();

  /** Adds a braking manoeuvre and its tail; false if that would take too many steps. */
  boolean brake(Manoeuvre manoeuvre, int which);

  /** Catches up with a mover's velocity and follows it for ever; false if the robot cannot. */
  boolean imitate(Manoeuvre manoeuvre, Prediction mover);
}
