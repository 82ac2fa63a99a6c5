package org.vnav.core.internal.tracking;

import java.util.Arrays;

/**
 * An upper bound on a quantity that follows commands late and with a first-order lag, whatever the
 * delay and the lag are within their bounds. Not thread-safe.
 */
public final class LaggedPeak {

  private final double age;
  private final double lag;

  // From first up to end: the commands that may still act and that no later one matches, so the
  // first is greatest. They are in arrays so that a command allocates nothing.
  private double[] times = new double[16];
  private double[] values = new double[16];
  private int first;
  private int end;

  private double now;
  private double bound;

  /** For commands that act for at most {@code age} seconds, and a time constant of {@code lag}. */
  public LaggedPeak(double age, double lag) {
    this.age = age;
    this.lag = lag;
    reset(0);
  }

  /** Takes the quantity to have been commanded at most this for ever. */
  public void reset(double value) {
    first = 0;
    end = 0;
    append(value);
    bound = value;
  }

  /** Lets some seconds pass, in which up to {@code push} was added to the acting command. */
  public void advance(double seconds, double push) {
    double input = values[first] + push;
    now += seconds;
    double left = lag > 0 ? StrictMath.exp(-seconds / lag) : 0;
    bound = input + Math.max(0, bound - input) * left;
    while (end - first > 1 && times[first] < now - age - Loop.INSTANT) {
      first++;
    }
  }

  /** Notes a command that is sent now. */
  public void send(double value) {
    while (end > first && values[end - 1] <= value) {
      end--;
    }
    append(value);
    bound = Math.max(bound, value);
  }

  private void append(double value) {
    if (end == times.length && first == 0) {
      times = Arrays.copyOf(times, 2 * end);
      values = Arrays.copyOf(values, 2 * end);
    } else if (end == times.length) {
      end -= first;
      System.arraycopy(times, first, times, 0, end);
      System.arraycopy(values, first, values, 0, end);
      first = 0;
    }
    times[end] = now;
    values[end++] = value;
  }

  /** The most that the quantity, or any command that may still act, can be. */
  public double bound() {
    return bound;
  }
}
