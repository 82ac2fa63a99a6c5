package org.vnav.ros.internal.node;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A clean stop on SIGINT and SIGTERM. */
public final class Signals {
  private static final int PATIENCE_SECONDS = 4;

  private Signals() {}

  /**
   * Runs {@code work} on this thread. A signal calls {@code stop}, which must make the work return;
   * the process then ends with code 0, as a ROS node does.
   */
  public static void runUntilSignal(Runnable work, Runnable stop) {
    CountDownLatch done = new CountDownLatch(1);
    Thread hook = new Thread(() -> stopAndHalt(stop, done), "signal");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      work.run();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException signalled) {
        done.countDown();
      }
    }
  }

  private static void stopAndHalt(Runnable stop, CountDownLatch done) {
    stop.run();
    try {
      if (done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
