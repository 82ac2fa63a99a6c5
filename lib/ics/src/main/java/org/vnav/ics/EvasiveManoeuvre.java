package org.vnav.ics;

/**
 * A way to escape, as a feedback law that keeps the vehicle's limits. The checker follows it until
 * holding its input would keep the vehicle at rest, on a line, or on a circle at the rate of the
 * obstacle that it imitates. One that gets to none of these in 2,000 steps is no escape.
 */
public record EvasiveManoeuvre(String name, Law law) {
  /** The inputs of a step. */
  @FunctionalInterface
  public interface Law {
    /** The u to hold from a time in seconds, at which the vehicle has the state z. */
    double[] input(double time, double[] z);
  }
}
