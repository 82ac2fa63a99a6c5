package org.vnav.core.internal.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.MoverGroups;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.world.World;

/**
 * Computes kernels, on any lattice, that hold however far each group of movers is ahead of its
 * schedule. A robot's steps cannot fall on those of every group at once, so all tables are rounded.
 *
 * @param <K> a kernel
 */
public abstract class Unsynchronised<K> {
  /** Tables get fewer lanes until the estimate is below this, so that all machines choose alike. */
  private static final double MOST_BYTES = 2e9;

  private static final String SHARED = "warning: all movers share one observed phase, since ";

  private final World world;
  private final Grain grain;
  private final double gap;

  /** {@code gap} is the metres between swept areas up to which movers are one group anyway. */
  protected Unsynchronised(World world, Grain grain, double gap) {
    this.world = world;
    this.grain = grain;
    this.gap = gap;
  }

  /** An estimate of the memory that a layout takes. */
  protected abstract double bytes(Phasing phasing);

  protected abstract K solve(Phasing phasing, int threads);

  protected abstract KernelStates states(K kernel);

  /** The kernel; empty if there are not two groups that can be kept apart. */
  public final Optional<K> solve(Consumer<String> log) {
    List<MoverGroup> groups = MoverGroups.of(world, grain, gap);
    if (groups.size() < 2) {
      return Optional.empty();
    }
    int lanes = PhaseTable.MOST_LANES;
    while (lanes > 1 && bytes(Phasing.unsynchronised(world, grain, groups, lanes)) > MOST_BYTES) {
      lanes /= 2;
    }
    Phasing phasing = Phasing.unsynchronised(world, grain, groups, lanes);
    if (bytes(phasing) > Sizing.memoryAtHand()) {
      log.accept(SHARED + "a kernel for a phase of each group does not fit into memory");
      return Optional.empty();
    }
    log.accept(
        "computing the kernel for " + groups.size() + " groups of movers, each at any phase");
    try {
      K kernel = solve(phasing, Workers.defaultThreads());
      if (states(kernel).isUnsynchronised()) {
        states(kernel).roundings(grain.step()).forEach(log);
        return Optional.of(kernel);
      }
      log.accept(SHARED + "the robot cannot always stop between them");
    } catch (InputException tooLarge) {
      log.accept(SHARED + tooLarge.problem());
    }
    return Optional.empty();
  }

  /**
   * The kernel with the groups and tables of one for a world that had the same movers.
   *
   * @throws InputException if the groups can no longer be kept apart
   */
  public final K solveLike(KernelStates earlier, int threads) {
    List<MoverGroup> groups = earlier.groups().stream().map(GroupStates::group).toList();
    int lanes =
        earlier.groups().stream().mapToInt(each -> each.table().bins().lanes()).max().orElseThrow();
    K kernel = solve(Phasing.unsynchronised(world, grain, groups, lanes), threads);
    for (GroupStates each : states(kernel).groups()) {
      if (!groups.contains(each.group())) {
        throw new InputException(
            "the robot can no longer always stop between the movers "
                + each.group().names()
                + ", which have phases of their own",
            "start again in the changed world");
      }
    }
    return kernel;
  }
}
