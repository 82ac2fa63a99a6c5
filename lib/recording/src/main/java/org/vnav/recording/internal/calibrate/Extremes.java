package org.vnav.recording.internal.calibrate;

/** The largest errors that a recording shows, over both axes. */
final class Extremes {
  /** Seconds in each half of the windows over which a disturbance is sought. */
  private static final double[] HALVES = {0.06, 0.125, 0.25, 0.5, 1, 2};

  private static final double LONG = 1;

  /** Standard deviations of latency that are not put down to a disturbance. */
  private static final double SIGMAS = 2.5;

  private final double latency;
  private final double latencyScatter;
  private final double velocityScatter;

  /** Of one axis, counted for each. */
  double seconds;

  double longestPeriod;
  double command;
  double position;
  double disturbance;
  private double velocity;
  private double quietVelocity = Double.NaN;

  Extremes(double latency, Scatter scatter) {
    this.latency = latency;
    latencyScatter = scatter.ofLatency();
    velocityScatter = scatter.ofVelocity();
  }

  void add(Stretch stretch) {
    double[] time = stretch.time;
    double[] residual = stretch.residual(latency);
    command = Math.max(command, stretch.largestCommand());
    for (int k = stretch.first + 1; k < stretch.size(); k++) {
      double h = time[k] - time[k - 1];
      seconds += h / 2;
      longestPeriod = Math.max(longestPeriod, h);
      // Two errors of at most ε differ by at most 2 ε.
      double moved = stretch.position[k] - stretch.position[k - 1];
      double explained = (stretch.velocity[k] + stretch.velocity[k - 1]) * h / 2;
      position = Math.max(position, Math.abs(moved - explained) / 2);
      double error = Math.abs(residual[k] - residual[k - 1]) / 2;
      velocity = Math.max(velocity, error);
      double jumps = stretch.jumps(time[k - 1] - 2 * latency, time[k]);
      if (latencyScatter * Math.sqrt(jumps) <= velocityScatter / 2 && !(error < quietVelocity)) {
        quietVelocity = error;
      }
    }
    double[] sums = runningSums(residual);
    double[] times = runningSums(time);
    for (double half : HALVES) {
      for (int k = stretch.first; k < stretch.size(); k++) {
        int middle = stretch.sampleAt(time[k] + half);
        int end = 2 * middle - k;
        if (end > stretch.size()) {
          break;
        }
        // w = (mean r of the second half − mean r of the first) / the time between their middles
        int n = middle - k;
        double change = (sums[end] - 2 * sums[middle] + sums[k]) / n;
        double apart = (times[end] - 2 * times[middle] + times[k]) / n;
        double jumps = stretch.jumps(time[k] - 2 * latency, time[end - 1]);
        // An error in velocity may hold and then flip by 2 ε. Long windows get half of that, which
        // lets the figure err upwards by ε over their length rather than downwards.
        double noise = (half < LONG ? 2 : 1) * velocity();
        double allowed = noise + SIGMAS * latencyScatter * Math.sqrt(jumps / 2);
        disturbance = Math.max(disturbance, (Math.abs(change) - allowed) / apart);
      }
    }
  }

  /** Metres per second, from steps where a late command cannot be the cause, if there are any. */
  double velocity() {
    return Double.isNaN(quietVelocity) ? velocity : quietVelocity;
  }

  private static double[] runningSums(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int k = 0; k < values.length; k++) {
      sums[k + 1] = sums[k] + values[k];
    }
    return sums;
  }
}
