package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.recording.internal.input.Sample;

/** Replaces the velocities of samples by the slope of their positions over a centred window. */
final class Velocities {
  /** Seconds to either side. */
  static final double REACH = 0.25;

  private static final int MOST_TO_A_SIDE = 250;

  private final Supplier<@Nullable Sample> source;
  private final double gap;
  private final List<Sample> window = new ArrayList<>();
  private int current = -1;

  /** No slope is taken across more than {@code gap} seconds without a sample. */
  Velocities(Supplier<@Nullable Sample> source, double gap) {
    this.source = source;
    this.gap = gap;
  }

  @Nullable Sample next() {
    if (!has(++current)) {
      return null;
    }
    Sample now = window.get(current);
    int first = current;
    while (first > 0 && joined(first - 1) && now.since(window.get(first)) < REACH) {
      first--;
    }
    int last = current;
    while (last - current < MOST_TO_A_SIDE && joined(last) && window.get(last).since(now) < REACH) {
      last++;
    }
    State from = window.get(first).state();
    State to = window.get(last).state();
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    for (Sample each : window.subList(first + 1, last + 1)) {
      dx -= each.shiftX();
      dy -= each.shiftY();
    }
    double seconds = window.get(last).since(window.get(first));
    State state = new State().set(now.state());
    state.vx = seconds > 0 ? dx / seconds : 0;
    state.vy = seconds > 0 ? dy / seconds : 0;
    int done = Math.max(first, current - MOST_TO_A_SIDE);
    window.subList(0, done).clear();
    current -= done;
    return new Sample(now.lap(), now.stamp(), now.time(), state, now.shiftX(), now.shiftY());
  }

  /** Whether the sample after this one is there and follows it with no break. */
  private boolean joined(int index) {
    return has(index + 1)
        && window.get(index + 1).lap() == window.get(index).lap()
        && window.get(index + 1).since(window.get(index)) <= gap;
  }

  private boolean has(int index) {
    if (index == window.size()) {
      Sample more = source.get();
      if (more != null) {
        window.add(more);
      }
    }
    return index < window.size();
  }
}
