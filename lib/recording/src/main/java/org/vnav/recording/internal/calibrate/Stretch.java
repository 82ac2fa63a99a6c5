package org.vnav.recording.internal.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.vnav.recording.internal.input.Feed;
import org.vnav.recording.internal.input.Sample;
import org.vnav.recording.internal.input.Samples;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;

/** One axis of an unbroken stretch of samples and commands. Times are seconds from its start. */
final class Stretch {
  /** Seconds of latency that can be found. So much of each stretch's start has no known command. */
  static final double LONGEST_LATENCY = 0.4;

  /** Seconds after which a command that no other follows is no longer taken as held. */
  private static final double HELD = 1;

  private static final int MOST = 20_000;

  final double[] time;
  final double[] position;
  final double[] velocity;

  /** The first sample from which the acting command is known at every latency. */
  final int first;

  private final double[] stamps;
  private final double[] commands;

  /** Up to each stamp: the integral of the command, and the sum of its squared jumps. */
  private final double[] integral;

  private final double[] jumps;

  private Stretch(List<Sample> samples, List<Feed.Entry<AccelStamped>> given, boolean x) {
    long origin = samples.get(0).stamp();
    time = samples.stream().mapToDouble(s -> (s.stamp() - origin) / 1e9).toArray();
    position = samples.stream().mapToDouble(s -> x ? s.state().x : s.state().y).toArray();
    velocity = samples.stream().mapToDouble(s -> x ? s.state().vx : s.state().vy).toArray();
    stamps = given.stream().mapToDouble(c -> (c.stamp() - origin) / 1e9).toArray();
    commands =
        given.stream()
            .map(c -> c.value().accel().linear())
            .mapToDouble(a -> x ? a.x() : a.y())
            .toArray();
    integral = new double[stamps.length];
    jumps = new double[stamps.length];
    for (int k = 1; k < stamps.length; k++) {
      integral[k] = integral[k - 1] + commands[k - 1] * (stamps[k] - stamps[k - 1]);
      jumps[k] = jumps[k - 1] + Math.pow(commands[k] - commands[k - 1], 2);
    }
    first = sampleAt(stamps[0] + LONGEST_LATENCY);
  }

  /**
   * Cuts a recording into stretches of bounded length, at every gap in either stream. Returns the
   * number of gaps in the odometry.
   */
  static long each(Samples samples, Feed<AccelStamped> feed, double gap, Consumer<Stretch> visit) {
    long gaps = 0;
    List<Sample> run = new ArrayList<>();
    List<Feed.Entry<AccelStamped>> given = new ArrayList<>();
    for (Sample now = samples.next(); now != null; now = samples.next()) {
      Sample before = run.isEmpty() ? null : run.get(run.size() - 1);
      if (before != null && now.stamp() == before.stamp()) {
        continue;
      }
      if (before != null
          && (now.lap() != before.lap()
              || now.stamp() < before.stamp()
              || now.since(before) > gap
              || given.isEmpty()
              || now.stamp() - given.get(given.size() - 1).stamp() > HELD * 1e9
              || run.size() + given.size() > MOST)) {
        gaps += now.since(before) > gap ? 1 : 0;
        emit(run, given, visit);
      }
      run.add(now);
      for (var due = feed.nextUpTo(now.lap(), now.stamp());
          due != null;
          due = feed.nextUpTo(now.lap(), now.stamp())) {
        Vector3 a = due.value().accel().linear();
        boolean recent = due.lap() == now.lap() && now.stamp() - due.stamp() <= 2 * HELD * 1e9;
        boolean rising = given.isEmpty() || due.stamp() > given.get(given.size() - 1).stamp();
        if (recent && rising && Math.abs(a.x()) + Math.abs(a.y()) < 1e6) {
          given.add(due);
        }
      }
    }
    emit(run, given, visit);
    return gaps;
  }

  private static void emit(
      List<Sample> run, List<Feed.Entry<AccelStamped>> given, Consumer<Stretch> visit) {
    if (!run.isEmpty() && !given.isEmpty()) {
      visit.accept(new Stretch(run, given, true));
      visit.accept(new Stretch(run, given, false));
    }
    run.clear();
    given.clear();
  }

  int size() {
    return time.length;
  }

  /** The first sample at or after a time; {@link #size} if there is none. */
  int sampleAt(double seconds) {
    int found = Arrays.binarySearch(time, seconds);
    return found >= 0 ? found : -found - 1;
  }

  /** At each sample, the velocity that commands acting after a latency leave unexplained. */
  double[] residual(double latency) {
    double[] residual = new double[size()];
    int held = 0;
    for (int k = first; k < size(); k++) {
      double then = time[k] - latency;
      while (held + 1 < stamps.length && stamps[held + 1] <= then) {
        held++;
      }
      // r(t) = v(t) − ∫ u(s − τ) ds = ∫ w ds + noise
      residual[k] = velocity[k] - integral[held] - commands[held] * (then - stamps[held]);
    }
    return residual;
  }

  /** The sum of the squared jumps of the commands stamped between two times, in (m/s²)². */
  double jumps(double from, double to) {
    return jumps[commandAt(to)] - jumps[commandAt(from)];
  }

  private int commandAt(double seconds) {
    int found = Arrays.binarySearch(stamps, seconds);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  double largestCommand() {
    return Arrays.stream(commands).map(Math::abs).max().orElse(0);
  }
}
