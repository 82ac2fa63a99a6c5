package org.vnav.core.internal.journal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;

/** Changes of the world as lines of a journal. */
final class ChangeText {

  /** The first words of those lines. */
  static final Set<String> WORDS = Set.of("map", "still", "stills");

  private final List<Obstacle> obstacles = new ArrayList<>();

  /** A source's obstacles come ahead of its own line. */
  static void write(Input.WorldChange change, StringBuilder out) {
    if (change instanceof Input.StillObstacles told) {
      told.obstacles().forEach(obstacle -> write(obstacle, out));
      InputText.name(InputText.line(out, "stills", told.time()), told.source());
      return;
    }
    InputText.line(out, "map", change.time());
    OccupancyMap map = ((Input.NewMap) change).map();
    if (map != null) {
      Pose origin = map.origin();
      InputText.numbers(out, map.resolution(), origin.x(), origin.y(), origin.angle());
      out.append(' ').append(map.width()).append(' ').append(map.height());
      writeRuns(map, out);
    }
  }

  /** The cells at which a run of blocked ones begins or ends, each counted from the one before. */
  private static void writeRuns(OccupancyMap map, StringBuilder out) {
    int cells = map.width() * map.height();
    boolean inRun = false;
    for (int at = 0, last = 0; at <= cells; at++) {
      if (inRun != (at < cells && map.blocked(at % map.width(), at / map.width()))) {
        out.append(' ').append(at - last);
        last = at;
        inRun = !inRun;
      }
    }
  }

  /** The count of points, which tells the kind of shape, its rounding, the points and the name. */
  private static void write(Obstacle obstacle, StringBuilder out) {
    Shape shape = obstacle.shape();
    List<Vec2> points =
        shape instanceof Box box ? List.of(box.min(), box.max()) : Planar.corners(shape);
    out.append("\nstill ").append(points.size());
    InputText.numbers(out, Planar.rounding(shape));
    points.forEach(point -> InputText.numbers(out, point.x(), point.y()));
    InputText.name(out, obstacle.name());
  }

  /** The change that a line completes, if any. */
  Input.@Nullable WorldChange read(String[] words) {
    if (words[0].equals("still")) {
      obstacles.add(obstacle(words));
      return null;
    }
    double time = Double.parseDouble(words[1]);
    if (words[0].equals("map")) {
      return new Input.NewMap(time, words.length > 2 ? map(words) : null);
    }
    Input.WorldChange told = new Input.StillObstacles(time, InputText.name(words, 2), obstacles);
    obstacles.clear();
    return told;
  }

  private static Obstacle obstacle(String[] words) {
    int count = Integer.parseInt(words[1]);
    List<Vec2> points = IntStream.range(0, count).mapToObj(k -> point(words, 3 + 2 * k)).toList();
    Shape shape =
        switch (count) {
          case 1 -> new Disc(points.get(0), Double.parseDouble(words[2]));
          case 2 -> new Box(points.get(0), points.get(1));
          default -> Polygon.of(points);
        };
    return Obstacle.fixed(InputText.name(words, 3 + 2 * count), shape);
  }

  private static OccupancyMap map(String[] words) {
    BitSet blocked = new BitSet();
    for (int k = 8, at = 0; k < words.length; k += 2) {
      int from = at + Integer.parseInt(words[k]);
      at = from + Integer.parseInt(words[k + 1]);
      blocked.set(from, at);
    }
    Vec2 corner = point(words, 3);
    return new OccupancyMap(
        Integer.parseInt(words[6]),
        Integer.parseInt(words[7]),
        Double.parseDouble(words[2]),
        new Pose(corner.x(), corner.y(), Double.parseDouble(words[5])),
        blocked);
  }

  private static Vec2 point(String[] words, int index) {
    return new Vec2(Double.parseDouble(words[index]), Double.parseDouble(words[index + 1]));
  }
}
