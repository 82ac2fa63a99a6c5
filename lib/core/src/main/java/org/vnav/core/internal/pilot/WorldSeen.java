package org.vnav.core.internal.pilot;

import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;

/**
 * Notices that a kernel has been swapped for that of a changed world or of other phases, which
 * voids every plan.
 */
final class WorldSeen {
  private final Kernel kernel;
  private TiledKernel seen;

  WorldSeen(Kernel kernel) {
    this.kernel = kernel;
    seen = TiledKernel.of(kernel);
  }

  /** Whether that has happened since the last call. */
  @SuppressWarnings("ReferenceEquality") // A kernel is a new object whenever it changes.
  boolean hasChanged() {
    TiledKernel before = seen;
    seen = TiledKernel.of(kernel);
    return seen != before;
  }
}
