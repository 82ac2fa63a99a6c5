package org.vnav.core.internal.model;

import org.vnav.core.world.World;

/**
 * Reads a top-level key that worlds of any robot model may have. To add one, list a public class
 * with a public constructor in {@code META-INF/services/org.vnav.core.internal.model.WorldBlock}.
 */
public interface WorldBlock {
  String key();

  /**
   * Reads the key's value, to be had later from {@link World#extension}.
   *
   * @param world the rest of the world
   */
  World.Extension read(Section block, World world);
}
