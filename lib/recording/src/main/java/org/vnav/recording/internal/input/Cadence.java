package org.vnav.recording.internal.input;

import java.util.Arrays;

/**
 * How odometry usually comes, going by its start.
 *
 * @param period the median seconds between samples; 0 if there are not two
 * @param jitter metres per axis of noise in positions, which must not be read as speed
 */
public record Cadence(double period, double jitter) {
  private static final int SAMPLES = 10_000;

  /** Fewer samples than this cannot tell noise from motion. */
  private static final int FEWEST = 50;

  /** Outliers that are never taken for noise: a jump makes two. */
  private static final int OUTLIERS = 4;

  public static Cadence of(Samples.Source source) {
    Samples samples = new Samples(source);
    double[] periods = new double[SAMPLES];
    double[] changes = new double[SAMPLES];
    int count = 0;
    double lastX = 0;
    double lastY = 0;
    Sample before = samples.next();
    for (Sample now = samples.next(); now != null && count < SAMPLES; now = samples.next()) {
      if (before != null && now.stamp() > before.stamp()) {
        periods[count] = now.since(before);
        changes[count++] =
            Math.max(Math.abs(now.excessX(before) - lastX), Math.abs(now.excessY(before) - lastY));
        lastX = now.excessX(before);
        lastY = now.excessY(before);
      }
      before = now;
    }
    Arrays.sort(periods, 0, count);
    Arrays.sort(changes, 0, count);
    // White noise of deviation σ makes the 99th percentile of these changes 6.3 σ; allow 4 σ.
    double jitter = count < FEWEST ? 0 : 0.65 * changes[count - count / 100 - 1 - OUTLIERS];
    return new Cadence(periods[Math.max(0, count - 1) / 2], jitter);
  }

  /** Seconds between samples above which some are missing: five periods, from 0.25 to 2 s. */
  public double gap() {
    return Math.max(0.25, Math.min(2, 5 * period));
  }
}
