package org.vnav.benchmarks.internal.lidar;

import java.util.Optional;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;

/** The robots of the benchmarks on finding a way. */
final class DataSheets {
  /** As the rules of BARN give it, but for a lidar of 20 Hz and 3 mm. */
  static final WheeledRobot JACKAL =
      box(
          0.508,
          0.430,
          2,
          2,
          20,
          4,
          25,
          new LidarSpec(720, Math.toRadians(270), 0.003, 20, 30, new Pose(0.055, 0, 0)));

  /** A TurtleBot 3 Burger, as a disc. */
  static final WheeledRobot BURGER =
      new WheeledRobot(
          0.11,
          Optional.empty(),
          0.22,
          0.22,
          2.5,
          2.84,
          3.2,
          Optional.of(new LidarSpec(360, 2 * Math.PI, 0.01, 5, 3.5, new Pose(-0.032, 0, 0))));

  /** A cart of 1 m/s that cannot reverse, with its lidar near the front. */
  static final WheeledRobot CART =
      box(
          0.6,
          0.45,
          1,
          0,
          1,
          1.5,
          3,
          new LidarSpec(540, Math.toRadians(270), 0.01, 15, 10, new Pose(0.25, 0, 0)));

  /** A real base's delay, lag, slip and errors of localisation. */
  static final Tracking REAL =
      new Tracking(
          50, 0, 0, 0.03, 0.02, 0.04, 0.05, Tracking.Commanded.VELOCITY, 0.05, 0.02, 0.02, 0.03);

  /** Those of a holonomic base on cmd_vel that AMCL localises. */
  static final Tracking HOLONOMIC =
      new Tracking(
          50, 0, 0, 0.075, 0.035, 0.05, 0.05, Tracking.Commanded.VELOCITY, 0.15, 0.03, 0.02, 0);

  private DataSheets() {}

  private static WheeledRobot box(
      double length,
      double width,
      double speed,
      double reverse,
      double acceleration,
      double turnRate,
      double turnAcceleration,
      LidarSpec lidar) {
    Polygon outline = Polygon.of(Box.of(-length / 2, -width / 2, length / 2, width / 2).corners());
    return new WheeledRobot(
        outline.reachFrom(Vec2.ZERO),
        Optional.of(outline),
        speed,
        reverse,
        acceleration,
        turnRate,
        turnAcceleration,
        Optional.of(lidar));
  }
}
