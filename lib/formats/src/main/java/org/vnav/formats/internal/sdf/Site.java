package org.vnav.formats.internal.sdf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Omission;
import org.vnav.formats.internal.mesh.Areas;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.xml.XmlElement;

/** What an import finds: obstacles with names of their own, what it leaves out, and its remarks. */
public final class Site {
  /** Metres of bounds around the obstacles. */
  private static final double BORDER = 1;

  private static final int MOST_NAMED = 3;

  final Omissions omissions = new Omissions();
  private final List<Obstacle> obstacles = new ArrayList<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, Set<String>> notes = new LinkedHashMap<>();
  private final Map<String, Geometry> doorways = new LinkedHashMap<>();
  private @Nullable Box fixedBounds;

  Site() {}

  void add(String name, List<? extends Shape> shapes, Motion motion) {
    String usual = Words.printable(name);
    for (Shape shape : shapes) {
      String unique = usual;
      while (!names.add(unique)) {
        unique = usual + "_" + (copies.merge(usual, 1, Integer::sum) + 1);
      }
      obstacles.add(new Obstacle(unique, shape, motion));
    }
  }

  boolean hasDoorway(String name) {
    return doorways.containsKey(name);
  }

  /** Adds to what the leaves of a door can block, which is kept convex. */
  void widenDoorway(String name, List<Shape> shapes) {
    for (Shape shape : shapes) {
      doorways.merge(
          name,
          Areas.area(shape).convexHull(),
          (one, other) -> Jts.FACTORY.buildGeometry(List.of(one, other)).convexHull());
    }
  }

  /** The doors that open on request, with their least times in seconds. */
  public List<Door> doors(double staysOpen, double closingDelay) {
    List<Door> doors = new ArrayList<>();
    doorways.forEach(
        (name, area) ->
            doors.add(
                new Door(
                    name,
                    Areas.polygons(area).get(0),
                    staysOpen,
                    closingDelay,
                    Door.Simulated.USUAL)));
    return doors;
  }

  void omit(XmlElement element, String what, String why) {
    omissions.add(element, what, why);
  }

  /** Says something of one thing. The things of which the same is said share a remark. */
  void note(String said, String name) {
    notes.computeIfAbsent(said, first -> new LinkedHashSet<>()).add(name);
  }

  /** Makes an obstacle of all that is within the bounds and not on an area. */
  void confine(String name, Geometry area) {
    Stream<Vec2> floor =
        Stream.of(area.getCoordinates()).map(corner -> new Vec2(corner.x, corner.y));
    fixedBounds = around(Stream.concat(floor, corners()));
    add(
        name,
        Areas.polygons(
            OverlayNGRobust.overlay(Areas.area(fixedBounds), area, OverlayNG.DIFFERENCE)),
        Motion.STILL);
  }

  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** What may be in the robot's way and is not among the obstacles. */
  public List<Omission> omissions() {
    return omissions.all();
  }

  /** One short line for each kind. */
  public List<String> remarks() {
    return notes.entrySet().stream()
        .map(note -> note.getKey() + ": " + some(note.getValue()))
        .toList();
  }

  private static String some(Set<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  /** Whole metres around the obstacles and their paths. */
  public Box bounds() {
    if (fixedBounds != null || obstacles.isEmpty()) {
      return Objects.requireNonNullElse(fixedBounds, Box.of(-5, -5, 5, 5));
    }
    return around(corners());
  }

  private Stream<Vec2> corners() {
    return obstacles.stream().flatMap(Site::extents).flatMap(box -> box.corners().stream());
  }

  private static Box around(Stream<Vec2> points) {
    Box all = Box.around(points.toList()).grown(BORDER);
    return Box.of(
        Math.floor(all.min().x()),
        Math.floor(all.min().y()),
        Math.ceil(all.max().x()),
        Math.ceil(all.max().y()));
  }

  private static Stream<Box> extents(Obstacle obstacle) {
    if (obstacle.motion() instanceof Motion.Rotation turn) {
      return Stream.of(new Disc(turn.center(), obstacle.shape().reachFrom(turn.center())).extent());
    }
    return obstacle.motion() instanceof Motion.Waypoints path
        ? path.points().stream().map(point -> obstacle.shapeAt(point.time()).extent())
        : Stream.of(obstacle.shape().extent());
  }
}
