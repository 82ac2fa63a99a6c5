package org.vnav.racing.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vnav.racing.internal.track.Progress;

/** Times laps: each ends when the car has gained one more length of the centre line. */
final class LapTimer {
  /** In reaches of the track: a gain beyond this, between two samples, is a cut through a wall. */
  private static final double LONGEST_GAIN = 6;

  private final Progress progress;
  private final double longestGain;
  private final List<Double> times = new ArrayList<>();
  private double along = Double.NaN;
  private double gained;
  private double lastTime;
  private double lapStart;

  LapTimer(Progress progress, double reach) {
    longestGain = LONGEST_GAIN * reach;
    this.progress = progress;
  }

  /** Takes a sample, and says whether the car still follows the track. */
  boolean pass(double time, double x, double y) {
    double now = progress.at(x, y);
    double gain = progress.gain(along, now);
    if (Math.abs(gain) > longestGain) {
      return false;
    }
    gained += Double.isNaN(gain) ? 0 : gain;
    if (gained >= progress.length()) {
      gained -= progress.length();
      double crossed = time - (time - lastTime) * gained / gain;
      times.add(Math.round((crossed - lapStart) * 1000) / 1000.0);
      lapStart = crossed;
    }
    along = now;
    lastTime = time;
    return !Double.isNaN(now);
  }

  /** Seconds, to a millisecond. */
  List<Double> times() {
    return Collections.unmodifiableList(times);
  }
}
