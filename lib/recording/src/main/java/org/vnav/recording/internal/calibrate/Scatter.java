package org.vnav.recording.internal.calibrate;

/** How much the latency and the measured velocity scatter, once the mean latency is known. */
final class Scatter {
  private final double latency;

  /** Sums for the line of y, a squared change of the residual, over x, the squared jumps. */
  private double count;

  private double sumX;
  private double sumY;
  private double sumXx;
  private double sumXy;

  Scatter(double latency) {
    this.latency = latency;
  }

  void add(Stretch stretch) {
    double[] residual = stretch.residual(latency);
    for (int k = stretch.first; k < stretch.size(); k++) {
      // A jump of Δu that comes δ late leaves Δu δ in the residual: E[y] = 2 σᵥ² + σₗ² Σ Δu²
      int end = Math.max(k + 1, stretch.sampleAt(stretch.time[k] + 4 * latency));
      if (end < stretch.size()) {
        double x = stretch.jumps(stretch.time[k] - latency, stretch.time[end] - latency);
        double y = Math.pow(residual[end] - residual[k], 2);
        count++;
        sumX += x;
        sumY += y;
        sumXx += x * x;
        sumXy += x * y;
      }
    }
  }

  /** σₗ, the standard deviation of the latency in seconds. No delay is below 0. */
  double ofLatency() {
    double spread = count * sumXx - sumX * sumX;
    double slope = spread > 0 ? (count * sumXy - sumX * sumY) / spread : 0;
    return Math.min(latency / Math.sqrt(3), Math.sqrt(Math.max(0, slope)));
  }

  /** σᵥ, the standard deviation of a measured velocity in m/s. */
  double ofVelocity() {
    return Math.sqrt(Math.max(0, sumY - ofLatency() * ofLatency() * sumX) / Math.max(1, 2 * count));
  }
}
