package org.vnav.lidar.internal.guard;

/**
 * The slowest that a velocity closes the gap g to its command: ġ = -min(rate, g / lag).
 *
 * @param rate m/s² or rad/s²; may be infinite
 * @param lag seconds; may be 0
 */
public record Response(double rate, double lag) {
  /** A gap that counts as closed. What is left of the motion then is under lag micrometres. */
  private static final double CLOSED = 1e-6;

  /** Seconds for which the gap closes at the full rate. */
  private double ramp(double gap) {
    return rate == Double.POSITIVE_INFINITY ? 0 : Math.max(0, gap / rate - lag);
  }

  private double afterRamp(double gap, double seconds) {
    return seconds == 0 ? gap : Math.max(0, gap - rate * seconds);
  }

  /** What is left of a gap after some seconds. */
  double gapAfter(double gap, double seconds) {
    double ramp = Math.min(seconds, ramp(gap));
    double left = afterRamp(gap, ramp);
    if (seconds > ramp) {
      left *= lag == 0 ? 0 : Math.exp((ramp - seconds) / lag);
    }
    return left <= CLOSED ? 0 : left;
  }

  /** The integral of the gap over some seconds, at whose end {@code left} remains. */
  double integral(double gap, double seconds, double left) {
    double ramp = Math.min(seconds, ramp(gap));
    double knee = afterRamp(gap, ramp);
    // ∫ g dt = (g₀ + g₁) t / 2 on the ramp, and lag (g₁ - g₂) after it
    return (gap + knee) * ramp / 2 + (seconds > ramp ? lag * (knee - left) : 0);
  }

  /** Seconds in which a gap closes. */
  double time(double gap) {
    double ramp = ramp(gap);
    return ramp + lag * Math.log(Math.max(1, 2 * afterRamp(gap, ramp) / CLOSED));
  }

  /** Metres or radians covered while a velocity falls to 0. */
  public double coast(double velocity) {
    return integral(velocity, Double.POSITIVE_INFINITY, 0);
  }
}
