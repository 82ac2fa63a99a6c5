package org.vnav.core.internal.change;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.World;

/** What stands still in a world: its map, and the obstacles that each source has told of. */
public record StillLayout(@Nullable OccupancyMap map, Map<String, List<Obstacle>> bySource) {
  /** That of a world as it was read. */
  public static StillLayout of(World world) {
    List<Obstacle> fixed = world.obstacles().stream().filter(each -> !each.moves()).toList();
    return new StillLayout(
        world.map().orElse(null), Map.of(Input.StillObstacles.WORLD_FILE, fixed));
  }

  /**
   * The first key in which two worlds differ, besides the map and the fixed obstacles. A reserve
   * may differ with those, since one that is left to vnav is chosen for the passages.
   */
  public static Optional<String> differenceBesides(World one, World other) {
    World.Builder alike = of(other).in(one).toBuilder();
    if (!of(one).equals(of(other)) && other.tracking().isPresent()) {
      double reserve = other.tracking().get().reserve();
      one.tracking()
          .filter(own -> own.command() == other.tracking().get().command())
          .ifPresent(own -> alike.tracking(own.withReserve(reserve)));
    }
    return alike.build().differenceFrom(of(other).in(other));
  }

  /** The changes that lead here from the layout of an earlier edition of a world. */
  public List<Input.WorldChange> editsSince(StillLayout earlier, double time) {
    List<Input.WorldChange> edits = new ArrayList<>();
    if (!Objects.equals(map, earlier.map)) {
      edits.add(new Input.NewMap(time, map));
    }
    if (!bySource.equals(earlier.bySource)) {
      String file = Input.StillObstacles.WORLD_FILE;
      edits.add(new Input.StillObstacles(time, file, from(file)));
    }
    return edits;
  }

  /** The layout after a change. */
  public StillLayout after(Input.WorldChange change) {
    if (change instanceof Input.StillObstacles told) {
      Map<String, List<Obstacle>> all = new TreeMap<>(bySource);
      all.put(told.source(), told.obstacles());
      all.values().removeIf(List::isEmpty);
      all.putIfAbsent(Input.StillObstacles.WORLD_FILE, List.of());
      return new StillLayout(map, all);
    }
    return new StillLayout(((Input.NewMap) change).map(), bySource);
  }

  private List<Obstacle> from(String source) {
    return bySource.getOrDefault(source, List.of());
  }

  /** A world with this layout in place of its own. Names that clash get a number. */
  public World in(World world) {
    World.Builder builder = World.builder(world.bounds(), world.robot()).map(map);
    Set<String> names = new HashSet<>();
    List<Obstacle> all = new ArrayList<>(from(Input.StillObstacles.WORLD_FILE));
    all.addAll(world.movers());
    bySource.forEach(
        (source, obstacles) ->
            all.addAll(source.equals(Input.StillObstacles.WORLD_FILE) ? List.of() : obstacles));
    for (Obstacle obstacle : all) {
      String name = obstacle.name();
      while (!names.add(name)) {
        name += "_" + names.size();
      }
      builder.obstacle(new Obstacle(name, obstacle.shape(), obstacle.motion()));
    }
    world.step().ifPresent(builder::step);
    world.rules().forEach(builder::rule);
    world.omissions().forEach(builder::omission);
    world.extensions(World.Extension.class).forEach(builder::extension);
    return builder
        .mission(world.mission().orElse(null))
        .tracking(world.tracking().orElse(null))
        .build();
  }

  /** Whether it blocks anything in an area that an earlier layout left free. It may err on yes. */
  boolean addsTo(StillLayout earlier, Box area) {
    for (Map.Entry<String, List<Obstacle>> source : bySource.entrySet()) {
      Set<Shape> before =
          earlier.from(source.getKey()).stream().map(Obstacle::shape).collect(Collectors.toSet());
      if (source.getValue().stream()
          .map(Obstacle::shape)
          .anyMatch(shape -> shape.extent().overlaps(area) && !before.contains(shape))) {
        return true;
      }
    }
    return map != null && (earlier.map == null || blocksMore(map, earlier.map, area));
  }

  private static boolean blocksMore(OccupancyMap map, OccupancyMap earlier, Box area) {
    if (map.resolution() != earlier.resolution() || !map.origin().equals(earlier.origin())) {
      return true;
    }
    Box local = area.moved(map.origin().inverse()).extent();
    double cell = map.resolution();
    double lastColumn = Math.min(earlier.width() - 1, local.max().x() / cell);
    double lastRow = Math.min(earlier.height() - 1, local.max().y() / cell);
    for (int row = (int) Math.max(0, local.min().y() / cell); row <= lastRow; row++) {
      for (int column = (int) Math.max(0, local.min().x() / cell); column <= lastColumn; column++) {
        if (map.blocked(column, row) && !earlier.blocked(column, row)) {
          return true;
        }
      }
    }
    return false;
  }
}
