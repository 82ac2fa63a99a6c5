package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** Lays out a world's lattice for an acceleration, and estimates its memory before any is taken. */
public final class Sizing {
  /** Steps to choose from, longest first. Each divides a round number of seconds. */
  private static final double[] STEPS = {
    20, 10, 5, 4, 2, 1, 0.5, 0.4, 0.25, 0.2, 0.125, 0.1, 0.05, 0.04, 0.025, 0.02, 0.01, 0.005
  };

  /** A chosen step stays below this on every machine, so that all choose the same. */
  static final double DEFAULT_BYTES = 1e9;

  /** Limits above any use, which keep all indices inside an {@code int}. */
  public static final int MOST_LEVELS = 500;

  public static final int MOST_PHASES = 1_000_000;
  public static final int MOST_CELLS = 1_000_000;
  private static final double FARTHEST_CELL = 2e8;

  /** Seconds from rest to the top speed that give four levels at a step of 0.25 s. */
  private static final double RUN_UP = 1;

  private final World world;
  private final Margins margins;
  private final DoubleIntegrator robot;
  private final double acceleration;
  private final OptionalDouble fixedStep;
  private final double topSpeed;
  private final double diagonalSpeed;

  /** With all the acceleration that the reserve leaves, and the world's step or a round one. */
  Sizing(World world, Margins margins) {
    this.world = world;
    this.margins = margins;
    robot = world.doubleIntegrator();
    acceleration = robot.maxAcceleration() - margins.reserve();
    fixedStep = world.step();
    Overspeed over = Overspeed.of(world, margins);
    topSpeed =
        Math.min(robot.maxSpeed() - over.axis(), over.greatestMultiple(1, 0, robot.topSpeed()));
    diagonalSpeed = Math.min(topSpeed, over.greatestMultiple(1, 1, robot.topSpeed()));
  }

  private Sizing(Sizing other, double acceleration, double step) {
    world = other.world;
    margins = other.margins;
    robot = other.robot;
    topSpeed = other.topSpeed;
    diagonalSpeed = other.diagonalSpeed;
    this.acceleration = acceleration;
    fixedStep = OptionalDouble.of(step);
  }

  Sizing with(double otherAcceleration, double step) {
    return new Sizing(this, otherAcceleration, step);
  }

  double acceleration() {
    return acceleration;
  }

  double step() {
    return fixedStep.orElseGet(this::chooseStep);
  }

  double cell(double step) {
    return acceleration * step * step;
  }

  /** Metres: a cell well below the robot's size. */
  double coarsestCell() {
    double side = Math.min(world.bounds().width(), world.bounds().height());
    return Math.min(side / 40, Math.max(robot.radius() / 2, side / 400));
  }

  /** The lattice for the world's step, or for a sensible one, if it fits into so many bytes. */
  public Lattice lattice(double memory) {
    if (topSpeed() <= 0) {
      throw tubeTooWide();
    }
    double step = step();
    if (levels(step) < 1) {
      throw new InputException(
          "one step of "
              + Text.number(step)
              + " s at "
              + Text.number(acceleration)
              + " m/s² already passes the top speed of "
              + Text.number(topSpeed())
              + " m/s"
              + (margins.velocity() > 0 ? " that the tracking tube leaves" : ""),
          gentler()
              + "set lattice.step to "
              + Text.number(0.95 * topSpeed() / acceleration, 2)
              + " or less");
    }
    if (bytes(step) > memory) {
      throw tooLarge(step, memory);
    }
    return latticeFor(step);
  }

  private InputException tubeTooWide() {
    Tracking bounds = world.tracking().orElseThrow();
    return new InputException(
        "with tracking.rate "
            + Text.number(bounds.rate())
            + " Hz and latency "
            + Text.number(bounds.latency())
            + " s, the robot's speed can be off by "
            + Text.number(margins.velocity(), 3)
            + " m/s, which is all of max_speed "
            + Text.number(robot.maxSpeed()),
        "check the units in tracking; if they are right, lower max_acceleration and the reserve,"
            + " since the error grows with them and the robot need not use all that it has");
  }

  /**
   * An acceleration that suits the lattice better, for a robot that reaches its top speed at once:
   * that takes short steps, and so tiny cells.
   */
  private OptionalDouble gentlerAcceleration() {
    double suits = robot.maxSpeed() / RUN_UP;
    return acceleration > 3 * suits
        ? OptionalDouble.of(suits + margins.reserve())
        : OptionalDouble.empty();
  }

  private String gentler() {
    return gentlerAcceleration().isEmpty()
        ? ""
        : (world.step().isPresent() ? "leave lattice.step out, and vnav chooses; or " : "")
            + "lower max_acceleration to about "
            + Text.number(gentlerAcceleration().getAsDouble(), 2)
            + ", which allows longer steps (the robot need not use all that it has); or else ";
  }

  /** The longest step that gives four speeds each way and a cell well below the robot's size. */
  private double chooseStep() {
    double cell = coarsestCell();
    double chosen = 0;
    for (double step : STEPS) {
      if (levels(step) < 1
          || (chosen > 0 && bytes(step) > Math.max(DEFAULT_BYTES, bytes(chosen)))) {
        continue;
      }
      chosen = step;
      if (levels(step) >= 4 && acceleration * step * step <= cell && bytes(step) <= DEFAULT_BYTES) {
        break;
      }
    }
    return chosen > 0 ? chosen : STEPS[STEPS.length - 1];
  }

  private InputException tooLarge(double step, double memory) {
    double cycle = Timeline.cycle(world, step);
    String problem =
        "a step of "
            + Text.number(step)
            + " s gives "
            + String.format(Locale.ROOT, "%.1e", states(step))
            + " states"
            + (phases(step) > 1 ? " in " + Text.number(phases(step), 9) + " phases, " : ", ")
            + (Double.isFinite(bytes(step))
                ? "which need about "
                    + Text.bytes(bytes(step))
                    + " of the "
                    + Text.bytes(memory)
                    + " at hand"
                : "which is past the solver's limits");
    double longest =
        world.movers().stream().mapToDouble(o -> o.motion().repeatsAfter()).max().orElse(0);
    String periods =
        cycle > 1000 && cycle * step > 1.5 * longest
            ? "; the movers repeat together only after "
                + Text.number(cycle * step)
                + " s, so periods that are multiples of one another and of the step would help"
            : "";
    for (int k = STEPS.length - 1; k >= 0; k--) {
      if (STEPS[k] > step && levels(STEPS[k]) >= 1 && bytes(STEPS[k]) <= memory) {
        return new InputException(
            problem,
            gentler()
                + "set lattice: {step: "
                + Text.number(STEPS[k])
                + "}, which needs about "
                + Text.bytes(bytes(STEPS[k]))
                + periods);
      }
    }
    return new InputException(
        problem,
        gentler()
            + "shrink the bounds or the schedules"
            + (world.bounds().center().length() > 1000 ? ", or move them nearer to the origin" : "")
            + ", since no step fits"
            + periods);
  }

  /** The most m/s along an axis that the tube leaves. */
  double topSpeed() {
    return topSpeed;
  }

  /** The same along both axes at once. */
  double diagonalSpeed() {
    return diagonalSpeed;
  }

  double levels(double step) {
    return Math.floor((topSpeed() + Space.SPEED_TOLERANCE) / (acceleration * step));
  }

  double phases(double step) {
    return Timeline.prefix(world, step) + Timeline.cycle(world, step);
  }

  double states(double step) {
    double cell = acceleration * step * step;
    double speeds = 2 * levels(step) + 1;
    Box bounds = world.bounds();
    return (bounds.width() / cell + 1)
        * (bounds.height() / cell + 1)
        * speeds
        * speeds
        * phases(step);
  }

  private Lattice latticeFor(double step) {
    double cell = acceleration * step * step;
    Box bounds = world.bounds();
    int minI = (int) Math.floor(bounds.min().x() / cell);
    int minJ = (int) Math.floor(bounds.min().y() / cell);
    return new Lattice(
        step,
        acceleration,
        (int) levels(step),
        minI,
        minJ,
        (int) Math.floor(bounds.max().x() / cell) - minI + 1,
        (int) Math.floor(bounds.max().y() / cell) - minJ + 1,
        (int) Timeline.prefix(world, step),
        (int) Timeline.cycle(world, step));
  }

  /**
   * An estimate of the heap needed: a reference for each tile, and a body for each tile that an
   * outline or a mover makes mixed. Infinite past the limits.
   */
  public double bytes(double step) {
    double cell = acceleration * step * step;
    Box bounds = world.bounds();
    if (levels(step) > MOST_LEVELS
        || phases(step) > MOST_PHASES
        || Math.max(bounds.width(), bounds.height()) / cell >= MOST_CELLS
        || Math.max(bounds.min().length(), bounds.max().length()) / cell > FARTHEST_CELL) {
      return Double.POSITIVE_INFINITY;
    }
    Lattice lattice = latticeFor(step);
    Sampling sampling = new Sampling(lattice, margins, robot.radius());
    double all = tiles(lattice.columns(), lattice.rows());
    // An obstacle shapes the kernel as far as the robot needs to brake.
    double reach = 2 * sampling.body() + lattice.levels() * lattice.levels() / 2.0;
    double fixed = outlineTiles(bounds, cell, reach);
    double moving = 0;
    List<Obstacle> movers = new ArrayList<>();
    for (Shape block : world.mapBlocks()) {
      fixed += outlineTiles(block.extent(), cell, 0);
    }
    for (Obstacle obstacle : world.obstacles()) {
      if (obstacle.moves()) {
        Box extent = obstacle.shape().extent();
        moving += tiles(extent.width() / cell + reach, extent.height() / cell + reach);
        movers.add(obstacle);
      } else {
        fixed += outlineTiles(obstacle.shape().extent(), cell, reach);
      }
    }
    int layers = movers.isEmpty() ? 0 : 1;
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.Sight sight) {
        moving += tiles(2 * sight.range() / cell + reach, 2 * sight.range() / cell + reach);
        layers++;
      }
    }
    int intervals = sampling.forCollisions(movers).intervals();
    double planes = lattice.velocities() + layers * intervals * (intervals > 4 ? 64.0 : 13);
    double perPhase = 4 * all + 32 + Tiles.BYTES * Math.min(all, moving);
    // The fixed point of the fixed rules holds two generations of tiles.
    double base = (lattice.velocities() + 64) * (8 * all + 2 * Tiles.BYTES * Math.min(all, fixed));
    return base + (layers == 0 ? 0 : lattice.phases() * planes * perPhase);
  }

  private static double tiles(double columns, double rows) {
    return (columns / Tiles.COLUMNS + 1) * (rows / Tiles.ROWS + 1);
  }

  private static double outlineTiles(Box box, double cell, double reach) {
    return 2 * (box.width() / Tiles.COLUMNS + box.height() / Tiles.ROWS) / cell + reach / 16;
  }
}
