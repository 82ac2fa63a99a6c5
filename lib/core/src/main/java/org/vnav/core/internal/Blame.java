package org.vnav.core.internal;

import java.util.function.Supplier;
import org.vnav.core.InputException;

/** Gives bad input the place that it came from. */
public final class Blame {
  private Blame() {}

  /** Does a job, and puts any of its input errors that has no place at a file or an option. */
  public static <T> T on(Object place, Supplier<T> job) {
    try {
      return job.get();
    } catch (InputException e) {
      throw e.at(place.toString());
    }
  }
}
