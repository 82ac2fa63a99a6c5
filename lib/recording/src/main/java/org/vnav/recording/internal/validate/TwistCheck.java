package org.vnav.recording.internal.validate;

import org.vnav.recording.internal.input.Sample;

/**
 * Whether the velocities in odometry account for its positions. Some filters leave the twist at
 * zero, and a shortfall that hides in the noise of each step would hide speeding too.
 */
final class TwistCheck {
  /** Seconds over which steps are summed. */
  private static final double WINDOW = 0.5;

  /** The share of the distance, and the metres per second, that a twist may leave unexplained. */
  private static final double SHARE = 0.25;

  private static final double SLIP = 0.05;

  private double seconds;
  private double distance;
  private double excessX;
  private double excessY;
  private double largestStep;

  /** Adds a step whose positions may be {@code noise} metres wrong; false if the twist fails. */
  boolean accepts(Sample before, Sample now, double noise) {
    double x = now.excessX(before);
    double y = now.excessY(before);
    seconds += now.since(before);
    distance +=
        Math.max(
            Math.abs(now.state().x - before.state().x), Math.abs(now.state().y - before.state().y));
    excessX += x;
    excessY += y;
    largestStep = Math.max(largestStep, Math.max(Math.abs(x), Math.abs(y)));
    if (seconds < WINDOW) {
      return true;
    }
    double excess = Math.max(Math.abs(excessX), Math.abs(excessY));
    // One large step is a jump, which the judge sees for itself.
    boolean fine =
        excess <= 2 * noise + SHARE * distance + SLIP * seconds || largestStep > excess / 2;
    seconds = distance = excessX = excessY = largestStep = 0;
    return fine;
  }
}
