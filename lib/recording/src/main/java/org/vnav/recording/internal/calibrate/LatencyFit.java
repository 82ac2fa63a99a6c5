package org.vnav.recording.internal.calibrate;

/** Finds the mean delay with which commands best explain changes of velocity. */
final class LatencyFit {
  /** Seconds between the delays that are tried. */
  private static final double GRAIN = 0.002;

  /**
   * Seconds over which velocity is compared. It is above every delay tried, or else feedback, which
   * puts the noise of one sample into the next command, would bias the fit.
   */
  static final double WINDOW = Stretch.LONGEST_LATENCY + 0.05;

  private final double[] cost = new double[(int) Math.round(Stretch.LONGEST_LATENCY / GRAIN) + 1];

  void add(Stretch stretch) {
    int[] ends = new int[stretch.size()];
    for (int k = stretch.first; k < ends.length; k++) {
      ends[k] = stretch.sampleAt(stretch.time[k] + WINDOW);
    }
    for (int trial = 0; trial < cost.length; trial++) {
      double[] residual = stretch.residual(trial * GRAIN);
      for (int k = stretch.first; k < ends.length && ends[k] < ends.length; k++) {
        double change = residual[ends[k]] - residual[k];
        cost[trial] += change * change;
      }
    }
  }

  /** Seconds. */
  double mean() {
    return best() * GRAIN;
  }

  /** Whether one delay fits clearly better than others, which takes commands that change. */
  boolean isClear() {
    return cost[cost.length - 1] > 1.2 * cost[best()] + 1e-12;
  }

  private int best() {
    int best = 0;
    for (int trial = 1; trial < cost.length; trial++) {
      best = cost[trial] < cost[best] ? trial : best;
    }
    return best;
  }
}
