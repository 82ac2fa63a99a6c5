package org.vnav.core.internal.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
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

  /** With a given step, tables stay exact while a plain kernel would take no more than this. */
  private static final double EXACT_BYTES = 4e9;

  private static final double HEAP_SHARE = 0.75;

  /** Limits above any use, which keep all indices inside an {@code int}. */
  public static final int MOST_LEVELS = 500;

  public static final int MOST_PHASES = PhaseTable.MOST_PHASES;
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

  /** By step, the phases that take time to solve. It is shared between accelerations. */
  private final Map<Double, Double> phasesToSolve;

  /** With all the acceleration that the reserve leaves, and the world's step or a round one. */
  Sizing(World world, Margins margins) {
    this.world = world;
    this.margins = margins;
    robot = world.doubleIntegrator();
    acceleration = robot.maxAcceleration() - margins.reserve();
    fixedStep = world.step();
    phasesToSolve = new HashMap<>();
    Overspeed over = Overspeed.of(world, margins);
    topSpeed =
        Math.min(robot.maxSpeed() - over.axis(), over.greatestMultiple(1, 0, robot.topSpeed()));
    diagonalSpeed = Math.min(topSpeed, over.greatestMultiple(1, 1, robot.topSpeed()));
  }

  private Sizing(Sizing other, double acceleration, double step) {
    world = other.world;
    phasesToSolve = other.phasesToSolve;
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

  /** The bytes that a kernel may take. */
  public static double memoryAtHand() {
    return HEAP_SHARE * Runtime.getRuntime().maxMemory();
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
    return latticeFor(step, phasing(step, touching()));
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

  /**
   * The longest step that gives four speeds each way and a cell well below the robot's size. It
   * leaves room for movers that are near to be merged, unless that would make the cells useless.
   */
  private double chooseStep() {
    double safe = chooseStep(this::bytesIfMerged);
    boolean useful = cell(safe) <= 2 * coarsestCell() && bytesIfMerged(safe) <= DEFAULT_BYTES;
    return useful ? safe : chooseStep(this::bytes);
  }

  private double chooseStep(DoubleUnaryOperator estimate) {
    double chosen = 0;
    double chosenBytes = Double.POSITIVE_INFINITY;
    for (double step : STEPS) {
      double bytes = levels(step) < 1 ? 0 : estimate.applyAsDouble(step);
      if (levels(step) < 1 || bytes > Math.max(DEFAULT_BYTES, chosenBytes)) {
        continue;
      }
      chosen = step;
      chosenBytes = bytes;
      if (levels(step) >= 4 && cell(step) <= coarsestCell() && bytes <= DEFAULT_BYTES) {
        break;
      }
    }
    return chosen > 0 ? chosen : STEPS[STEPS.length - 1];
  }

  private InputException tooLarge(double step, double memory) {
    Phasing phasing = phasing(step, touching());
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
    String periods = Timeline.unrelatedPeriods(phasing.groups(), step);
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
    Phasing phasing = phasing(step, touching());
    return phasing.prefix() + phasing.cycle();
  }

  /** Phases share most of their tiles, so they count for less than cells and velocities do. */
  double work(double step) {
    double phases = phasesToSolve.computeIfAbsent(step, key -> phasing(step, touching()).work());
    return statesOfAPhase(step) * Math.sqrt(phases);
  }

  /** The layout in time that gave a space its lattice. */
  static Phasing phasing(Space space) {
    return Phasing.of(
        space.world, grain(space), touching(space.world, space.margins), !space.lattice.repeats());
  }

  static Grain grain(Space space) {
    return new Grain(space.lattice.step(), space.lattice.cell(), space.margins.clock());
  }

  private Phasing phasing(double step, double gap) {
    Grain grain = new Grain(step, cell(step), margins.clock());
    double exact = world.step().isPresent() ? EXACT_BYTES : DEFAULT_BYTES;
    boolean mayRound =
        !world.movers().isEmpty() && bytes(step, Phasing.plain(world, grain)) > exact;
    return Phasing.of(world, grain, gap, mayRound);
  }

  /** Metres between swept areas within which the robot can touch both. */
  static double touching(World world, Margins margins) {
    return 2 * (world.robot().radius() + margins.position());
  }

  private double touching() {
    return touching(world, margins);
  }

  double states(double step) {
    return statesOfAPhase(step) * phases(step);
  }

  private double statesOfAPhase(double step) {
    double cell = acceleration * step * step;
    double speeds = 2 * levels(step) + 1;
    Box bounds = world.bounds();
    return (bounds.width() / cell + 1) * (bounds.height() / cell + 1) * speeds * speeds;
  }

  private Lattice latticeFor(double step, Phasing phasing) {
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
        (int) phasing.prefix(),
        (int) phasing.cycle(),
        phasing.repeats());
  }

  /** An estimate of the heap needed. Infinite past the limits. */
  public double bytes(double step) {
    return bytes(step, phasing(step, touching()));
  }

  /** The same if all movers within braking distance of each other have to be solved together. */
  double bytesIfMerged(double step) {
    return bytes(step, phasingIfMerged(step));
  }

  List<MoverGroup> groupsIfMerged(double step) {
    return phasingIfMerged(step).groups();
  }

  private Phasing phasingIfMerged(double step) {
    double braking = topSpeed * (topSpeed / (2 * acceleration) + 2 * step);
    return phasing(step, touching() + Math.sqrt(2) * braking);
  }

  private double bytes(double step, Phasing phasing) {
    double cell = cell(step);
    Box bounds = world.bounds();
    double phases = phasing.prefix() + phasing.cycle();
    if (levels(step) > MOST_LEVELS
        || phases > PhaseTable.MOST_STEPS
        || statesOfAPhase(step) * phases > Long.MAX_VALUE / 2.0
        || Math.max(bounds.width(), bounds.height()) / cell >= MOST_CELLS
        || Math.max(bounds.min().length(), bounds.max().length()) / cell > FARTHEST_CELL) {
      return Double.POSITIVE_INFINITY;
    }
    return new KernelBytes(world, latticeFor(step, phasing), margins).of(phasing);
  }
}
