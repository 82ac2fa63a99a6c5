package org.vnav.planning.internal.search;

/** Guesses which states are not worth growing a tree from. */
public interface Filter {
  Filter NONE = (state, time, reverse) -> true;

  /**
   * Whether an allowed state looks viable.
   *
   * @param time scenario seconds; not known in reverse
   * @param reverse whether it is asked for time running backwards
   */
  boolean viable(double[] state, double time, boolean reverse);
}
