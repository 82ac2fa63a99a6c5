package org.vnav.ros.internal.node;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Threads for what must not hold up a node's commands, and must not keep its process alive. */
public final class Daemons {
  private Daemons() {}

  /** An executor with one such thread. */
  public static ExecutorService executor(String name) {
    return Executors.newSingleThreadExecutor(
        work -> {
          Thread thread = new Thread(work, name);
          thread.setDaemon(true);
          return thread;
        });
  }
}
