package org.vnav.scenario.internal.gazebo;

import org.vnav.ros.internal.node.Node;

/** Thins Gazebo's joint states, one for each step of physics, to the first of each period. */
final class Sampler {
  private final long epoch;
  private final long period;
  private long last = -1;

  Sampler(Node node, double seconds) {
    epoch = node.epochNanos();
    period = Math.max(1, Math.round(seconds * 1e9));
  }

  /** Nothing is taken before scenario time 0. */
  boolean takes(long stamp) {
    long index = Math.floorDiv(stamp - epoch, period);
    boolean fresh = index >= 0 && index != last;
    last = index;
    return fresh;
  }
}
