package org.vnav.ics.internal.traffic;

import org.vnav.core.internal.judge.Mover;
import org.vnav.ics.internal.check.Prediction;

/** A simulated obstacle: the judge follows its true motion, the robot only its predictions. */
public interface Actor extends Mover {
  /** The scenario time from which the tracker reports it. */
  default double seenFrom() {
    return appears();
  }

  /** What the tracker says at a time from {@link #seenFrom} until it leaves. */
  Prediction predict(double time);
}
