package org.vnav.primitives.internal.kernel;

import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.PhaseTables;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.tube.WheeledTube;

/** A kernel's layout in space and time for one size of cell, and the memory that it takes. */
final class PrimitiveSizing {
  private static final double USUAL_CELL = 0.05;

  /**
   * Above this estimate periods are rounded, and then the cell is doubled, alike on all machines.
   */
  private static final double USUAL_BYTES = 1e9;

  private static final double HEAP_SHARE = 0.75;
  private static final int MOST_PHASES = 100_000;

  /** Cells from the world's origin, which keeps eighths of them inside an {@code int}. */
  private static final double FARTHEST_CELL = 3e7;

  /** Movers are painted coarsely anyway, so a rounded period may cost so many times the usual. */
  private static final double ROUNDING = 2;

  /** About so many modes and primitives are counted in an estimate. */
  private static final int MODES = 192;

  private static final int PRIMITIVES = 1800;

  private final World world;
  private final WheeledTube tube;
  private final double cell;
  private final double step;

  /** The bounds, and as much beyond as the axle's middle can be while the body is inside. */
  private final Box area;

  private final Phasing phasing;

  private PrimitiveSizing(World world, WheeledTube tube, double cell, double step) {
    this.world = world;
    this.tube = tube;
    this.cell = cell;
    this.step = step;
    double outside =
        tube.robot().footprint().map(shape -> Planar.distance(shape, Vec2.ZERO)).orElse(0.0);
    area = world.bounds().grown(Math.max(0, outside) + cell);
    phasing =
        Phasing.of(world, grain(), touching(), bytes(Phasing.plain(world, grain())) > USUAL_BYTES);
  }

  private PrimitiveSizing(PrimitiveSizing other, Phasing phasing) {
    world = other.world;
    tube = other.tube;
    cell = other.cell;
    step = other.step;
    area = other.area;
    this.phasing = phasing;
  }

  /** The same cells in another layout in time. */
  PrimitiveSizing with(Phasing other) {
    return new PrimitiveSizing(this, other);
  }

  Grain grain() {
    return new Grain(step, ROUNDING * cell, tube.bounds().clock());
  }

  /** Metres between swept areas within which the robot can touch both. */
  double touching() {
    return 2 * (tube.robot().radius() + tube.width());
  }

  /**
   * Chooses the step and the cell.
   *
   * @throws InputException if the kernel would not fit into memory
   */
  static PrimitiveSizing of(World world, WheeledTube tube) {
    double speed = tube.limits().speed();
    double radius = tube.robot().radius();
    double step = world.step().orElse(speed < 0.4 ? 0.5 : 0.25);
    if (step < 0.05 || step > 2) {
      throw new InputException(
          "a lattice.step of " + Text.number(step) + " s does not suit a differential drive",
          "give 0.05 to 2 s, or leave it out");
    }
    double cell = USUAL_CELL;
    while (cell > USUAL_CELL / 8 && ((radius > 0 && cell > radius / 1.5) || cell > speed * step)) {
      cell /= 2;
    }
    PrimitiveSizing sizing = new PrimitiveSizing(world, tube, cell, step);
    while (sizing.cell < radius / 20
        || (sizing.bytes() > USUAL_BYTES && 2 * sizing.cell <= speed * step)) {
      sizing = new PrimitiveSizing(world, tube, 2 * sizing.cell, step);
    }
    sizing.requireMemory();
    return sizing;
  }

  /** A warning if the cells are larger than the robot should have, to save memory. */
  Optional<String> coarseCells() {
    double wanted = Math.max(USUAL_CELL, tube.robot().radius() / 2);
    return cell <= wanted
        ? Optional.empty()
        : Optional.of(
            "to stay within "
                + Text.bytes(USUAL_BYTES)
                + " the lattice has cells of "
                + Text.number(cell)
                + " m, where this robot should have at most "
                + Text.number(wanted, 3)
                + " m, so narrow passages may be closed: shrink the bounds, or set a longer lattice.step"
                + Timeline.unrelatedPeriods(phasing.groups(), step));
  }

  Phasing phasing() {
    return phasing;
  }

  NodeLayout layout() {
    int firstColumn = (int) Math.floor(area.min().x() / cell);
    int firstRow = (int) Math.floor(area.min().y() / cell);
    int across = (int) ((area.max().x() / cell - firstColumn) / Tiles.COLUMNS) + 1;
    int up = (int) ((area.max().y() / cell - firstRow) / Tiles.ROWS) + 1;
    return new NodeLayout(
        cell,
        step,
        firstColumn,
        firstRow,
        new Grid(across * Tiles.COLUMNS, up * Tiles.ROWS),
        (int) phasing.prefix(),
        (int) phasing.cycle(),
        phasing.repeats());
  }

  /** A reference for each tile, and a body for the tiles that an outline or a mover makes mixed. */
  double bytes() {
    return bytes(phasing);
  }

  private double bytes(Phasing layout) {
    if (layout.work() > MOST_PHASES || area.reachFrom(Vec2.ZERO) / cell > FARTHEST_CELL) {
      return Double.POSITIVE_INFINITY;
    }
    double kept = (2 * MODES + PRIMITIVES) * tiles(area, 0) * (4 + Tiles.BYTES / 2.0);
    double passing = 0;
    for (MoverGroup group : layout.groups()) {
      PhaseTable table = layout.table(group).orElseThrow();
      kept += kept(group, table);
      passing = Math.max(passing, passing(table));
    }
    return kept + passing;
  }

  private double kept(MoverGroup group, PhaseTable table) {
    double reach = 2 * (tube.robot().radius() + tube.limits().speed());
    double moving = 0;
    for (Obstacle mover : group.movers()) {
      moving += tiles(mover.shape().extent(), reach);
    }
    for (int index : group.rules()) {
      double range = ((Rule.Sight) world.rules().get(index)).range();
      moving += tiles(Box.of(-range, -range, range, range), reach);
    }
    return PhaseTables.work(table) * MODES * (64 + Tiles.BYTES * Math.min(tiles(area, 0), moving));
  }

  /** What is held only while a group is solved. */
  private double passing(PhaseTable table) {
    return PhaseTables.work(table) * MODES * 4 * tiles(area, 0);
  }

  /** Of a box that is so many metres longer and wider. */
  private double tiles(Box box, double more) {
    return ((box.width() + more) / cell / Tiles.COLUMNS + 1)
        * ((box.height() + more) / cell / Tiles.ROWS + 1);
  }

  private static double memory() {
    return HEAP_SHARE * Runtime.getRuntime().maxMemory();
  }

  private void requireMemory() {
    double needed = bytes();
    if (needed > memory()) {
      double phases = phasing.work();
      throw new InputException(
          ("cells of " + Text.number(cell) + " m in ")
              + (Double.isFinite(phases) ? Text.number(phases, 9) : "too many")
              + " phases "
              + (Double.isFinite(needed)
                  ? "need about "
                      + Text.bytes(needed)
                      + " of the "
                      + Text.bytes(memory())
                      + " at hand"
                  : "are past the solver's limits"),
          "shrink the bounds or move them nearer to the origin, give movers that are near each other"
              + " periods that are multiples of one another, or set a longer lattice.step");
    }
  }

  /**
   * The table of a group that is about to be solved.
   *
   * @throws InputException if the group is one that the solver merged, and does not fit into memory
   */
  PhaseTable tableThatFits(MoverGroup group) {
    return phasing
        .table(group)
        .filter(
            table ->
                phasing.groups().contains(group)
                    || (PhaseTables.work(table) <= MOST_PHASES
                        && bytes() + kept(group, table) + passing(table) <= memory()))
        .orElseThrow(
            () ->
                new InputException(
                    ("the movers "
                            + group.names()
                            + " are within one manoeuvre of each other, so they")
                        + " must be solved together, which does not fit into the "
                        + (Text.bytes(memory()) + " at hand"),
                    "give them periods that are multiples of one another, or lower max_speed"));
  }
}
