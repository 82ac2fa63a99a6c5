package org.vnav.primitives.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.internal.solver.Repaint;
import org.vnav.core.internal.solver.SightRegion;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.tube.WheeledTube;

/** Paints a world's obstacles and rules. */
final class Keepouts {
  // Cells by which discs may stick out of the footprint, and by which they are grown to cover the
  // time between two points. Still obstacles get the fine ones, since they make the narrow places.
  private static final double FINE_COVER = 0.2;
  private static final double FINE_SLACK = 0.1;
  private static final double COARSE_COVER = 0.7;
  private static final double COARSE_SLACK = 0.4;

  /** Cells that a mover is from its place at the nearest painted instant, at most. */
  private static final double DRIFT = 0.4;

  /** Past this many instants in a step, the painting stays sound but gives up more. */
  private static final int MOST_INSTANTS = 64;

  private static final double ANY_SPEED = -1;

  /**
   * Paints what is forbidden around an instant of the step that starts at a time, grown by so many
   * metres.
   */
  private interface Scene {
    void paint(RowPainter painter, double from, double time, double metres);
  }

  private final World world;
  private final NodeLayout layout;
  private final PrimitiveTable table;
  private final WheeledTube tube;
  private final Workers workers;
  private final DiscCover fine;
  private final DiscCover coarse;

  Keepouts(
      World world, NodeLayout layout, PrimitiveTable table, WheeledTube tube, Workers workers) {
    this.world = world;
    this.layout = layout;
    this.table = table;
    this.tube = tube;
    this.workers = workers;
    fine = DiscCover.of(tube.robot(), FINE_COVER * layout.cell());
    coarse = DiscCover.of(tube.robot(), COARSE_COVER * layout.cell());
  }

  /** What none of some groups of movers affects. */
  List<Keepout> fixed(List<MoverGroup> groups) {
    List<Keepout> all = new ArrayList<>(List.of(still()));
    List<Integer> changing = MoverGroup.merged(world, groups).rules();
    Map<Double, List<Shape>> zones = new TreeMap<>();
    for (int index = 0; index < world.rules().size(); index++) {
      Rule rule = world.rules().get(index);
      if (rule instanceof Rule.SpeedLimit limit) {
        zones.computeIfAbsent(limit.max(), unused -> new ArrayList<>()).add(limit.zone());
      } else if (!changing.contains(index)) {
        all.add(sight((Rule.Sight) rule, null));
      }
    }
    zones.forEach(
        (max, shapes) ->
            all.add(
                fixed(
                    speedLimit(max),
                    Keepout.Kind.FORBIDDEN,
                    swept(coarse, max - tube.speed()),
                    (painter, from, time, metres) ->
                        shapes.forEach(shape -> layout.paint(painter, shape, metres)))));
    return all;
  }

  /** What a group forbids, in the scenes of its table. */
  List<Keepout> changing(MoverGroup group, PhaseTable phases) {
    List<Keepout> all = new ArrayList<>(List.of(movers(group, phases)));
    group.rules().forEach(index -> all.add(sight((Rule.Sight) world.rules().get(index), phases)));
    return all;
  }

  private Keepout.Cause speedLimit(double max) {
    String limit = "speed_limit of " + Text.number(max) + " m/s";
    double least = PrimitiveTable.slowestCrawl(layout.cell(), layout.step()) + tube.speed();
    return new Keepout.Cause(
        "breaks a " + limit,
        "the "
            + limit
            + (max < least
                ? " (the slowest motion and its tube need " + Text.number(least, 3) + " m/s)"
                : ""));
  }

  private Prober swept(DiscCover cover, double fasterThan) {
    return new SweptDiscs(
        cover, layout.step(), tube.width(), COARSE_SLACK * layout.cell(), 4, fasterThan);
  }

  private Keepout still() {
    Prober prober =
        tube.bounds().ideal()
            ? new SweptDiscs(
                fine, layout.step(), tube.width(), FINE_SLACK * layout.cell(), 1, ANY_SPEED)
            : new StopDiscs(tube, layout, fine, table.crawl());
    List<Shape> shapes = stillShapes(world, layout);
    return fixed(
        new Keepout.Cause("hits a still obstacle or leaves the bounds", "the still obstacles"),
        Keepout.Kind.FREE,
        prober,
        (painter, from, time, metres) -> paintFree(painter, layout, shapes, metres));
  }

  private static RowPainter paintFree(
      RowPainter painter, NodeLayout layout, List<Shape> shapes, double metres) {
    shapes.forEach(shape -> layout.paint(painter, shape, metres));
    painter.invert();
    return painter;
  }

  /** The fixed shapes, and what lies beyond the bounds. */
  static List<Shape> stillShapes(World world, NodeLayout layout) {
    return Stream.concat(world.fixedShapes().stream(), beyondBounds(world, layout).stream())
        .toList();
  }

  /** The rule on still obstacles after a change. */
  static Keepout again(Keepout still, Repaint change, NodeLayout layout, Workers workers) {
    long[][][][] planes = still.painting().planes().clone();
    workers.forEach(
        planes.length,
        k -> {
          Prober.Brush brush = still.brushes().get(k);
          double metres = brush.painted(layout.cell());
          Function<List<Shape>, long[][][]> painter =
              some ->
                  paintFree(new RowPainter(layout.grid(), brush.offsets()), layout, some, metres)
                      .finish();
          planes[k] = change.again(planes[k], metres / layout.cell(), painter, true);
        });
    return new Keepout(still, new Painting(planes));
  }

  /** Four boxes that cover what the grid has beyond the bounds. */
  private static List<Shape> beyondBounds(World world, NodeLayout layout) {
    Box in = world.bounds();
    Box out =
        Box.of(
                layout.x(0),
                layout.y(0),
                layout.x(layout.grid().columns),
                layout.y(layout.grid().rows))
            .grown(layout.cell());
    return List.of(
        Box.of(out.min().x(), out.min().y(), in.min().x(), out.max().y()),
        Box.of(in.max().x(), out.min().y(), out.max().x(), out.max().y()),
        Box.of(out.min().x(), out.min().y(), out.max().x(), in.min().y()),
        Box.of(out.min().x(), in.max().y(), out.max().x(), out.max().y()));
  }

  private Keepout movers(MoverGroup group, PhaseTable phases) {
    int instants =
        instants(group.movers().stream().mapToDouble(Timeline::topSpeed).max().orElse(0));
    double clock = clock(phases);
    return moving(
        new Keepout.Cause(
            "hits a mover",
            (group.movers().size() == 1 ? "the mover " : "the movers ") + group.names()),
        swept(coarse, ANY_SPEED),
        phases,
        instants,
        (painter, from, time, metres) -> {
          for (Obstacle mover : group.movers()) {
            double speed = mover.speedBound(from - clock, from + layout.step() + clock);
            layout.paint(painter, mover.shapeAt(time), metres + drift(speed, instants, clock));
          }
        });
  }

  /** With no table, no mover affects the rule. */
  private Keepout sight(Rule.Sight rule, @Nullable PhaseTable phases) {
    double clock = phases == null ? tube.bounds().clock() : clock(phases);
    Obstacle subject = world.subject(rule);
    double eye =
        subject.motion() instanceof Motion.Rotation turn
            ? Math.abs(turn.rate()) * subject.shape().center().distance(turn.center())
            : Timeline.topSpeed(subject);
    double blocker =
        world.movers().stream()
            .filter(o -> !o.equals(subject))
            .mapToDouble(Timeline::topSpeed)
            .max()
            .orElse(0);
    int instants = instants(eye + blocker);
    double cell = layout.cell();
    SightRegion region =
        new SightRegion(
            world,
            rule,
            cell,
            layout::toGrid,
            drift(eye, instants, clock) / cell,
            mover -> drift(Timeline.topSpeed(mover), instants, clock) / cell);
    // A robot whose speed may just reach the threshold is not below it.
    double fasterThan =
        rule instanceof Rule.StayHidden hidden
            ? hidden.unlessSlowerThan() - tube.speed() - 1e-9
            : ANY_SPEED;
    Prober prober = swept(rule instanceof Rule.KeepInView ? DiscCover.AXLE : coarse, fasterThan);
    Scene scene = (painter, from, time, metres) -> region.paint(painter, time, metres / cell);
    Keepout.Cause cause = new Keepout.Cause("breaks " + rule.label(), "the rule " + rule.label());
    return phases == null
        ? fixed(cause, Keepout.Kind.FORBIDDEN, prober, scene)
        : moving(cause, prober, phases, instants, scene);
  }

  /** Seconds by which a mover may be off the time for which a scene is painted. */
  private double clock(PhaseTable phases) {
    return phases.slack() * layout.step() + tube.bounds().clock();
  }

  private int instants(double speed) {
    double needed = Math.ceil(speed * layout.step() / (2 * DRIFT * layout.cell()));
    return (int) Math.max(1, Math.min(MOST_INSTANTS, needed));
  }

  /** Metres that a mover is from its scheduled place at the nearest instant, at most. */
  private double drift(double speed, int instants, double clock) {
    return speed * (layout.step() / instants / 2 + clock);
  }

  private Keepout fixed(Keepout.Cause cause, Keepout.Kind kind, Prober prober, Scene scene) {
    long[][][][] planes = new long[prober.brushes().size()][][][];
    workers.forEach(planes.length, k -> planes[k] = paint(prober.brushes().get(k), scene, 0, 0));
    Keepout.Paintings only = Keepout.Paintings.of(new Painting(planes));
    return new Keepout(cause, kind, layout, table, prober, only);
  }

  private Keepout moving(
      Keepout.Cause cause, Prober prober, PhaseTable phases, int instants, Scene scene) {
    Painting[] byScene = new Painting[phases.scenes()];
    workers.forEach(
        byScene.length,
        index -> {
          double start = phases.start(index);
          for (int k = 0; k < instants; k++) {
            double time = (start + (k + 0.5) / instants) * layout.step();
            Painting more =
                new Painting(
                    prober.brushes().stream()
                        .map(brush -> paint(brush, scene, start * layout.step(), time))
                        .toArray(long[][][][]::new));
            byScene[index] = k == 0 ? more : byScene[index].or(more);
          }
        });
    return new Keepout(
        cause, Keepout.Kind.MOVING, layout, table, prober, new Keepout.Paintings(phases, byScene));
  }

  private long[][][] paint(Prober.Brush brush, Scene scene, double from, double time) {
    RowPainter painter = new RowPainter(layout.grid(), brush.offsets());
    scene.paint(painter, from, time, brush.painted(layout.cell()));
    return painter.finish();
  }
}
