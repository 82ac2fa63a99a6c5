package org.vnav.core.internal.change;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.judge.Intermittent;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** What the judge makes of changes: each holds from its own time, whenever a robot learns of it. */
public final class ChangedScene {
  private ChangedScene() {}

  /** An obstacle that stands for a while. As a mover, it shows in reports when it is there. */
  private record Visitor(String name, Shape shape, double appears, double leaves)
      implements Intermittent {}

  /** A scene after some changes, which are in order of time. */
  public static Scene of(Scene before, List<Input.WorldChange> changes) {
    Scene scene = before;
    List<Mover> visitors = new ArrayList<>();
    Map<Obstacle, Double> since = new LinkedHashMap<>();
    for (Input.WorldChange change : changes) {
      double time = change.time();
      if (!(change instanceof Input.StillObstacles told)) {
        scene = scene.withMapFrom(time, ((Input.NewMap) change).map());
      } else if (told.source().equals(Input.StillObstacles.WORLD_FILE)) {
        scene = scene.withFixedFrom(time, withUnknown(told.obstacles(), scene.world()));
      } else if (told.source().equals(Input.StillObstacles.LASTING)) {
        Map<Obstacle, Double> staying = new LinkedHashMap<>();
        for (Obstacle obstacle : told.obstacles()) {
          staying.put(obstacle, since.getOrDefault(obstacle, time));
        }
        since.keySet().removeAll(staying.keySet());
        visitors.addAll(visitors(since, time));
        since = staying;
      } else {
        scene = scene.withLayerFrom(time, told.source(), told.obstacles());
      }
    }
    visitors.addAll(visitors(since, Double.POSITIVE_INFINITY));
    return scene.withMovers(visitors);
  }

  /** No edit of the world file moves the obstacles that only a lidar finds. */
  private static List<Obstacle> withUnknown(List<Obstacle> known, World world) {
    Stream<Obstacle> unknown =
        world.extension(UnknownObstacles.class).stream().flatMap(all -> all.obstacles().stream());
    return Stream.concat(known.stream(), unknown.filter(each -> !each.moves())).toList();
  }

  private static List<Visitor> visitors(Map<Obstacle, Double> since, double until) {
    return since.entrySet().stream()
        .map(
            each ->
                new Visitor(each.getKey().name(), each.getKey().shape(), each.getValue(), until))
        .toList();
  }
}
