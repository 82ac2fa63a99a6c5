package org.vnav.core.internal.lattice;

import org.vnav.core.control.State;

/**
 * How a kind of base moves with no reference, and how it then stops. Arrays hold x and y. An axis
 * that is {@code pinned} still follows a reference, so it is left alone here.
 */
interface OpenLoop {
  /** The m/s along an axis from which a change of velocity begins. */
  double velocity(int axis, State state);

  /** Sets the acceleration that makes for a demand as quickly as the robot's limit allows. */
  void approach(Demand demand, State state, boolean[] pinned, double[] out);

  /** Whether a velocity that is demanded has been reached, as nearly as it will be. */
  boolean hasReached(double time, Demand demand, State state, boolean[] pinned);

  /** Whether a command of zero keeps the base where it is. */
  boolean standsByItself();

  /**
   * All that can happen if the next command has this acceleration and turn, and then it stops.
   *
   * @param pinnedSpeed the most m/s of a pinned axis's reference
   */
  Stop stopAfter(
      double time,
      State state,
      double[] acceleration,
      double turn,
      boolean[] pinned,
      double pinnedSpeed);

  /** Sets the acceleration that carries a stop out. */
  void carryOut(Stop stop, double time, boolean[] pinned, double[] out);

  /** Whether a measurement is one that the commands and the bounds allow. */
  boolean explains(double time, State state);

  /** Whether the commands have been steady for so long that a reference can start smoothly. */
  boolean isSteady(double time, boolean[] pinned);

  /** Seconds for which a reference that starts now must keep its velocity. */
  double leadIn(boolean[] pinned);
}
