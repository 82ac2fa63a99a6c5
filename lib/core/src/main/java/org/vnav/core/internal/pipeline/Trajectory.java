package org.vnav.core.internal.pipeline;

import org.vnav.core.geometry.Vec2;

/**
 * A motion with its backup, as any guard can read it. A guard of trajectories serves every platform
 * whose motions are these.
 */
public interface Trajectory {
  /** Scenario seconds. */
  double start();

  double end();

  /** The robot's centre at a time from the start to the end. */
  Vec2 positionAt(double time);

  /** Metres by which the true centre may be off that, while the platform keeps its bounds. */
  double deviation();

  /** A bound on the speed of {@link #positionAt}, in m/s, so that samples can cover the path. */
  double topSpeed();

  /**
   * Whether the robot stays at the end for ever; until the end it may move within the deviation. If
   * not, nothing is said of what follows.
   */
  boolean endsAtRest();
}
