package org.vnav.core.internal.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vnav.core.InputException;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.world.World;

/**
 * Computes kernels that hold however far each group of movers is ahead of its schedule. The steps
 * of a robot cannot fall on those of every group at once, so all their tables are rounded.
 */
public final class Unsynchronised {
  /** Tables get fewer lanes until the estimate is below this, so that all machines choose alike. */
  private static final double MOST_BYTES = 2e9;

  private Unsynchronised() {}

  /**
   * The kernel on the cells and velocities of a space. It is empty if there are not two groups that
   * can be kept apart, so that the movers must share one phase.
   */
  public static Optional<Kernel> solve(Space space, Consumer<String> log) {
    World world = space.world;
    Phasing phasing = phasing(space, PhaseTable.MOST_LANES);
    if (phasing.groups().size() < 2) {
      return Optional.empty();
    }
    Lattice lattice = space.lattice;
    Lattice endless =
        new Lattice(
            lattice.step(),
            lattice.acceleration(),
            lattice.levels(),
            lattice.minI(),
            lattice.minJ(),
            lattice.columns(),
            lattice.rows(),
            lattice.prefix(),
            (int) phasing.cycle(),
            false);
    KernelBytes bytes = new KernelBytes(world, endless, space.margins);
    for (int lanes = PhaseTable.MOST_LANES / 2;
        lanes > 0 && bytes.of(phasing) > MOST_BYTES;
        lanes /= 2) {
      phasing = phasing(space, lanes);
    }
    String shared = "warning: all movers share one observed phase, since ";
    if (bytes.of(phasing) > Sizing.memoryAtHand()) {
      log.accept(shared + "a kernel for a phase of each group does not fit into memory");
      return Optional.empty();
    }
    log.accept(
        "computing the kernel for "
            + phasing.groups().size()
            + " groups of movers, each at any phase");
    try {
      TiledKernel kernel =
          FixedPoint.solve(
              new Space(world, endless, space.margins),
              phasing,
              Workers.defaultThreads(),
              part -> {});
      if (kernel.states().isUnsynchronised()) {
        LatticeRemarks.roundings(kernel.states(), lattice.step()).forEach(log);
        return Optional.of(kernel);
      }
      log.accept(shared + "the robot cannot always stop between them");
    } catch (InputException tooLarge) {
      log.accept(shared + tooLarge.problem());
    }
    return Optional.empty();
  }

  private static Phasing phasing(Space space, int mostLanes) {
    Grain grain = new Grain(space.lattice.step(), space.lattice.cell(), space.margins.clock());
    return Phasing.unsynchronised(
        space.world, grain, Sizing.touching(space.world, space.margins), mostLanes);
  }

  /**
   * The kernel of another space with the same movers, in the groups and tables of an earlier one.
   *
   * @throws InputException if the groups can no longer be kept apart
   */
  static TiledKernel solveAgain(TiledKernel earlier, Space space, int threads) {
    Map<MoverGroup, PhaseTable> tables = new LinkedHashMap<>();
    earlier.states().groups().forEach(group -> tables.put(group.group(), group.table()));
    Function<MoverGroup, PhaseTable> same =
        group -> {
          PhaseTable table = tables.get(group);
          if (table == null) {
            throw new InputException(
                "the robot can no longer always stop between the movers "
                    + group.names()
                    + ", which have phases of their own",
                "start again in the changed world");
          }
          return table;
        };
    try (Workers workers = new Workers(threads)) {
      return FixedPoint.solveGroups(space, List.copyOf(tables.keySet()), same, workers, part -> {});
    }
  }
}
