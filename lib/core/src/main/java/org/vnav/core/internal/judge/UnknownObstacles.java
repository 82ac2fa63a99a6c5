package org.vnav.core.internal.judge;

import java.util.List;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * The obstacles with {@code known: false}. They are simulated and judged, but only a lidar finds
 * them, so they are not among {@link World#obstacles}, where a solver or a policy would see them.
 */
public record UnknownObstacles(List<Obstacle> obstacles) implements World.Extension {
  /** A world as it truly is: with its unknown obstacles after the others. */
  public static World revealed(World world) {
    List<Obstacle> hidden =
        world.extension(UnknownObstacles.class).stream()
            .flatMap(block -> block.obstacles.stream())
            .filter(obstacle -> !world.obstacles().contains(obstacle))
            .toList();
    if (hidden.isEmpty()) {
      return world;
    }
    World.Builder whole = world.toBuilder();
    hidden.forEach(whole::obstacle);
    return whole.build();
  }

  @Override
  public String key() {
    return "known";
  }

  @Override
  public boolean affectsKernel() {
    return false;
  }
}
