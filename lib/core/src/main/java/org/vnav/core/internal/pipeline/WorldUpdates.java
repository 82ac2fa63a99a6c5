package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.Optional;
import org.vnav.core.world.Obstacle;

/** How a platform keeps its kernel up with a world that changes. For the pipeline's thread. */
public interface WorldUpdates {
  /**
   * Does what an {@link Input.StillObstacles} does, for a stage that finds obstacles itself. They
   * must follow from the inputs alone, since the call is not recorded.
   */
  void setObstacles(String source, List<Obstacle> obstacles);

  /**
   * The computation of a kernel, if one is due and has not been handed out. Run it on any thread,
   * and then give the pipeline {@link Input.KernelReady}. There is none where {@link Planning#lead}
   * is 0, since time then stands still while the pipeline computes.
   */
  Optional<Runnable> takeWork();
}
