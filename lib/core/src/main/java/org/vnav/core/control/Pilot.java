package org.vnav.core.control;

import org.vnav.core.kernel.LatticeState;

/**
 * Chooses among viable controls (Bouguerra 2020, Algorithm 3). A pilot cannot make a robot unsafe.
 */
public interface Pilot {
  /**
   * Returns one of {@code controls}, a set that is not empty. It is called once for each step, and
   * {@code state} need not follow from the last choice: the robot may have rejoined elsewhere.
   */
  int choose(LatticeState state, int controls);
}
