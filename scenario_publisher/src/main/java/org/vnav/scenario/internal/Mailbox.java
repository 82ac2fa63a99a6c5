package org.vnav.scenario.internal;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;

/**
 * Hands commands from the node's thread to the plant's. Deadlines are on {@code System.nanoTime}.
 */
final class Mailbox {
  private @Nullable AccelStamped latest;
  private boolean closed;

  synchronized void put(AccelStamped command) {
    latest = command;
    notifyAll();
  }

  synchronized @Nullable AccelStamped latest() {
    return latest;
  }

  /** Waits for a command with this stamp, and tells whether it came. */
  synchronized boolean awaitAnswer(long stamp, long deadline) {
    return await(() -> latest != null && latest.header().stamp().nanos() == stamp, deadline);
  }

  synchronized void sleepUntil(long deadline) {
    await(() -> false, deadline);
  }

  /** Ends all waiting, for good. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  synchronized boolean isClosed() {
    return closed;
  }

  private synchronized boolean await(BooleanSupplier condition, long deadline) {
    while (!condition.getAsBoolean()) {
      long left = deadline - System.nanoTime();
      if (closed || left <= 0) {
        return false;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        closed = true;
      }
    }
    return true;
  }
}
