package org.vnav.core.internal.method;

import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.world.World;

/**
 * A block of a world with something that the judge must see, and that no kernel is computed for.
 */
public interface SimulatedBlock extends World.Extension {
  /** A scene with all that the block alone says of it. */
  Scene judged(Scene scene);

  /** An environment with the block's part in one run. */
  default Environment simulated(Environment plain, Setup setup) {
    return plain.withScene(judged(plain.scene()));
  }

  /** The scenario time of the last thing that it does only once. */
  default double settlesAt() {
    return 0;
  }

  @Override
  default boolean affectsKernel() {
    return false;
  }
}
