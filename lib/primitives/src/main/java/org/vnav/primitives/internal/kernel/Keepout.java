package org.vnav.primitives.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.CellBox;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Sieve;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.table.Range;

/** What one rule forbids, with the points by which each primitive is tested. Immutable. */
final class Keepout {
  /** A point in eighths of a cell from a primitive's start, so many steps after it. */
  private record Probe(int step, int brush, int x, int y) {}

  /** A primitive's points from one index up to another, which share a step, and their cells. */
  private record Batch(int step, int from, int to, int left, int bottom, int right, int top) {}

  /** What the planes hold. */
  enum Kind {
    /** The free points, at all times. What is beyond the grid is not free. */
    FREE,
    /** The forbidden points, at all times. */
    FORBIDDEN,
    /** The points that are forbidden at some time during each scene. */
    MOVING
  }

  /**
   * The rule in words.
   *
   * @param breach what breaking it means, as in "hits a mover"
   * @param name as in "the mover 'door'"
   */
  record Cause(String breach, String name) {}

  /** What is forbidden in each scene of a table. */
  @SuppressWarnings("ArrayRecordComponent") // Paintings are never compared.
  record Paintings(PhaseTable table, Painting[] byScene) {
    static Paintings of(Painting only) {
      return new Paintings(PhaseTable.plain(0, 1), new Painting[] {only});
    }
  }

  private final Cause cause;
  private final Kind kind;
  private final NodeLayout layout;
  private final Prober prober;
  private final PhaseTable phases;
  private final Painting[] byScene;

  /** Steps by which its movers are ahead of their schedules. */
  private final double ahead;

  private final Probe[][] probes;

  private final Batch[][] batches;

  /** For each scene, the tiles that hold paint. */
  private final BitSet[] painted;

  /** For each scene, the cells that do; nothing for the free points. */
  private final CellBox[] extents;

  /** For each scene, the tiles from which a primitive that is under way may meet the paint. */
  private final BitSet[] near;

  Keepout(
      Cause cause,
      Kind kind,
      NodeLayout layout,
      PrimitiveTable table,
      Prober prober,
      Paintings paintings) {
    this.cause = cause;
    this.kind = kind;
    this.layout = layout;
    this.prober = prober;
    phases = paintings.table;
    byScene = paintings.byScene;
    ahead = 0;
    probes = table.all().stream().map(move -> probesOf(table, move)).toArray(Probe[][]::new);
    int reach = 1;
    for (Probe[] each : probes) {
      for (Probe probe : each) {
        reach = Math.max(reach, 1 + Math.max(Math.abs(probe.x), Math.abs(probe.y)) / 8);
      }
    }
    near = new BitSet[byScene.length];
    painted = Arrays.stream(byScene).map(Painting::tilesInUse).toArray(BitSet[]::new);
    extents =
        Arrays.stream(byScene)
            .map(each -> isStill() ? CellBox.NONE : each.extent(layout.grid()))
            .toArray(CellBox[]::new);
    batches = Arrays.stream(probes).map(Keepout::batches).toArray(Batch[][]::new);
    for (int scene = 0; scene < near.length; scene++) {
      near[scene] = new BitSet();
      layout.grid().spread(painted[scene], -reach, -reach, reach, reach, near[scene]);
    }
  }

  /** A rule of one scene, which forbids all that another ever does. */
  private Keepout(Keepout changing) {
    cause = changing.cause;
    kind = changing.kind;
    layout = changing.layout;
    prober = changing.prober;
    probes = changing.probes;
    batches = changing.batches;
    ahead = 0;
    phases = PhaseTable.plain(0, 1);
    byScene = new Painting[] {Arrays.stream(changing.byScene).reduce(Painting::or).orElseThrow()};
    painted = new BitSet[] {byScene[0].tilesInUse()};
    extents = new CellBox[] {byScene[0].extent(layout.grid())};
    near = new BitSet[] {changing.everNear()};
  }

  /** What this forbids at any time. */
  Keepout ever() {
    return new Keepout(this);
  }

  private Probe[] probesOf(PrimitiveTable table, MotionPrimitive move) {
    Set<Probe> all = new LinkedHashSet<>();
    boolean covered =
        prober.probe(
            move.maneuver(),
            new Pose(0, 0, table.heading(move.from())),
            0,
            (step, index, x, y) -> {
              Prober.Brush brush = prober.brushes().get(index);
              all.add(
                  new Probe(
                      moves() ? (int) step : 0,
                      index,
                      brush.eighths(x / layout.cell()),
                      brush.eighths(y / layout.cell())));
              return true;
            });
    if (!covered) {
      throw new IllegalStateException("no brush covers the primitive " + move.name());
    }
    return all.toArray(Probe[]::new);
  }

  private static Batch[] batches(Probe[] probes) {
    List<Batch> batches = new ArrayList<>();
    for (int from = 0, to = 0; from < probes.length; from = to) {
      Range across = Range.of(probes[from].x >> 3);
      Range up = Range.of(probes[from].y >> 3);
      for (; to < probes.length && probes[to].step == probes[from].step; to++) {
        across = across.with(probes[to].x >> 3);
        up = up.with(probes[to].y >> 3);
      }
      batches.add(
          new Batch(
              probes[from].step,
              from,
              to,
              (int) across.low(),
              (int) up.low(),
              (int) across.high(),
              (int) up.high()));
    }
    return batches.toArray(Batch[]::new);
  }

  /** Where the paint lies is taken over: it is the same, or of the free points and never asked. */
  private Keepout(Keepout other, double ahead, Painting[] byScene) {
    cause = other.cause;
    kind = other.kind;
    layout = other.layout;
    prober = other.prober;
    probes = other.probes;
    batches = other.batches;
    phases = other.phases;
    this.byScene = byScene;
    painted = other.painted;
    extents = other.extents;
    near = other.near;
    this.ahead = ahead;
  }

  /** The rule on still obstacles, with another painting. */
  Keepout(Keepout still, Painting painting) {
    this(still, 0, new Painting[] {painting});
  }

  List<Prober.Brush> brushes() {
    return prober.brushes();
  }

  /** That of a rule which never moves. */
  Painting painting() {
    return byScene[0];
  }

  /** The most cells along an axis from a primitive's start to one of its points. */
  int reach(MotionPrimitive move) {
    return Arrays.stream(batches[move.index()])
        .flatMapToInt(batch -> IntStream.of(-batch.left, -batch.bottom, batch.right, batch.top))
        .max()
        .orElse(0);
  }

  /** The same rule with its movers as far ahead as their group is in some states. */
  @SuppressWarnings("ReferenceEquality") // Each group has a table of its own.
  Keepout inTimeWith(KernelStates states) {
    return moves()
        ? new Keepout(
            this,
            states.groups().stream()
                .filter(group -> group.table() == phases)
                .findFirst()
                .orElseThrow()
                .ahead(),
            byScene)
        : this;
  }

  Cause cause() {
    return cause;
  }

  /** Whether it is that of the still obstacles and the bounds. */
  boolean isStill() {
    return kind == Kind.FREE;
  }

  boolean moves() {
    return kind == Kind.MOVING;
  }

  /** The tiles from which a primitive that is under way during a step may meet the paint. */
  BitSet near(long step, Scenery scenery) {
    return near[scene(step, scenery)];
  }

  /** The same for any step. */
  BitSet everNear() {
    BitSet tiles = new BitSet();
    Arrays.stream(near).forEach(tiles::or);
    return tiles;
  }

  private int scene(long step, Scenery scenery) {
    return byScene.length == 1 ? 0 : scenery.scene(phases, step, ahead);
  }

  private boolean isFree(int scene, int brush, int x, int y) {
    long[][] plane = byScene[scene].planes()[brush][(y & 7) << 3 | (x & 7)];
    return layout.grid().get(plane, x >> 3, y >> 3) == (kind == Kind.FREE);
  }

  /** Whether a primitive from a node keeps the rule. */
  boolean allows(PoseNode from, MotionPrimitive move) {
    Probe[] points = probes[move.index()];
    for (Batch batch : batches[move.index()]) {
      int scene = scene(from.step() + batch.step, Scenery.ON_SCHEDULE);
      for (int k = batch.from; k < batch.to; k++) {
        Probe probe = points[k];
        if (!isFree(scene, probe.brush, 8 * from.column() + probe.x, 8 * from.row() + probe.y)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The same for any manoeuvre, which begins at a time that is not negative. */
  boolean allows(Maneuver move, Pose from, double start) {
    return prober.probe(
        move,
        from,
        start,
        (step, index, x, y) -> {
          Prober.Brush brush = prober.brushes().get(index);
          Vec2 at = layout.toGrid(new Vec2(x, y));
          return isFree(
              scene(step, Scenery.ON_SCHEDULE),
              index,
              brush.eighths(at.x()),
              brush.eighths(at.y()));
        });
  }

  /** The same for a tile of starts with this lower left corner; says whether any are left. */
  boolean sift(
      Sieve starts, MotionPrimitive move, long step, Scenery scenery, int column, int row) {
    Probe[] points = probes[move.index()];
    for (Batch batch : batches[move.index()]) {
      int scene = scene(step + batch.step, scenery);
      if (!isStill()
          && !(meets(extents[scene], batch, starts, column, row)
              && meets(painted[scene], batch, column, row))) {
        continue;
      }
      for (int k = batch.from; k < batch.to; k++) {
        Probe probe = points[k];
        long[][] plane = byScene[scene].planes()[probe.brush][(probe.y & 7) << 3 | (probe.x & 7)];
        int x = column + (probe.x >> 3);
        int y = row + (probe.y >> 3);
        if (!(isStill() ? starts.keep(plane, x, y) : starts.drop(plane, x, y))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a batch, from one of the starts that are left, falls into a box. */
  private static boolean meets(CellBox box, Batch batch, Sieve starts, int column, int row) {
    return starts.hasAnyIn(
        box.left() - batch.right - column,
        box.bottom() - batch.top - row,
        box.right() - batch.left - column,
        box.top() - batch.bottom - row);
  }

  /** Whether a batch, from any start in a tile's worth of cells, falls into one of some tiles. */
  private boolean meets(BitSet tiles, Batch batch, int column, int row) {
    Grid grid = layout.grid();
    int lastAcross = Math.min(grid.tilesWide - 1, (column + batch.right + Tiles.COLUMNS - 1) >> 6);
    int lastUp = Math.min(grid.tilesHigh - 1, (row + batch.top + Tiles.ROWS - 1) >> 5);
    for (int up = Math.max(0, (row + batch.bottom) >> 5); up <= lastUp; up++) {
      for (int across = Math.max(0, (column + batch.left) >> 6); across <= lastAcross; across++) {
        if (tiles.get(up * grid.tilesWide + across)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Changes whenever a point or a radius does. */
  long fingerprint() {
    long hash = 0;
    for (Prober.Brush brush : prober.brushes()) {
      hash = 31 * hash + Double.doubleToLongBits(brush.painted(layout.cell()));
    }
    for (Probe[] each : probes) {
      for (Probe probe : each) {
        hash = 31 * (31 * (31 * (31 * hash + probe.step) + probe.brush) + probe.x) + probe.y;
      }
    }
    return hash;
  }
}
