package org.vnav.core.internal.judge;

import org.vnav.core.geometry.Pose;

/** An obstacle that never moves, and is there only at times. */
public interface Intermittent extends Mover {
  @Override
  default Pose poseAt(double time) {
    return Pose.IDENTITY;
  }

  @Override
  default double speedBound(double from, double to) {
    return 0;
  }
}
