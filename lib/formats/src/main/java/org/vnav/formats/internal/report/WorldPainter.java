package org.vnav.formats.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Corridor;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Rolling;
import org.vnav.core.internal.passage.Barrier;
import org.vnav.core.internal.view.FieldOfView;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Paints a picture's world onto an image that its bounds fill. The colours are the report's. */
final class WorldPainter {
  static final Color INK = new Color(0x1b2433);
  private static final Color FLOOR = new Color(0xf6f8fb);
  private static final Color GOOD = new Color(0xdcedfa);
  private static final Color SOLID = new Color(0x364152);
  private static final Color UNKNOWN = new Color(0xaeb6c2);
  private static final Color KEEP_OUT = new Color(0xc98f9f);
  private static final Color MOVER = new Color(0x7b3fa0);
  private static final Color VIEW = new Color(0x90b9a0f5, true);
  private static final Color ROBOT = new Color(0x0072b2);
  private static final int RAYS = 2880;
  private static final BasicStroke LINE =
      new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  /** How something looks: filled, or else outlined with a stroke. */
  record Look(Paint paint, @Nullable BasicStroke stroke) {
    void draw(Graphics2D g, java.awt.Shape shape) {
      g.setPaint(paint);
      g.fill(stroke == null ? shape : stroke.createStrokedShape(shape));
    }
  }

  final BufferedImage image;

  /** What has been painted, by name. */
  final Map<String, Look> legend = new LinkedHashMap<>();

  private final Picture picture;
  private final World world;
  private final Graphics2D g;
  private final double scale;
  private final AffineTransform toPixels;

  /** Where the robot is drawn: at the mission's start, or in the picture's state. */
  enum RobotAt {
    START,
    STATE
  }

  WorldPainter(Picture picture, double scale) {
    this(picture, scale, RobotAt.START);
  }

  /** Paints at {@code scale} pixels per metre. */
  WorldPainter(Picture picture, double scale, RobotAt place) {
    this.picture = picture;
    this.scale = scale;
    world = picture.scene().world();
    Box bounds = world.bounds();
    image =
        new BufferedImage(
            Math.max(1, (int) Math.round(bounds.width() * scale)),
            Math.max(1, (int) Math.round(bounds.height() * scale)),
            BufferedImage.TYPE_INT_RGB);
    g = smooth(image);
    toPixels =
        new AffineTransform(
            scale, 0, 0, -scale, -bounds.min().x() * scale, bounds.max().y() * scale);
    g.setPaint(FLOOR);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    picture.display().slicer().ifPresent(this::slice);
    rules();
    Sketch sketch = new Sketch();
    picture.display().backdrop(sketch);
    picture.display().overlay(picture.time(), picture.state(), sketch);
    sketch.figures().stream().filter(each -> each.kind() != Sketch.Kind.MARK).forEach(this::figure);
    obstacles();
    world.mission().ifPresent(this::goals);
    if (place == RobotAt.STATE) {
      State state = picture.state();
      robot("robot", new Vec2(state.x, state.y), state.heading);
    } else {
      world.mission().ifPresent(mission -> robot("start", mission.position(), mission.heading()));
    }
    sketch.figures().stream().filter(each -> each.kind() == Sketch.Kind.MARK).forEach(this::figure);
  }

  static Graphics2D smooth(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return g;
  }

  private void paint(String name, Look look, Path2D metres) {
    if (metres.getCurrentPoint() != null) {
      legend.putIfAbsent(name, look);
      look.draw(g, toPixels.createTransformedShape(metres));
    }
  }

  private static Paint hatched() {
    int size = 9;
    BufferedImage tile = new BufferedImage(size, size, BufferedImage.TYPE_INT_RGB);
    for (int at = 0; at < size * size; at++) {
      tile.setRGB(at % size, at / size, (at % size + at / size) % size == 0 ? 0xb9770e : 0xf7cd82);
    }
    return new TexturePaint(tile, new Rectangle2D.Double(0, 0, size, size));
  }

  private void slice(Slicer slicer) {
    Slice slice = slicer.slice(picture.time(), picture.state(), world.bounds());
    double cell = slice.cell();
    Vec2 corner = slice.corner();
    Rectangle2D whole =
        new Rectangle2D.Double(corner.x(), corner.y(), slice.columns() * cell, slice.rows() * cell);
    paint(slicer.goodName(), new Look(GOOD, null), new Path2D.Double(whole));
    Path2D bad = new Path2D.Double();
    for (int row = 0; row < slice.rows(); row++) {
      BitSet good = slice.good().get(row * slice.columns(), (row + 1) * slice.columns());
      for (int from = good.nextClearBit(0); from < slice.columns(); ) {
        int next = good.nextSetBit(from);
        int to = next < 0 ? slice.columns() : next;
        bad.append(
            new Rectangle2D.Double(
                corner.x() + from * cell, corner.y() + row * cell, (to - from) * cell, cell),
            false);
        from = good.nextClearBit(to);
      }
    }
    paint(slicer.badName(), new Look(hatched(), null), bad);
  }

  private void rules() {
    ZoneShade.of(world)
        .forEach(
            shade ->
                paint(
                    shade.name(),
                    new Look(new Color(shade.argb(), true), null),
                    shapes(shade.zones())));
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.Sight sight) {
        view(sight);
      }
    }
  }

  private void view(Rule.Sight rule) {
    List<Shape> others = present(picture.scene().addedMovers());
    List<Vec2> rim = FieldOfView.rim(world, rule, picture.time(), others, RAYS);
    paint("field of view", new Look(VIEW, null), line(rim, true));
  }

  private List<Shape> present(List<Mover> movers) {
    double time = picture.time();
    return movers.stream()
        .filter(m -> m.presentAt(time))
        .map(m -> m.shape().moved(m.poseAt(time)))
        .toList();
  }

  private void obstacles() {
    paint("unknown", new Look(UNKNOWN, null), shapes(Barrier.UNKNOWN.shapes(world)));
    paint("keep-out zone", new Look(KEEP_OUT, null), shapes(Barrier.KEEP_OUT.shapes(world)));
    // A sheet of a mesh is far thinner than a pixel, and must show all the same.
    List<Shape> walls =
        world.obstacles().stream()
            .filter(obstacle -> !obstacle.moves() && Barrier.of(obstacle) == Barrier.WALL)
            .map(Obstacle::shape)
            .toList();
    new Look(SOLID, new BasicStroke(0.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND))
        .draw(g, toPixels.createTransformedShape(shapes(walls)));
    paint("obstacle", new Look(SOLID, null), shapes(Barrier.WALL.shapes(world)));
    for (Corridor corridor : picture.scene().corridors()) {
      corridor
          .rings()
          .forEach(ring -> paint(corridor.label(), new Look(SOLID, LINE), line(ring, true)));
    }
    paint("mover", new Look(MOVER, null), shapes(present(picture.scene().movers())));
  }

  private void goals(Mission mission) {
    for (int k = 0; k < mission.goals().size(); k++) {
      Vec2 goal = mission.goals().get(k);
      double radius = Math.max(mission.tolerance(), 7 / scale);
      Path2D sign = circle(goal, radius);
      mission
          .goalHeadings()
          .get(k)
          .ifPresent(
              angle ->
                  sign.append(
                      line(
                          List.of(
                              goal,
                              goal.plus(
                                  new Vec2(Math.cos(angle), Math.sin(angle)).times(1.6 * radius))),
                          false),
                      false));
      paint("goal", new Look(INK, LINE), sign);
    }
  }

  private void robot(String name, Vec2 position, double heading) {
    Path2D body = circle(position, Math.max(world.robot().radius(), 4 / scale));
    Pose pose = new Pose(position.x(), position.y(), heading);
    Optional<Polygon> footprint = Footprinted.of(world.robot());
    paint(
        name,
        new Look(ROBOT, null),
        footprint.map(outline -> shapes(List.of(outline.moved(pose)))).orElse(body));
    if (world.robot() instanceof Rolling) {
      double nose =
          footprint.map(outline -> outline.extent().max().x()).orElse(world.robot().radius());
      Path2D ahead = line(List.of(position, pose.apply(new Vec2(nose, 0))), false);
      new Look(Color.WHITE, LINE).draw(g, toPixels.createTransformedShape(ahead));
    }
  }

  private void figure(Sketch.Figure figure) {
    int rgb = figure.layer().ink().rgb();
    List<Vec2> points = figure.points();
    Path2D path = new Path2D.Double();
    Look look = new Look(new Color(rgb), LINE);
    switch (figure.kind()) {
      case LINE -> path = line(points, false);
      case AREA -> {
        path = line(points, true);
        look = new Look(new Color(0x48000000 | rgb, true), null);
      }
      case MARK -> {
        path = line(points, true);
        look = new Look(new Color(rgb), new BasicStroke(4));
      }
      case SEGMENTS -> {
        for (int k = 1; k < points.size(); k += 2) {
          path.append(line(points.subList(k - 1, k + 1), false), false);
        }
        look = new Look(new Color(rgb), new BasicStroke(1));
      }
      case DOTS -> {
        for (Vec2 point : points) {
          path.append(circle(point, 2 / scale), false);
        }
        look = new Look(new Color(rgb), null);
      }
    }
    paint(figure.layer().name(), look, path);
  }

  private static Path2D circle(Vec2 center, double radius) {
    return new Path2D.Double(
        new Ellipse2D.Double(center.x() - radius, center.y() - radius, 2 * radius, 2 * radius));
  }

  private static Path2D shapes(List<Shape> shapes) {
    Path2D path = new Path2D.Double();
    shapes.forEach(shape -> path.append(line(Sketch.outline(shape), true), false));
    return path;
  }

  private static Path2D line(List<Vec2> points, boolean closed) {
    Path2D path = new Path2D.Double();
    if (!points.isEmpty()) {
      path.moveTo(points.get(0).x(), points.get(0).y());
      points.subList(1, points.size()).forEach(point -> path.lineTo(point.x(), point.y()));
      if (closed) {
        path.closePath();
      }
    }
    return path;
  }
}
