package org.vnav.ros.internal.rcljava.binding;

import java.util.concurrent.TimeUnit;
import org.ros2.rcljava.executors.AnyExecutable;
import org.ros2.rcljava.executors.BaseExecutor;
import org.ros2.rcljava.node.Node;
import org.ros2.rcljava.timer.WallTimer;

/** An executor for one node that another thread can wake. */
final class WaitSet extends BaseExecutor {
  /** rcljava has no guard conditions, but each timer has one, which its reset triggers. */
  private final WallTimer bell;

  WaitSet(Node node) {
    bell = node.createWallTimer(1, TimeUnit.DAYS, () -> {});
    addNode(() -> node);
  }

  /** Waits, takes one message from each source that has any, and says whether there was one. */
  boolean takeOneEach(long timeoutNanos) {
    waitForWork(timeoutNanos);
    boolean any = false;
    for (AnyExecutable next = getNextExecutable(); next != null; next = getNextExecutable()) {
      executeAnyExecutable(next);
      any = true;
    }
    return any;
  }

  void wake() {
    bell.reset();
  }
}
