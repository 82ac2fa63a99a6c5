package org.vnav.benchmarks.internal.wheeled;

import java.util.Random;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;

/**
 * A commander that charges, backs, spins and swerves at random, blind and beyond the robot's
 * limits.
 */
final class Reckless {
  private final WheeledRobot robot;
  private final Random random;
  private Twist request = Twist.planar(0, 0, 0);
  private double changesAt;

  Reckless(WheeledRobot robot, long seed) {
    this.robot = robot;
    random = new Random(seed * 0x9E3779B97F4A7C15L + 3);
  }

  /** What it asks for at a time in seconds, which does not go back. */
  Twist at(double time) {
    if (time >= changesAt) {
      changesAt = time + random.nextDouble(0.3, 4);
      double speed = 1.2 * robot.maxSpeed();
      double turn = robot.maxTurnRate() * random.nextDouble(-1.2, 1.2);
      request =
          switch (random.nextInt(6)) {
            case 0 -> Twist.planar(-speed, 0, turn / 4);
            case 1 -> Twist.planar(0, 0, turn);
            case 2 -> Twist.planar(speed, 0, turn);
            default -> Twist.planar(speed, 0, turn / 8);
          };
    }
    return request;
  }
}
