package org.vnav.benchmarks.internal.gazebo;

import java.util.List;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import org.vnav.core.control.State;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.text.Json;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;

/**
 * Measures latency and disturbance together. In each step of physics the change of velocity shows
 * which command acted on each axis, and that command bears the stamp of its odometry.
 */
final class Actuation {
  /** Metres per second squared within which a command explains a step. */
  private static final double MATCH = 1e-6;

  /** Steps that count as the start, where a cold navigator would be late: 2 s. */
  private static final int START = 400;

  private static final long LONGEST_NANOS = 1_000_000_000;

  private final NavigableMap<Long, AccelStamped> commands;
  private final double limit;
  private double disturbance;

  Actuation(Bag bag, double maxAcceleration) {
    commands = Truth.read(bag, "cmd_accel", AccelStamped.class, m -> m.header().stamp().nanos());
    limit = maxAcceleration;
  }

  /** Adds the figures. The latency is the age of the acting command, less one {@code period}. */
  void measure(Truth truth, List<Long> stamps, double period, Json figures) {
    long step = step(stamps);
    DoubleStream.Builder ages = DoubleStream.builder();
    boolean begun = false;
    for (int k = 1; k < stamps.size(); k++) {
      long from = stamps.get(k - 1);
      if (stamps.get(k) - from == step) {
        State before = truth.robot(from);
        State after = truth.robot(from + step);
        long acting =
            Math.min(
                acting(from, 0, (after.vx - before.vx) / (step / 1e9)),
                acting(from, 1, (after.vy - before.vy) / (step / 1e9)));
        begun |= acting != Long.MIN_VALUE;
        if (!begun) {
          disturbance = 0; // The first command is still on its way.
        }
        long since =
            acting != Long.MIN_VALUE ? acting : begun ? from - LONGEST_NANOS : stamps.get(0);
        ages.add((from + step - since) / 1e9 - period);
      }
    }
    putLatency(ages.build(), figures);
    figures.put("disturbance", disturbance);
  }

  /** Nanoseconds of one step of physics. */
  static long step(List<Long> stamps) {
    long step = Long.MAX_VALUE;
    for (int k = 1; k < stamps.size(); k++) {
      step = Math.min(step, stamps.get(k) - stamps.get(k - 1));
    }
    return step;
  }

  static void putLatency(DoubleStream ages, Json figures) {
    double[] all = ages.toArray();
    double[] sorted = DoubleStream.of(all).sorted().toArray();
    if (sorted.length > 0) {
      figures
          .put("latency_at_start", DoubleStream.of(all).limit(START).max().orElseThrow())
          .put("latency_99", sorted[sorted.length * 99 / 100])
          .put("latency", sorted[sorted.length - 1]);
    }
  }

  /** The stamp of the newest command that explains an acceleration, or the least long. */
  private long acting(long time, int axis, double acceleration) {
    double nearest = Math.abs(acceleration);
    for (var entry :
        commands.subMap(time - LONGEST_NANOS, true, time, true).descendingMap().entrySet()) {
      var linear = entry.getValue().accel().linear();
      double asked = Math.max(-limit, Math.min(limit, axis == 0 ? linear.x() : linear.y()));
      double miss = Math.abs(asked - acceleration);
      if (miss <= MATCH) {
        disturbance = Math.max(disturbance, miss);
        return entry.getKey();
      }
      nearest = Math.min(nearest, miss);
    }
    disturbance = Math.max(disturbance, nearest);
    return Long.MIN_VALUE;
  }
}
