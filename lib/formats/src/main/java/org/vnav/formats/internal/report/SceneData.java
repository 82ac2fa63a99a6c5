package org.vnav.formats.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Corridor;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.judge.Intermittent;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.passage.Barrier;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.formats.internal.text.Json;

/** A scene and its sketches as JSON for the page's script. Points are flat lists of x and y. */
final class SceneData {
  /** Poses that are stored for all movers without a schedule together. */
  private static final int MOST_POSES = 100_000;

  private SceneData() {}

  /** To a tenth of a millimetre, which keeps the page small. */
  static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }

  static double[] flat(List<Vec2> points) {
    double[] flat = new double[2 * points.size()];
    for (int k = 0; k < points.size(); k++) {
      flat[2 * k] = rounded(points.get(k).x());
      flat[2 * k + 1] = rounded(points.get(k).y());
    }
    return flat;
  }

  private static double[] outline(Shape shape) {
    return flat(Sketch.outline(shape));
  }

  /** The scene between two scenario times. */
  static Json of(Scene scene, double from, double to) {
    World world = scene.world();
    List<Json> obstacles = new ArrayList<>();
    world.obstacles().forEach(obstacle -> obstacles.add(obstacle(obstacle)));
    obstacles.addAll(addedMovers(scene, from, to));
    List<Json> zones = ZoneShade.of(world).stream().map(SceneData::zones).toList();
    List<Json> sights = new ArrayList<>();
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.Sight sight) {
        sights.add(
            new Json()
                .put("subject", world.obstacles().indexOf(world.subject(sight)))
                .put("range", sight.range())
                .put("label", rule.label()));
      }
    }
    return new Json()
        .put("bounds", flat(List.of(world.bounds().min(), world.bounds().max())))
        .put("radius", world.robot().radius())
        .put("footprint", Footprinted.of(world.robot()).map(SceneData::outline))
        .put("obstacles", obstacles)
        .put("map", Barrier.WALL.mapShapes(world).stream().map(SceneData::outline).toList())
        .put("unknown", Barrier.UNKNOWN.mapShapes(world).stream().map(SceneData::outline).toList())
        .put("corridors", scene.corridors().stream().map(SceneData::rings).toList())
        .put("zones", zones)
        .put("sights", sights)
        .put("goals", flat(world.mission().map(Mission::goals).orElse(List.of())))
        .put(
            "headings",
            world.mission().map(Mission::goalHeadings).orElse(List.of()).stream()
                .map(angle -> angle.stream().toArray())
                .toList())
        .put("tolerance", world.mission().map(Mission::tolerance).orElse(0.0));
  }

  private static Json zones(ZoneShade shade) {
    return new Json()
        .put("name", shade.name())
        .put("fill", String.format("#%08x", Integer.rotateLeft(shade.argb(), 8)))
        .put("outlines", shade.zones().stream().map(SceneData::outline).toList());
  }

  private static List<double[]> rings(Corridor corridor) {
    return corridor.rings().stream().map(SceneData::flat).toList();
  }

  private static Json shape(Shape shape) {
    return new Json().put("points", outline(shape)).put("center", flat(List.of(shape.center())));
  }

  private static Json obstacle(Obstacle obstacle) {
    Json json = shape(obstacle.shape());
    if (!obstacle.moves() && Barrier.of(obstacle) == Barrier.KEEP_OUT) {
      json.put("keepOut", true);
    }
    if (obstacle.motion() instanceof Motion.Rotation turn) {
      json.put("pivot", flat(List.of(turn.center()))).put("rate", turn.rate());
    } else if (obstacle.motion() instanceof Motion.Waypoints path) {
      List<double[]> poses = new ArrayList<>();
      for (Motion.Waypoint point : path.points()) {
        poses.add(new double[] {point.time(), point.offset().x(), point.offset().y(), 0});
      }
      json.put("poses", poses).put("loop", path.loop());
    }
    return json;
  }

  private static List<Json> addedMovers(Scene scene, double from, double to) {
    double seconds = 0;
    for (Mover mover : scene.addedMovers()) {
      seconds += Math.max(0, Math.min(to, mover.leaves()) - Math.max(from, mover.appears()));
    }
    double spacing = Math.max(0.1, seconds / MOST_POSES);
    List<Json> movers = new ArrayList<>();
    for (Mover mover : scene.addedMovers()) {
      for (double first = Math.max(from, mover.appears()); first <= to; ) {
        double change = mover.nextChange(first);
        if (mover.presentAt(first)) {
          movers.add(spell(mover, first, Math.min(to, change), spacing));
        }
        first = mover.presentAt(first) ? Math.nextUp(change) : change;
      }
    }
    return movers;
  }

  /** A mover for one unbroken time in which it is there. */
  private static Json spell(Mover mover, double first, double last, double spacing) {
    // The page interpolates the centre's place, which a turn about it leaves alone.
    Vec2 center = mover.shape().center();
    int steps =
        mover instanceof Intermittent ? 1 : Math.max(1, (int) Math.ceil((last - first) / spacing));
    List<double[]> poses = new ArrayList<>();
    for (int k = 0; k <= steps; k++) {
      double time = Math.min(last, first + (last - first) * k / steps);
      Pose pose = mover.poseAt(time);
      Vec2 shift = pose.apply(center).minus(center);
      poses.add(
          DoubleStream.of(time, shift.x(), shift.y(), pose.angle())
              .map(SceneData::rounded)
              .toArray());
    }
    return shape(mover.shape())
        .put("poses", poses)
        .put("life", new double[] {rounded(first), rounded(last)});
  }

  static List<Json> figures(List<Sketch.Figure> figures) {
    List<Json> all = new ArrayList<>();
    for (Sketch.Figure figure : figures) {
      all.add(
          new Json()
              .put("name", figure.layer().name())
              .put("color", String.format(Locale.ROOT, "#%06x", figure.layer().ink().rgb()))
              .put("kind", figure.kind())
              .put("points", flat(figure.points())));
    }
    return all;
  }
}
