package org.vnav.lidar.internal.scan;

/** Which readings mean that the beam met nothing. Any other without a range proves nothing. */
public enum OpenReadings {
  /** Positive infinity, the ROS convention. */
  INFINITE,
  /** Also a number above the greatest range. */
  BEYOND,
  /** Also zero and NaN, for drivers that give those when nothing is in range. */
  ALL,
  NONE;

  boolean include(double reading, double rangeMax) {
    return switch (this) {
      case INFINITE -> reading == Double.POSITIVE_INFINITY;
      case BEYOND -> reading > rangeMax;
      case ALL -> reading > rangeMax || reading == 0 || Double.isNaN(reading);
      case NONE -> false;
    };
  }
}
