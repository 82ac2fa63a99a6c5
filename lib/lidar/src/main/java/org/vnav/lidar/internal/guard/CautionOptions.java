package org.vnav.lidar.internal.guard;

import org.vnav.core.internal.option.Option;

/** The settings of the scan guard that no description of a robot gives. */
public final class CautionOptions {
  public static final Option<Double> THINNEST =
      Option.number("thinnest", 0.05, 0.001, 10, "metres across the thinnest obstacle");
  public static final Option<Double> MARGIN =
      Option.number("margin", 0.02, 0.001, 10, "metres of extra clearance from obstacles");
  public static final Option<Double> DRIFT =
      Option.number("drift", 0.05, 0, 1, "odometry's error, per metre and per radian");
  public static final Option<Double> START_CLEARANCE =
      Option.number(
          "start_clearance", 0, 0, 10, "metres around the robot that are free at the start");

  /** With none, a robot whose lidar has a blind sector could never begin to move. */
  public static final Option<Double> USUAL_START_CLEARANCE = START_CLEARANCE.byDefault(0.15);

  private CautionOptions() {}
}
