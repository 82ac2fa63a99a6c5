package org.vnav.scenario.internal.gazebo;

import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;

/**
 * The most that a robot's limits ask of its wheels, in m/s². Both are 0 for a model that has no
 * such limits.
 *
 * @param along its path
 * @param turning its speed times its rate of turn
 */
record Agility(double along, double turning) {
  /** Radians per second that are taken for a holonomic base which gives no limit. */
  private static final double USUAL_TURN = 2;

  static Agility of(Robot robot) {
    if (robot instanceof WheeledRobot base) {
      return new Agility(
          base.maxAcceleration(),
          Math.max(base.maxSpeed(), base.maxReverseSpeed()) * base.maxTurnRate());
    }
    if (robot instanceof DoubleIntegrator base) {
      double fastest = Math.min(base.topSpeed(), Math.sqrt(2) * base.maxSpeed());
      double turn = Double.isFinite(base.maxTurnRate()) ? base.maxTurnRate() : USUAL_TURN;
      return new Agility(Math.sqrt(2) * base.maxAcceleration(), fastest * turn);
    }
    return new Agility(0, 0);
  }

  double acceleration() {
    return along + turning;
  }
}
