package org.vnav.core.internal.judge;

import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;

/**
 * One unbroken stretch of time in which a rule did not hold.
 *
 * @param rule such as {@code collision(door)}, {@code bounds} or {@code stay_hidden(sentinel)}
 * @param time scenario seconds at which it began
 * @param until the last instant at which it was seen broken
 * @param place the robot's centre when it began
 * @param speed m/s, Euclidean, when it began
 */
public record Violation(String rule, double time, double until, Vec2 place, double speed) {
  /** One line for people. */
  public String describe() {
    return rule
        + " at t = "
        + rounded(time)
        + " s, at ("
        + rounded(place.x())
        + ", "
        + rounded(place.y())
        + "), moving at "
        + rounded(speed)
        + " m/s";
  }

  private static String rounded(double value) {
    return Text.number(Math.rint(value * 1000) / 1000, 15);
  }
}
