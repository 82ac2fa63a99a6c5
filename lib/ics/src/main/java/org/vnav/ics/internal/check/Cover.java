package org.vnav.ics.internal.check;

/**
 * Takes the figures that cover ICS(B, u): the starts from which a manoeuvre meets an obstacle. A
 * method returns true to say that no more are needed. Lengths are in metres.
 */
interface Cover {
  /** A lower bound on the distance from the starts of interest to a rectangle. */
  double distance(double minX, double minY, double maxX, double maxY);

  /** An upper bound on the distance from a point to any start of interest. */
  double farthest(double x, double y);

  /** All within {@code grow} of a turned hull whose centre moves from a to b. */
  boolean sweep(Hull hull, double angle, double ax, double ay, double bx, double by, double grow);

  /**
   * All within {@code grow} of an endless wedge from (x, y) along the unit vector u.
   *
   * @param sine of half its opening, below 1
   */
  boolean wedge(double x, double y, double ux, double uy, double sine, double grow);

  /** All between two distances from a point. The outer one may be infinite. */
  boolean annulus(double x, double y, double inner, double outer);
}
