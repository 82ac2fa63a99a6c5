package org.vnav.core.internal.lattice;

import org.vnav.core.control.Intervention;

/**
 * What a commander wants now, within the lattice's limits.
 *
 * @param x along the map's axis: m/s, or m/s² if it is no velocity
 * @param reason to give while it is followed
 */
record Demand(double x, double y, boolean isVelocity, Intervention reason) {
  static final Demand SILENCE = new Demand(0, 0, true, Intervention.SILENT);

  /** In m/s: a request that is slower by less is left to the reference. */
  private static final double NOTICEABLE = 0.03;

  /** The tangent of an angle that an error in heading may explain. */
  private static final double SLIGHT = 0.1;

  private static final double ROUNDING = 1e-9;

  double along(int axis) {
    return axis == 0 ? x : y;
  }

  /** Whether it asks for more along an axis than may be put off while the robot slows. */
  boolean leansTo(int axis) {
    return Math.abs(along(axis)) > NOTICEABLE + SLIGHT * Math.abs(along(1 - axis));
  }

  boolean isStop() {
    return isVelocity && x == 0 && y == 0;
  }

  /** Whether it takes speed away from a velocity. */
  boolean slows(double vx, double vy) {
    double speed = Math.sqrt(vx * vx + vy * vy);
    double onward = (x * vx + y * vy) / speed;
    if (isVelocity) {
      return isStop() ? speed > ROUNDING : speed - onward > NOTICEABLE;
    }
    return speed > NOTICEABLE && onward < -ROUNDING;
  }

  /** Whether it holds back more than an earlier demand did. */
  boolean eases(Demand earlier) {
    if (isVelocity && earlier.isVelocity) {
      return x * earlier.x + y * earlier.y < earlier.x * earlier.x + earlier.y * earlier.y;
    }
    return x != earlier.x || y != earlier.y || isVelocity != earlier.isVelocity;
  }
}
