package org.vnav.core.internal.passage;

import java.util.List;
import java.util.stream.Stream;
import org.vnav.core.geometry.Shape;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** The kinds of fixed thing that a robot keeps off, from the hardest to remove to the easiest. */
public enum Barrier {
  WALL,
  KEEP_OUT,
  UNKNOWN;

  /**
   * The kind of a fixed obstacle. Those of a keep-out mask are known by the names that they get.
   */
  public static Barrier of(Obstacle obstacle) {
    return obstacle.name().matches("keepout_\\d+") ? KEEP_OUT : WALL;
  }

  /** The world's shapes of this kind. Together the kinds cover {@link World#fixedShapes}. */
  public List<Shape> shapes(World world) {
    Stream<Shape> listed =
        world.obstacles().stream().filter(o -> !o.moves() && of(o) == this).map(Obstacle::shape);
    return Stream.concat(mapShapes(world).stream(), listed).toList();
  }

  /** The world's fixed shapes that a lidar's beams may end at: all but the keep-out zones. */
  public static List<Shape> reflecting(World world) {
    return Stream.concat(
            world.mapBlocks().stream(),
            world.obstacles().stream()
                .filter(o -> !o.moves() && of(o) == WALL)
                .map(Obstacle::shape))
        .toList();
  }

  /** Those of them that are the map's. */
  public List<Shape> mapShapes(World world) {
    return world
        .map()
        .filter(map -> this != KEEP_OUT)
        .map(map -> this == WALL ? map.knownBlocks(world.bounds()) : map.unknownBlocks())
        .orElse(List.of());
  }
}
