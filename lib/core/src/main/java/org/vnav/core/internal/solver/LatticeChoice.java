package org.vnav.core.internal.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.NeededWidth;
import org.vnav.core.internal.passage.Passages;
import org.vnav.core.internal.schedule.MoversInStep;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.core.world.World;

/**
 * Chooses the acceleration and the step of a world's lattice. The robot's limits are upper bounds:
 * a little less acceleration may put a speed level right at the top speed, and much less spares a
 * slow, brisk robot cells of millimetres. The choice is the same on every machine.
 *
 * <p>The <em>plain</em> lattice has all the acceleration and a round step. It is kept unless
 * another is clearly better.
 */
public final class LatticeChoice {
  /** Metres of the trip by which lattices are compared. */
  private static final double TRIP = 10;

  /** Costs are shares of that trip's least time. Another lattice must save this much. */
  private static final double CLEARLY = 0.06;

  /**
   * The cost of giving up all acceleration: in a still world, and where it may be needed to dodge.
   */
  private static final double BRAKING = 0.15;

  private static final double DODGING = 0.6;

  /** Seconds from rest to the top speed, below which more acceleration is of no use. */
  private static final double BRISK = 0.5;

  /** The cost of each metre of a step, for which a new goal or request may have to wait. */
  private static final double WAITING = 0.3;

  /** States that take about a second, and the cost of each doubling above and below that. */
  private static final double QUICK_WORK = 3e7;

  private static final double DEAR_DOUBLING = 0.06;
  private static final double CHEAP_DOUBLING = 0.01;

  /** States above which no lattice is chosen, and the plain one is given up at any price. */
  private static final double MOST_WORK = 1e9;

  /** The cost of cells that may close a passage which the mission needs. */
  private static final double CLOSED = 2;

  private static final int FEWEST_LEVELS = 4;
  private static final int MOST_LEVELS = 24;

  /** Hundredths of a second: the steps that are tried. */
  private static final int SHORTEST_STEP = 5;

  private static final int LONGEST_STEP = 50;

  private record Candidate(Sizing sizing, double step, double cost) {}

  private final World world;
  private final Margins margins;
  private final Sizing plain;
  private double passableCell = Double.POSITIVE_INFINITY;

  private LatticeChoice(World world, Margins margins) {
    this.world = world;
    this.margins = margins;
    plain = new Sizing(world, margins);
  }

  /** The sizing, with its step fixed, that serves a world best. */
  public static Sizing of(World world, Margins margins) {
    return new LatticeChoice(world, margins).choose();
  }

  /**
   * A world as a recording implies that names no revision: {@link #plain}, with its movers in step.
   */
  public static World unrevised(World world) {
    return plain(
        world.movers().isEmpty() ? world : world.toBuilder().extension(new MoversInStep()).build());
  }

  /**
   * A world whose lattice is the plain one, and whose tube the wide one. One that describes its
   * robot with {@code top_speed} or {@code command: velocity} is left as it is.
   */
  public static World plain(World world) {
    if (!(world.robot() instanceof DoubleIntegrator) || isFromDataSheet(world)) {
      return world;
    }
    try {
      return world.toBuilder()
          .step(new Sizing(world, Tube.margins(world)).step())
          .tracking(world.tracking().map(bounds -> bounds.withTube(TubeKind.WIDE)).orElse(null))
          .build();
    } catch (InputException noTube) {
      return world; // Whoever needs a kernel says so.
    }
  }

  private static boolean isFromDataSheet(World world) {
    return world.doubleIntegrator().hasTopSpeed() || TubeWidth.takesVelocities(world);
  }

  private Sizing choose() {
    if (plain.topSpeed() <= 0 || (world.step().isPresent() && !isFromDataSheet(world))) {
      return plain;
    }
    double step = plain.step();
    passableCell = passableCell(plain.cell(step));
    boolean usable = plain.levels(step) >= 1;
    if (usable
        && mustDodge()
        && !isFromDataSheet(world)
        && plain.work(step) <= MOST_WORK
        && plain.cell(step) <= passableCell) {
      // What is viable may hang on the last of the acceleration.
      return plain;
    }
    double toBeat = usable ? cost(plain, step) - CLEARLY : Double.POSITIVE_INFINITY;
    return candidates().stream()
        .filter(each -> each.cost < toBeat)
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .filter(each -> each.sizing.bytesIfMerged(each.step) <= Sizing.DEFAULT_BYTES)
        .map(Candidate::sizing)
        .findFirst()
        .orElse(plain);
  }

  private boolean mustDodge() {
    return !world.movers().isEmpty() || world.doubleIntegrator().minSpeed() > 0;
  }

  /** The largest cell that leaves the mission's ways open, of those that may be chosen. */
  private double passableCell(double plainCell) {
    Mission mission = world.mission().filter(each -> !each.goals().isEmpty()).orElse(null);
    if (mission == null || world.step().isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    Passages passages = new Passages(world);
    NeededWidth needed =
        LatticeWidth.needed(world, margins, Math.max(plainCell, plain.coarsestCell()));
    double cell = Double.POSITIVE_INFINITY;
    for (Vec2 goal : mission.goals()) {
      double spare =
          passages
              .closing(mission.position(), goal, mission.tolerance(), needed)
              .map(tight -> tight.width() - needed.withLattice(0).across(tight.across()))
              .orElse(0.0);
      // A way that is closed without the lattice is no reason for finer cells.
      cell = spare > 0 ? Math.min(cell, spare / LatticeWidth.CELLS_LOST) : cell;
    }
    return cell;
  }

  /**
   * For each step, the accelerations that put a level at the top speed, on an axis or a diagonal.
   */
  private List<Candidate> candidates() {
    double[] steps =
        world.step().isPresent()
            ? world.step().stream().toArray()
            : IntStream.rangeClosed(SHORTEST_STEP, LONGEST_STEP)
                .mapToDouble(k -> k / 100.0)
                .toArray();
    List<Candidate> all = new ArrayList<>();
    for (double step : steps) {
      Set<Double> accelerations = new TreeSet<>(List.of(plain.acceleration()));
      for (int level = 1; level <= MOST_LEVELS; level++) {
        accelerations.add(roundedDown(plain.topSpeed() / (level * step)));
        accelerations.add(roundedDown(plain.diagonalSpeed() / (level * step)));
      }
      for (double acceleration : accelerations) {
        Sizing sizing = plain.with(acceleration, step);
        boolean fine =
            world.step().isPresent()
                || (sizing.levels(step) >= FEWEST_LEVELS
                    && sizing.cell(step) <= plain.coarsestCell());
        if (acceleration <= plain.acceleration()
            && sizing.levels(step) >= 1
            && fine
            && sizing.work(step) <= MOST_WORK) {
          all.add(new Candidate(sizing, step, cost(sizing, step)));
        }
      }
    }
    return all;
  }

  private static double roundedDown(double value) {
    return new BigDecimal(value * (1 + 1e-14), new MathContext(3, RoundingMode.FLOOR))
        .doubleValue();
  }

  private double cost(Sizing sizing, double step) {
    double unit = sizing.acceleration() * step;
    double diagonal = Math.floor((plain.diagonalSpeed() + Space.SPEED_TOLERANCE) / unit) * unit;
    double speed = (sizing.levels(step) * unit + Math.sqrt(2) * diagonal) / 2;
    double best = (plain.topSpeed() + Math.sqrt(2) * plain.diagonalSpeed()) / 2;
    double seconds = TRIP / speed + speed / sizing.acceleration();
    double enough = Math.min(plain.acceleration(), plain.topSpeed() / BRISK);
    double doublings = StrictMath.log(sizing.work(step) / QUICK_WORK) / StrictMath.log(2);
    return seconds / (TRIP / best + best / plain.acceleration())
        + (mustDodge() ? DODGING : BRAKING) * Math.max(0, 1 - sizing.acceleration() / enough)
        + WAITING * step * speed
        + doublings * (doublings > 0 ? DEAR_DOUBLING : CHEAP_DOUBLING)
        + (sizing.cell(step) > passableCell ? CLOSED : 0);
  }
}
