package org.vnav.racing.internal.kernel;

/** A test of the trims that a planner might take next. */
public interface Moves {
  /**
   * Keeps those of the first {@code count} trims that may be taken from a pose.
   *
   * @param cell the heading's cell
   * @return how many are left, at the front of {@code trims}
   */
  int keep(double x, double y, double heading, int cell, int[] trims, int count);
}
