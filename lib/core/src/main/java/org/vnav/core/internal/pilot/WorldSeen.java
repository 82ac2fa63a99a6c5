package org.vnav.core.internal.pilot;

import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.World;

/** Notices that a kernel has been swapped for that of a changed world, which voids every plan. */
final class WorldSeen {
  private final Kernel kernel;
  private World seen;

  WorldSeen(Kernel kernel) {
    this.kernel = kernel;
    seen = kernel.world();
  }

  /** Whether that has happened since the last call. */
  @SuppressWarnings("ReferenceEquality") // A world is a new object whenever it changes.
  boolean hasChanged() {
    World before = seen;
    seen = kernel.world();
    return seen != before;
  }
}
