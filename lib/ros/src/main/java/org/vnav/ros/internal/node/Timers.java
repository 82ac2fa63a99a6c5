package org.vnav.ros.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A node's timers, each on ROS time or on the steady clock. For the node's thread only. */
final class Timers {
  private static final class Timer {
    final long period;
    final LongSupplier clock;
    final boolean runsByItself;
    final Runnable action;
    long due;

    Timer(long period, LongSupplier clock, boolean runsByItself, Runnable action) {
      this.period = period;
      this.clock = clock;
      this.runsByItself = runsByItself;
      this.action = action;
      due = clock.getAsLong() + period;
    }
  }

  private final List<Timer> timers = new ArrayList<>();

  /** A clock that does not run by itself is moved by messages, which end a wait anyway. */
  void add(double seconds, LongSupplier clock, boolean runsByItself, Runnable action) {
    long period = Math.max(1, Math.round(Math.min(seconds, 1e9) * 1e9));
    timers.add(new Timer(period, clock, runsByItself, action));
  }

  /** Nanoseconds until the next is due, or {@code longest} if that is less. */
  long waitAtMost(long longest) {
    long wait = longest;
    for (Timer timer : timers) {
      if (timer.runsByItself) {
        wait = Math.min(wait, timer.due - timer.clock.getAsLong());
      }
    }
    return Math.max(0, wait);
  }

  /** Fires those that are due. It skips periods that were missed, and follows a clock's jumps. */
  void fire(Consumer<RuntimeException> failed) {
    // A timer may add timers.
    for (int k = 0; k < timers.size(); k++) {
      Timer timer = timers.get(k);
      long late = timer.clock.getAsLong() - timer.due;
      if (late >= 0 || late < -timer.period) {
        timer.due += (Math.floorDiv(late, timer.period) + 1) * timer.period;
        try {
          timer.action.run();
        } catch (RuntimeException e) {
          failed.accept(e);
        }
      }
    }
  }
}
