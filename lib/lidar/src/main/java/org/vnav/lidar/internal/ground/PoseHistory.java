package org.vnav.lidar.internal.ground;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.plane.Planar;
import org.vnav.lidar.internal.guard.ScanSweep;
import org.vnav.lidar.internal.guard.Slack;
import org.vnav.lidar.internal.scan.Scan;

/** The last measured poses, from which a scan gets its place on the map. Not thread-safe. */
final class PoseHistory {
  /** Seconds that are kept. */
  private static final double KEPT = 3;

  /**
   * Radians per second by which the true rate of turn may pass those that are measured around it.
   */
  private static final double TURN_DOUBT = 1;

  /** Seconds between measurements beyond which that doubt grows in proportion. */
  private static final double USUAL_GAP = 0.05;

  /** Metres and radians that are rounding, or that an ideal plant's odometry may jitter by. */
  private static final double JITTER = 0.02;

  /** A scan with the pose that it is drawn from. */
  record Placed(ScanSweep sweep, Pose pose, double time) {}

  private record Sample(double time, Pose pose, double turnRate) {}

  private final ScanErrors errors;
  private final List<Sample> samples = new ArrayList<>();

  PoseHistory(ScanErrors errors) {
    this.errors = errors;
  }

  /**
   * Adds a measurement. Returns false if it cannot follow from the last, and forgets the others.
   */
  boolean add(double time, Pose pose, double turnRate) {
    Sample next = new Sample(time, pose, Math.abs(turnRate));
    Sample last = samples.isEmpty() ? null : samples.get(samples.size() - 1);
    if (last != null && time <= last.time && time > last.time - 1) {
      return true;
    }
    boolean follows = last != null && time > last.time && isNear(last, next);
    if (!follows) {
      samples.clear();
    }
    samples.add(next);
    // One sample before what is kept still bounds the time after it.
    while (samples.size() > 1 && samples.get(1).time < time - KEPT) {
      samples.remove(0);
    }
    return follows;
  }

  private boolean isNear(Sample a, Sample b) {
    double seconds = b.time - a.time;
    Slack apart = apart(a.pose, b.pose);
    return apart.metres() <= 2 * errors.pose().metres() + errors.speed() * seconds + JITTER
        && apart.radians()
            <= 2 * errors.pose().radians() + turnBound(List.of(a, b)) * seconds + JITTER;
  }

  private double turnBound(List<Sample> around) {
    double measured = around.stream().mapToDouble(Sample::turnRate).max().orElseThrow();
    double gap = USUAL_GAP;
    for (int k = 1; k < around.size(); k++) {
      gap = Math.max(gap, around.get(k).time - around.get(k - 1).time);
    }
    return Math.min(errors.turnRate(), measured + TURN_DOUBT * gap / USUAL_GAP);
  }

  private static Slack apart(Pose a, Pose b) {
    return new Slack(
        Planar.length(a.x() - b.x(), a.y() - b.y()), Math.abs(Planar.wrap(a.angle() - b.angle())));
  }

  /** Whether there is a measurement from a time or later. */
  boolean reaches(double time) {
    return !samples.isEmpty() && samples.get(samples.size() - 1).time >= time;
  }

  /**
   * Places a scan that began at a time; empty unless there are measurements on both sides of it.
   */
  Optional<Placed> place(Scan scan, double start) {
    double end = start + scan.duration();
    if (!reaches(end) || samples.get(0).time > start) {
      return Optional.empty();
    }
    int first = samples.size() - 1;
    while (samples.get(first).time > start) {
      first--;
    }
    int last = first;
    while (samples.get(last).time < end) {
      last++;
    }
    List<Sample> around = samples.subList(first, last + 1);
    double middle = (start + end) / 2;
    Pose pose =
        Collections.min(around, Comparator.comparingDouble(s -> Math.abs(s.time - middle))).pose;
    Slack rate = new Slack(errors.speed(), turnBound(around));
    double metres = 0;
    double radians = 0;
    for (int k = 0; k < around.size(); k++) {
      // Each measurement answers for the times of the scan to which it is the nearest.
      Sample sample = around.get(k);
      double from = k == 0 ? start : Math.max(start, (around.get(k - 1).time + sample.time) / 2);
      double to =
          k == around.size() - 1 ? end : Math.min(end, (sample.time + around.get(k + 1).time) / 2);
      if (from <= to) {
        double seconds = Math.max(sample.time - from, to - sample.time);
        Slack apart = apart(pose, sample.pose);
        metres = Math.max(metres, apart.metres() + rate.metres() * seconds);
        radians = Math.max(radians, apart.radians() + rate.radians() * seconds);
      }
    }
    return Optional.of(
        new Placed(
            new ScanSweep(scan, new Slack(metres, radians).plus(errors.pose()), rate),
            pose,
            middle));
  }
}
