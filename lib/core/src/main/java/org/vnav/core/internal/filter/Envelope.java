package org.vnav.core.internal.filter;

/**
 * The viable states, as seen from the state that a robot is in now. An input is a vector of the
 * kind that the commander gives, held constant. Implementations keep no input array.
 */
public interface Envelope {
  /** Whether the present state is inside. */
  boolean inside();

  /** How many inputs there are to choose a correction from: the size of Û. */
  int choices();

  /** Fills {@code input} with one of them. */
  void choice(int index, double[] input);

  /**
   * T_eb: the first step, counted from 1, after which holding the input has left the envelope, or
   * {@code horizon + 1} if it does not within {@code horizon} steps.
   */
  int stepsToBreach(double[] input, int horizon);

  /**
   * The last word on applying an input for one step. It is asked only of inputs about to be chosen,
   * and last of the one that is, so it may be costly.
   */
  default boolean admits(double[] input) {
    return stepsToBreach(input, 1) > 1;
  }

  /**
   * Changes a request into what is left of it for blending with the correction {@code nearest}. By
   * default that is all of it.
   */
  default void temper(double[] request, double[] nearest) {}

  /** How bad an input is once a breach cannot be avoided, such as the steps until re-entry. */
  double detriment(double[] input, int horizon);
}
