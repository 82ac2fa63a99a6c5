package org.vnav.racing.internal.kernel;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.TrimFinder;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.Gridding;
import org.vnav.racing.internal.track.Progress;
import org.vnav.racing.internal.track.RaceCar;

/** Computes the kernel of a racing world, on a grid that is fine enough to have one. */
public final class TrackSolver {
  /** Cells across the narrowest part of the track, unless the world gives a size. */
  private static final double CELLS_ACROSS = 20;

  /** How often a chosen cell is made finer while the kernel is empty, and by what factor. */
  private static final int REFINEMENTS = 2;

  private static final double FINER = 0.6;
  private static final double MOST_CELLS_A_SIDE = 30_000;

  private final World world;
  private final RaceCar racer;
  private final Gridding gridding;
  private final Progress course;

  /** Refuses a grid that does not fit into memory. */
  public TrackSolver(World world) {
    this.world = world;
    racer = RaceCar.of(world);
    gridding = racer.grid();
    if (!fits(firstCell())) {
      throw new InputException(
          "a grid of "
              + Text.number(firstCell())
              + " m needs about "
              + Text.bytes(bytes(firstCell()))
              + ", which is too much",
          "raise grid.cell, lower grid.headings, or give Java more with VNAV_JAVA_OPTS=-Xmx...");
    }
    course = new Progress(racer.track());
  }

  private double firstCell() {
    return gridding
        .cell()
        .orElse(Double.parseDouble(Text.number(racer.track().width() / CELLS_ACROSS, 2)));
  }

  private boolean fits(double cell) {
    Box box = racer.track().extent();
    return Math.max(box.width(), box.height()) / cell < MOST_CELLS_A_SIDE
        && bytes(cell) < 0.8 * (double) Runtime.getRuntime().maxMemory();
  }

  /** Two planes for each heading and trim, with mixed tiles along the track. */
  private double bytes(double cell) {
    Box box = racer.track().extent();
    double tiles =
        Math.ceil(box.width() / cell / Tiles.COLUMNS) * Math.ceil(box.height() / cell / Tiles.ROWS);
    double band = (2 * racer.track().reach() / cell + Tiles.COLUMNS) / (Tiles.COLUMNS * Tiles.ROWS);
    double mixed = Math.min(tiles, racer.track().length() / cell * band);
    double share = gridding.oneWay() ? 0.6 : 1;
    return 2.0 * gridding.headings() * gridding.trims() * (4 * tiles + share * mixed * Tiles.BYTES);
  }

  /** The grid and the memory that it needs, in a line. */
  public String describe() {
    return describe(firstCell());
  }

  private String describe(double cell) {
    Grid grid = cells(cell).grid();
    return "grid: "
        + (grid.columns + " x " + grid.rows + " cells of " + Text.number(cell))
        + (gridding.cell().isEmpty() ? " m (chosen), " : " m, ")
        + (gridding.headings() + " headings, about " + gridding.trims() + " trims of ")
        + (Text.number(gridding.segment()) + " s; needs about " + Text.bytes(bytes(cell)));
  }

  private Cells cells(double size) {
    return Cells.over(racer.track().extent(), size);
  }

  /** The car's trims and their transitions. */
  public Trims trims(Workers workers) {
    return trims(world, workers);
  }

  /** Those of a world's car, which leave a reserve for its actuators. */
  public static Trims trims(World world, Workers workers) {
    RaceCar racer = RaceCar.of(world);
    Gridding grid = racer.grid();
    Actuators real = Actuators.of(world).orElse(null);
    return TrimFinder.find(
        real == null ? racer.car() : racer.car().derated(real.share()),
        real == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(real.share() * real.steeringRate()),
        grid.trims(),
        grid.segment(),
        grid.headings(),
        workers);
  }

  /** Solves, and tells {@code log} of each refinement. */
  public TrimKernel solve(int threads, DoubleConsumer progress, Consumer<String> log) {
    try (Workers workers = new Workers(threads)) {
      Trims trims = trims(workers);
      double cell = firstCell();
      TrimKernel kernel = solve(cells(cell), trims, workers, progress);
      for (int k = 0; k < REFINEMENTS && gridding.cell().isEmpty() && kernel.isEmpty(); k++) {
        cell = Double.parseDouble(Text.number(cell * FINER, 2));
        if (fits(cell)) {
          log.accept("no cell is viable, so trying a finer " + describe(cell));
          kernel = solve(cells(cell), trims, workers, progress);
        }
      }
      return kernel;
    }
  }

  /** Solves on given cells with given trims. */
  public TrimKernel solve(Cells cells, Trims trims, Workers workers, DoubleConsumer progress) {
    Arena arena = Arena.of(world);
    long[][] inside = arena.paint(cells, arena.clearance(), 1)[0];
    return new TrimKernel(
        cells,
        trims,
        TrimSolver.solve(
            arena,
            cells,
            trims,
            gridding.wholeCells(),
            k -> gridding.oneWay() ? facing(inside, cells, k * trims.headingCell()) : inside,
            workers,
            progress));
  }

  /** Those cells of a plane at which a heading is within a right angle of the track's. */
  private long[][] facing(long[][] plane, Cells cells, double heading) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    Grid grid = cells.grid();
    long[][] kept = grid.emptyPlane();
    for (int tile = 0; tile < plane.length; tile++) {
      long[] rows = new long[Tiles.ROWS];
      for (int row = 0; row < Tiles.ROWS; row++) {
        double y = cells.y(grid.bottom(tile) + row);
        for (long rest = plane[tile][row]; rest != 0; rest &= rest - 1) {
          double x = cells.x(grid.left(tile) + Long.numberOfTrailingZeros(rest));
          rows[row] |= course.forwards(x, y, cos, sin) > 0 ? Long.lowestOneBit(rest) : 0;
        }
      }
      kept[tile] = Tiles.canonical(rows);
    }
    return kept;
  }
}
