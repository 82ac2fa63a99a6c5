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

  /** Metres of rounding in a sum of steps. */
  private static final double ROUNDING = 1e-6;

  private final double noise;
  private final double velocityError;
  private final double acceleration;
  private double seconds;
  private double distance;
  private double excessX;
  private double excessY;
  private double largestStep;
  private double explained;
  private boolean exact = true;

  /** Takes the metres by which positions may be wrong, the m/s for the twist, and the top m/s². */
  TwistCheck(double noise, double velocityError, double acceleration) {
    this.noise = noise;
    this.velocityError = velocityError;
    this.acceleration = acceleration;
  }

  /** Whether the errors have explained all so far. If not, even a fit twist may hide speeding. */
  boolean exact() {
    return exact;
  }

  /** Adds a step; false if the twist is unfit for use. */
  boolean accepts(Sample before, Sample now) {
    double x = now.excessX(before);
    double y = now.excessY(before);
    double h = now.since(before);
    seconds += h;
    distance +=
        Math.max(
            Math.abs(now.state().x - before.state().x), Math.abs(now.state().y - before.state().y));
    excessX += x;
    excessY += y;
    largestStep = Math.max(largestStep, Math.max(Math.abs(x), Math.abs(y)));
    double excess = Math.max(Math.abs(excessX), Math.abs(excessY));
    // A switch of the acceleration moves the robot up to a h² / 4 from where the twists put it.
    explained += velocityError * h + acceleration * h * h / 4;
    exact &= excess <= 2 * noise + explained + ROUNDING;
    if (seconds < WINDOW) {
      return true;
    }
    // One large step is a jump, which the judge sees for itself.
    boolean fine =
        excess <= 2 * noise + SHARE * distance + SLIP * seconds || largestStep > excess / 2;
    seconds = distance = excessX = excessY = largestStep = explained = 0;
    return fine;
  }
}
