package org.vnav.recording.internal.calibrate;

/**
 * How much the latency scatters about its mean. A jump of Δu in the command that comes δ late
 * leaves a step of Δu δ in the residual, so the residual changes more across a large jump than
 * beside it. Small jumps say nothing: feedback makes them out of the very noise in the residual.
 */
final class Scatter {
  /** The share of the largest command that a jump must reach to be large. */
  private static final double LARGE = 0.4;

  /** Seconds to either side of a jump that show how the residual changes without one. */
  private static final double BESIDE = 0.7;

  /** Standard errors that the excess must reach, or else it is chance. */
  private static final double SIGNIFICANT = 2;

  private static final int FEWEST_JUMPS = 20;

  private final double latency;
  private long jumps;
  private double excess;
  private double excessVariance;
  private double squaredJumps;
  private double squaredSteps;
  private long steps;

  Scatter(double latency) {
    this.latency = latency;
  }

  void add(Stretch stretch) {
    double[] time = stretch.time;
    double[] residual = stretch.residual(latency);
    double large = Math.pow(LARGE * stretch.largestCommand(), 2);
    double[] change = new double[stretch.size()];
    boolean[] calm = new boolean[stretch.size()];
    int last = stretch.first;
    // The sample at k itself is not used, since its noise has gone into the jump.
    for (int k = last + 1; k < stretch.size(); last = k++) {
      int end = Math.max(k + 1, stretch.sampleAt(time[k] + 2 * latency));
      if (end >= stretch.size()) {
        break;
      }
      change[k] = Math.pow(residual[end] - residual[k - 1], 2);
      calm[k] = stretch.jumps(time[k - 1] - 2 * latency, time[end]) <= large;
      squaredSteps += Math.pow(residual[k] - residual[k - 1], 2);
      steps++;
    }
    for (int k = stretch.first + 1; k <= last; k++) {
      double jump = stretch.jumps(time[k - 1], time[k]);
      if (jump > large) {
        double sum = 0;
        int count = 0;
        for (int j = stretch.sampleAt(time[k] - BESIDE);
            j < stretch.sampleAt(time[k] + BESIDE);
            j++) {
          sum += calm[j] ? change[j] : 0;
          count += calm[j] ? 1 : 0;
        }
        if (count > 0) {
          excess += change[k] - sum / count;
          excessVariance += Math.pow(change[k] - sum / count, 2);
          squaredJumps += jump;
          jumps++;
        }
      }
    }
  }

  /** False if the commands are too smooth to show any scatter. */
  boolean isMeasured() {
    return jumps >= FEWEST_JUMPS;
  }

  /** The standard deviation of the latency, in seconds; 0 if none shows. */
  double ofLatency() {
    // σ² = Σ (Δr² at a jump − Δr² beside it) / Σ Δu²
    return isMeasured() && excess > SIGNIFICANT * Math.sqrt(excessVariance)
        ? Math.min(latency, Math.sqrt(excess / squaredJumps))
        : 0;
  }

  /** The standard deviation of a measured velocity from one sample to the next, in m/s. */
  double ofVelocity() {
    return Math.sqrt(squaredSteps / Math.max(1, 2 * steps));
  }
}
