package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.geometry.Shape;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** A world with what a method adds to it: all that a robot is judged against. Immutable. */
public final class Scene {
  private final World world;
  private final List<Mover> movers;
  private final List<Corridor> corridors;
  private final List<Outline> solids;
  private final boolean walled;

  private Scene(
      World world,
      List<Mover> movers,
      List<Corridor> corridors,
      List<Outline> solids,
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
    Map<String, Shape> fixed = new LinkedHashMap<>();
    for (Obstacle obstacle : world.obstacles()) {
      if (obstacle.moves()) {
        movers.add(new Scheduled(obstacle));
      } else {
        fixed.put(obstacle.name(), obstacle.shape());
      }
    }
    List<Outline> solids = new ArrayList<>();
    if (!fixed.isEmpty()) {
      solids.add(Outline.ofShapes(fixed));
    }
    world.map().ifPresent(map -> solids.add(Outline.ofMap(map)));
    return new Scene(world, movers, List.of(), solids, true);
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

  List<Outline> solids() {
    return solids;
  }
}
