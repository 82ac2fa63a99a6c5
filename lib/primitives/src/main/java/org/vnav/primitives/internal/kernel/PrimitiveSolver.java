package org.vnav.primitives.internal.kernel;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.solver.Recursion;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.tube.DriveErrors;
import org.vnav.primitives.internal.tube.WheeledTube;

/** Chooses the lattice of a world with a differential drive, and computes its kernel. */
public final class PrimitiveSolver {
  private static final double USUAL_CELL = 0.05;

  /** The cell is doubled until the estimate is below this, so that all machines choose the same. */
  private static final double USUAL_BYTES = 1e9;

  private static final double HEAP_SHARE = 0.75;
  private static final int MOST_PHASES = 100_000;

  /** Cells from the world's origin, which keeps eighths of them inside an {@code int}. */
  private static final double FARTHEST_CELL = 3e7;

  /** About so many modes and primitives are counted in an estimate. */
  private static final int MODES = 192;

  private static final int PRIMITIVES = 1800;

  private final World world;
  private final WheeledTube tube;
  private final NodeLayout layout;
  private final PrimitiveTable table;

  /**
   * Chooses the lattice, and computes nothing yet.
   *
   * @throws InputException if it would not fit into memory
   */
  public PrimitiveSolver(World world) {
    this.world = world;
    WheeledRobot robot = (WheeledRobot) world.robot();
    tube = new WheeledTube(robot, DriveErrors.of(world));
    double step = world.step().orElse(tube.limits().speed() < 0.4 ? 0.5 : 0.25);
    if (step < 0.05 || step > 2) {
      throw new InputException(
          "a lattice.step of " + Text.number(step) + " s does not suit a differential drive",
          "give 0.05 to 2 s, or leave it out");
    }
    double cell = USUAL_CELL;
    while (cell > USUAL_CELL / 8
        && ((robot.radius() > 0 && cell > robot.radius() / 1.5)
            || cell > tube.limits().speed() * step)) {
      cell /= 2;
    }
    while (cell < robot.radius() / 20
        || (bytes(cell, step) > USUAL_BYTES && 2 * cell <= tube.limits().speed() * step)) {
      cell *= 2;
    }
    requireMemory(cell, step);
    layout = layoutFor(cell, step);
    table = new PrimitiveTable(tube.limits(), cell, step, crawl());
  }

  /** The speed at which the reference keeps the strictest rule on speed that it can keep. */
  private double crawl() {
    return world.rules().stream()
        .mapToDouble(
            rule ->
                rule instanceof Rule.SpeedLimit limit
                    ? limit.max()
                    : rule instanceof Rule.StayHidden hidden ? hidden.unlessSlowerThan() : 0)
        .map(limit -> limit - tube.speed() - 1e-6)
        .filter(speed -> speed > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The bounds, and as much beyond as the axle's middle can be while the body is inside. */
  private Box area(double cell) {
    double outside =
        tube.robot().footprint().map(shape -> Planar.distance(shape, Vec2.ZERO)).orElse(0.0);
    return world.bounds().grown(Math.max(0, outside) + cell);
  }

  private double phases(double step) {
    return Timeline.prefix(world, step) + Timeline.cycle(world, step);
  }

  /** A reference for each tile, and a body for the tiles that an outline or a mover makes mixed. */
  private double bytes(double cell, double step) {
    Box area = area(cell);
    if (phases(step) > MOST_PHASES || area.reachFrom(Vec2.ZERO) / cell > FARTHEST_CELL) {
      return Double.POSITIVE_INFINITY;
    }
    double all = tiles(area.width(), area.height(), cell);
    double reach = 2 * (tube.robot().radius() + tube.limits().speed());
    double moving = 0;
    for (Obstacle mover : world.movers()) {
      Box extent = mover.shape().extent();
      moving += tiles(extent.width() + reach, extent.height() + reach, cell);
    }
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.Sight sight) {
        moving += tiles(2 * sight.range() + reach, 2 * sight.range() + reach, cell);
      }
    }
    double fixed = (2 * MODES + PRIMITIVES) * all * (4 + Tiles.BYTES / 2.0);
    double perPhase = MODES * (4 * all + 64 + Tiles.BYTES * Math.min(all, moving));
    return fixed + (world.movers().isEmpty() ? 0 : phases(step) * perPhase);
  }

  private static double tiles(double width, double height, double cell) {
    return (width / cell / Tiles.COLUMNS + 1) * (height / cell / Tiles.ROWS + 1);
  }

  private void requireMemory(double cell, double step) {
    double needed = bytes(cell, step);
    double memory = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    if (needed > memory) {
      throw new InputException(
          "cells of "
              + Text.number(cell)
              + " m in "
              + Text.number(phases(step), 9)
              + " phases "
              + (Double.isFinite(needed)
                  ? "need about "
                      + Text.bytes(needed)
                      + " of the "
                      + Text.bytes(memory)
                      + " at hand"
                  : "are past the solver's limits"),
          "shrink the bounds or move them nearer to the origin, give the movers periods that are"
              + " multiples of one another and of the step, or set a longer lattice.step");
    }
  }

  private NodeLayout layoutFor(double cell, double step) {
    Box area = area(cell);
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
        (int) Timeline.prefix(world, step),
        (int) Timeline.cycle(world, step));
  }

  public NodeLayout layout() {
    return layout;
  }

  public PrimitiveTable table() {
    return table;
  }

  /** The nodes inside the bounds, in all phases. */
  public long states() {
    long columns = (long) (world.bounds().width() / layout.cell()) + 1;
    long rows = (long) (world.bounds().height() / layout.cell()) + 1;
    return columns * rows * table.modes() * layout.phases();
  }

  public long estimatedBytes() {
    return (long) bytes(layout.cell(), layout.step());
  }

  /** Computes the kernel, which is the same on any number of threads. */
  public PrimitiveKernel solve(int threads, DoubleConsumer progress) {
    try (Workers workers = new Workers(threads)) {
      progress.accept(0);
      FreeMoves free = paint(workers);
      List<long[][][]> phases = Recursion.solve(new PrimitiveEdgeTable(free), workers, progress);
      progress.accept(1);
      return new PrimitiveKernel(world, tube, free, phases, states());
    }
  }

  /**
   * The kernel that a file held.
   *
   * @throws InputException if this version derives another lattice or other margins
   */
  public PrimitiveKernel restore(PrimitiveTables tables) {
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      FreeMoves free = paint(workers);
      if (tables.fingerprint() != free.fingerprint()
          || tables.grid().columns != layout.grid().columns
          || tables.grid().rows != layout.grid().rows
          || tables.phases().size() != layout.phases()
          || tables.phases().get(0).length != table.modes()) {
        throw new InputException(
            "the kernel has other primitives or margins than this version of vnav derives",
            "make it again with: vnav compute WORLD -o FILE");
      }
      return new PrimitiveKernel(world, tube, free, tables.phases(), states());
    }
  }

  private FreeMoves paint(Workers workers) {
    return new FreeMoves(layout, table, new Keepouts(world, layout, table, tube, workers).all());
  }
}
