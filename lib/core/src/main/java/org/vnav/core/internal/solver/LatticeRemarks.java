package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;

/** What a user is told of a lattice: what vnav chose, and what that gives up. */
public final class LatticeRemarks {
  /** The share of the top speed that may be lost without a warning. */
  private static final double TOLERATED = 0.1;

  private LatticeRemarks() {}

  /** The step and the acceleration, as in {@code 0.25 s (chosen), acceleration 0.8 of 1 m/s^2}. */
  public static String choice(World world, Lattice lattice, Margins margins) {
    double most = world.doubleIntegrator().maxAcceleration();
    boolean gentler = lattice.acceleration() < most - margins.reserve() - 1e-9;
    return Text.number(lattice.step())
        + (world.step().isEmpty() ? " s (chosen)" : " s")
        + (lattice.acceleration() < most
            ? ", acceleration "
                + Text.number(lattice.acceleration(), 3)
                + " of "
                + Text.number(most)
                + " m/s^2"
            : "")
        + (gentler ? " (chosen)" : "")
        + (margins.reserve() > 0 ? ", reserve " + Text.number(margins.reserve(), 3) + " m/s^2" : "")
        + (margins.equals(Tube.margins(world))
            ? ""
            : ", tube "
                + Text.number(margins.position(), 3)
                + " m (narrowed for a passage of the mission)");
  }

  /** The phases, as in {@code 17680 phases, solved as 320 in 3 groups}. */
  public static String phases(World world, Lattice lattice, Margins margins) {
    Phasing phasing = Sizing.phasing(new Space(world, lattice, margins));
    String all =
        !lattice.repeats()
            ? "phases with no common cycle"
            : lattice.phases() + (lattice.phases() == 1 ? " phase" : " phases");
    int groups = phasing.groups().size();
    return phasing.isPlain()
        ? all
        : all
            + ", solved as about "
            + Math.round(phasing.work())
            + (groups > 1 ? " in " + groups + " groups" : "");
  }

  /** A warning if the lattice's fastest motion along an axis is well below the robot's. */
  public static Optional<String> lostSpeed(World world, Lattice lattice, Margins margins) {
    DoubleIntegrator robot = world.doubleIntegrator();
    double limit = Math.min(robot.maxSpeed(), robot.topSpeed());
    double left = new Sizing(world, margins).topSpeed();
    return lostSpeed(world, limit, left, lattice.velocity(lattice.levels()));
  }

  /**
   * The same for any lattice. All speeds are in m/s.
   *
   * @param left what the tube leaves of the robot's limit
   * @param reached the lattice's fastest motion along an axis
   */
  public static Optional<String> lostSpeed(World world, double limit, double left, double reached) {
    if (reached >= (1 - TOLERATED) * limit - 1e-9) {
      return Optional.empty();
    }
    List<String> causes = new ArrayList<>();
    if (limit > left) {
      causes.add(
          Text.number(limit - left, 2)
              + " m/s are kept for "
              + (world.tracking().isPresent() ? "the errors in tracking" : "feedback"));
    }
    if (left - reached > 0.01 * limit) {
      causes.add(
          Text.number(left - reached, 2)
              + " m/s fall between two of its speeds"
              + (world.step().isPresent()
                  ? ", which another lattice.step, or none, would mend"
                  : ""));
    }
    return Optional.of(
        "the lattice gives up "
            + Math.round(100 * (1 - reached / limit))
            + "% of the top speed, and drives at up to "
            + Text.number(reached, 3)
            + " of "
            + Text.number(limit)
            + " m/s: "
            + String.join(", and ", causes));
  }

  /** A warning if the step that vnav chose is longer than it would like, to save memory. */
  private static Optional<String> coarseCells(World world, Lattice lattice, Margins margins) {
    double wanted = new Sizing(world, margins).coarsestCell();
    if (world.step().isPresent() || lattice.cell() <= wanted * (1 + 1e-9)) {
      return Optional.empty();
    }
    return Optional.of(
        "to stay within "
            + Text.bytes(Sizing.DEFAULT_BYTES)
            + " the lattice has cells of "
            + Text.number(lattice.cell(), 3)
            + " m, where this robot should have at most "
            + Text.number(wanted, 3)
            + " m, so passages under "
            + Text.number(
                LatticeWidth.needed(world, margins, lattice.cell()).across(new Vec2(1, 0)), 3)
            + " m may be closed: set a shorter lattice.step if there is memory for it, or shrink the bounds"
            + Timeline.unrelatedPeriods(
                new Sizing(world, margins).groupsIfMerged(lattice.step()), lattice.step()));
  }

  /** The warnings that hold for any mission. */
  public static List<String> shortcomings(World world, Lattice lattice, Margins margins) {
    return Stream.concat(
            coarseCells(world, lattice, margins).stream(),
            lostSpeed(world, lattice, margins).stream())
        .toList();
  }

  /** Those warnings, and one for each passage of the mission that the cells may close. */
  public static List<String> warnings(World world, Lattice lattice, Margins margins) {
    Stream<String> tight =
        LatticeWidth.obstructions(world, lattice, margins).ofMission().stream()
            .filter(each -> !each.certain())
            .map(Obstruction::describe);
    return Stream.concat(shortcomings(world, lattice, margins).stream(), tight).toList();
  }
}
