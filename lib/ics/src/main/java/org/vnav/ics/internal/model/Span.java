package org.vnav.ics.internal.model;

/** All the values that a speed or a steering angle may have. */
record Span(double low, double high) {
  static Span about(double value, double error) {
    return new Span(value - error, value + error);
  }

  /** The two numbers at an index. */
  static Span read(double[] memory, int at) {
    return new Span(memory[at], memory[at + 1]);
  }

  void write(double[] memory, int at) {
    memory[at] = low;
    memory[at + 1] = high;
  }

  double middle() {
    return (low + high) / 2;
  }

  double halfWidth() {
    return (high - low) / 2;
  }

  /** The greatest size. */
  double most() {
    return Math.max(-low, high);
  }

  Span hull(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }

  boolean meets(Span other) {
    return low <= other.high && other.low <= high;
  }

  Span times(Span other) {
    double a = low * other.low;
    double b = low * other.high;
    double c = high * other.low;
    double d = high * other.high;
    return new Span(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /**
   * The values after some seconds in which a loop was told anything in a span. The loop never
   * overshoots, and closes a gap g at min(rate, g / lag) or faster, however much faster.
   */
  Span following(Span told, double rate, double lag, double seconds) {
    return new Span(
        told.low - remains(told.low - low, rate, lag, seconds),
        told.high + remains(high - told.high, rate, lag, seconds));
  }

  /**
   * What is left of a gap under g' = −min(rate, g / lag): a ramp down to rate · lag, then a decay.
   */
  private static double remains(double gap, double rate, double lag, double seconds) {
    double ramp = Math.max(0, gap / rate - lag);
    if (ramp >= seconds) {
      return gap - rate * seconds;
    }
    return gap <= 0 ? 0 : (gap - rate * ramp) * Math.exp((ramp - seconds) / lag);
  }
}
