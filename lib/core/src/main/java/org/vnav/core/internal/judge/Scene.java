package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Shape;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** A world with what a method adds to it: all that a robot is judged against. Immutable. */
public final class Scene {
  private final World world;
  private final List<Mover> movers;
  private final List<Corridor> corridors;
  private final List<Standing> solids;
  private final boolean walled;

  private Scene(
      World world,
      List<Mover> movers,
      List<Corridor> corridors,
      List<Standing> solids,
      boolean walled) {
    this.world = world;
    this.movers = List.copyOf(movers);
    this.corridors = List.copyOf(corridors);
    this.solids = solids;
    this.walled = walled;
  }

  /** Indexes a world's fixed obstacles, known or not, and its map. */
  public static Scene of(World known) {
    World world = UnknownObstacles.revealed(known);
    List<Mover> movers = new ArrayList<>();
    List<Obstacle> fixed = new ArrayList<>();
    for (Obstacle obstacle : world.obstacles()) {
      if (obstacle.moves()) {
        movers.add(new Scheduled(obstacle));
      } else {
        fixed.add(obstacle);
      }
    }
    return new Scene(world, movers, List.of(), List.of(), true)
        .withFixedFrom(Double.NEGATIVE_INFINITY, fixed)
        .withMapFrom(Double.NEGATIVE_INFINITY, world.map().orElse(null));
  }

  /** This scene with another map, or with none, from a scenario time on. */
  public Scene withMapFrom(double time, @Nullable OccupancyMap map) {
    return replacing(Outline.MAP, time, map == null ? null : Outline.ofMap(map));
  }

  /** The same with others in place of the world's fixed obstacles. */
  public Scene withFixedFrom(double time, List<Obstacle> fixed) {
    return withLayerFrom(time, "", fixed);
  }

  /** The same with further still obstacles, in place of any that a layer of this name had. */
  public Scene withLayerFrom(double time, String layer, List<Obstacle> still) {
    Map<String, Shape> shapes = new LinkedHashMap<>();
    for (Obstacle obstacle : still) {
      if (shapes.put(obstacle.name(), obstacle.shape()) != null) {
        throw new IllegalArgumentException("two obstacles are named " + obstacle.name());
      }
    }
    return replacing(layer, time, still.isEmpty() ? null : Outline.ofShapes(shapes));
  }

  private Scene replacing(String layer, double time, @Nullable Outline outline) {
    List<Standing> all = new ArrayList<>(solids);
    all.replaceAll(
        each ->
            each.layer().equals(layer) && each.until() > time
                ? new Standing(layer, each.outline(), each.from(), time)
                : each);
    if (outline != null) {
      all.add(new Standing(layer, outline, time, Double.POSITIVE_INFINITY));
    }
    return new Scene(world, movers, corridors, all, walled);
  }

  /** This scene with obstacles that have no schedule in the world. */
  public Scene withMovers(List<? extends Mover> more) {
    List<Mover> all = new ArrayList<>(movers);
    all.addAll(more);
    return new Scene(world, all, corridors, solids, walled);
  }

  /** This scene with stand-ins, in order, for the world's moving obstacles. */
  public Scene withStandIns(List<? extends Mover> standIns) {
    List<Mover> all = new ArrayList<>(standIns);
    all.addAll(movers.subList(standIns.size(), movers.size()));
    return new Scene(world, all, corridors, solids, walled);
  }

  /** The observer or target of a rule. */
  Mover subject(Rule.Sight rule) {
    Obstacle subject = world.subject(rule);
    return subject.moves() ? movers.get(world.movers().indexOf(subject)) : new Scheduled(subject);
  }

  /** This scene with an obstacle that the world does not list. */
  public Scene withObstacle(Obstacle obstacle) {
    return withMovers(List.of(new Scheduled(obstacle)));
  }

  public Scene withCorridor(Corridor corridor) {
    List<Corridor> all = new ArrayList<>(corridors);
    all.add(corridor);
    return new Scene(world, movers, all, solids, walled);
  }

  /** This scene in open space, where the world's bounds only frame the picture. */
  public Scene withoutWalls() {
    return new Scene(world, movers, corridors, solids, false);
  }

  public boolean walled() {
    return walled;
  }

  public World world() {
    return world;
  }

  /** The world's moving obstacles, then the added ones. */
  public List<Mover> movers() {
    return movers;
  }

  /** The movers that the world has no schedule for. */
  public List<Mover> addedMovers() {
    return movers.subList(world.movers().size(), movers.size());
  }

  public List<Corridor> corridors() {
    return corridors;
  }

  List<Standing> solids() {
    return solids;
  }
}
