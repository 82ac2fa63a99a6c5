package org.vnav.core.internal.schedule;

import org.vnav.core.world.World;

/**
 * Marks a world whose movers share one plain cycle and one observed phase, however far apart they
 * are. A recording that names no revision implies it.
 */
public record MoversInStep() implements World.Extension {
  public static boolean holdsIn(World world) {
    return world.extension(MoversInStep.class).isPresent();
  }

  @Override
  public String key() {
    return "movers_in_step";
  }

  @Override
  public boolean affectsKernel() {
    return false;
  }
}
