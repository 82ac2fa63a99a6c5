package org.vnav.core.control;

import org.vnav.core.Promise;

/**
 * Decides commands. It reads no clock and does no I/O, so the same calls in the same order give the
 * same commands. Not thread-safe.
 */
public interface Controller {
  /**
   * Fills {@code out} with the command to hold until the next call.
   *
   * @param time scenario seconds at which {@code measured} was true
   */
  void decide(double time, State measured, Command out);

  /** What following the commands guarantees. */
  Promise promise();
}
