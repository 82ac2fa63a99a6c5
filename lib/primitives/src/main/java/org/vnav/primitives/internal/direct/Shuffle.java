package org.vnav.primitives.internal.direct;

import org.vnav.primitives.internal.table.Maneuver;

/**
 * Says when a robot that is asked to turn, and cannot, should first shuffle clear. Beside a wall
 * that takes a move the other way, which is never the nearest to the request. Not thread-safe.
 */
final class Shuffle {
  /** Seconds for which the robot shuffles at most, and looks ahead meanwhile. */
  static final double SECONDS = 5;

  /** Seconds for which a turn is refused before that. */
  private static final double PATIENCE = 1;

  /** The share of a crawl below which a robot gets nowhere. */
  private static final double STUCK = 0.15;

  private double refusedSince = Double.NaN;
  private double began = Double.NaN;

  /** Whether to shuffle now. */
  boolean isDue(double time, Maneuver.Rates wanted) {
    if (Double.isNaN(began) && time - refusedSince >= PATIENCE) {
      began = time;
    }
    return !wanted.isRest() && Math.abs(time - began) < SECONDS;
  }

  /** Notes the answer to a request. */
  void note(double time, Maneuver.Rates wanted, Maneuver.Rates sent, boolean shuffled) {
    if (shuffled) {
      return;
    }
    boolean refused =
        Math.abs(wanted.turnRate()) >= Alternatives.CRAWL.turnRate()
            && Math.abs(sent.turnRate()) < STUCK * Alternatives.CRAWL.turnRate()
            && Math.abs(sent.speed()) < STUCK * Alternatives.CRAWL.speed();
    boolean anew = Double.isNaN(refusedSince) || !Double.isNaN(began);
    refusedSince = !refused ? Double.NaN : anew ? time : refusedSince;
    began = Double.NaN;
  }
}
