package org.vnav.primitives.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vnav.core.InputException;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.MoverGroups;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.solver.GroupSolver;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.solver.Recursion;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.tube.DriveErrors;
import org.vnav.primitives.internal.tube.WheeledTube;

/** Chooses the lattice of a world with a differential drive, and computes its kernel. */
public final class PrimitiveSolver {

  private final World world;
  private final WheeledTube tube;
  private final PrimitiveSizing sizing;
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
    sizing = PrimitiveSizing.of(world, tube);
    layout = sizing.layout();
    table = new PrimitiveTable(tube.limits(), layout.cell(), layout.step(), crawl());
  }

  private PrimitiveSolver(PrimitiveSolver other, Phasing phasing) {
    world = other.world;
    tube = other.tube;
    table = other.table;
    sizing = other.sizing.with(phasing);
    layout = sizing.layout();
  }

  /** A solver on the same lattice, in another layout in time. */
  PrimitiveSolver with(Phasing phasing) {
    return new PrimitiveSolver(this, phasing);
  }

  PrimitiveSizing sizing() {
    return sizing;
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
        .filter(speed -> speed >= PrimitiveTable.slowestCrawl(layout.cell(), layout.step()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A warning if the cells are larger than the robot should have, to save memory. */
  public Optional<String> coarseCells() {
    return sizing.coarseCells();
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
    return (long) sizing.bytes();
  }

  /** Computes the kernel, which is the same on any number of threads. */
  public PrimitiveKernel solve(int threads, DoubleConsumer progress) {
    return solve(threads, progress, keepout -> true);
  }

  /**
   * What the kernel would be without one of its {@linkplain FreeMoves#rules rules}, to find what
   * closes a way.
   */
  public PrimitiveKernel solveWithout(String rule, int threads) {
    return solve(threads, fraction -> {}, keepout -> !keepout.cause().name().equals(rule));
  }

  private PrimitiveKernel solve(int threads, DoubleConsumer progress, Predicate<Keepout> heeded) {
    try (Workers workers = new Workers(threads)) {
      progress.accept(0);
      Keepouts painter = new Keepouts(world, layout, table, tube, workers);
      List<Keepout> fixed = painter.fixed(groups()).stream().filter(heeded).toList();
      double share = groups().isEmpty() ? 0.9 : 0.2;
      long[][][] base =
          Recursion.solveFixed(
              edges(fixed, PhaseTable.plain(0, 1)), workers, part -> progress.accept(share * part));
      Function<MoverGroup, PrimitiveEdgeTable> edgesOf =
          group -> {
            PhaseTable phases = sizing.tableThatFits(group);
            return edges(
                Stream.concat(
                        fixed.stream(), painter.changing(group, phases).stream().filter(heeded))
                    .toList(),
                phases);
          };
      GroupSolver.Solution<PrimitiveEdgeTable> solution =
          new GroupSolver<>(world, layout.grid(), base, edgesOf, workers)
              .solve(
                  groups(),
                  layout.phases(),
                  part -> progress.accept(share + (0.95 - share) * part));
      List<Keepout> all = new ArrayList<>(fixed);
      solution.edges().forEach(edges -> all.addAll(edges.free().moving()));
      progress.accept(1);
      return new PrimitiveKernel(
          world,
          tube,
          new FreeMoves(layout, table, all),
          solution.states(),
          states(),
          solution.count());
    }
  }

  private List<MoverGroup> groups() {
    return world.movers().isEmpty() ? List.of() : sizing.phasing().groups();
  }

  private PrimitiveEdgeTable edges(List<Keepout> keepouts, PhaseTable phases) {
    return new PrimitiveEdgeTable(new FreeMoves(layout, table, keepouts), phases);
  }

  /**
   * The kernel that a file held.
   *
   * @throws InputException if this version derives another lattice or other margins
   */
  public PrimitiveKernel restore(PrimitiveTables tables) {
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      KernelStates stored = tables.states();
      requireSame(
          tables.grid().columns == layout.grid().columns
              && tables.grid().rows == layout.grid().rows
              && stored.base().length == table.modes()
              && holdsEveryGroup(stored));
      Keepouts painter = new Keepouts(world, layout, table, tube, workers);
      List<Keepout> all = new ArrayList<>(painter.fixed(groups()));
      stored.groups().forEach(group -> all.addAll(painter.changing(group.group(), group.table())));
      FreeMoves free = new FreeMoves(layout, table, all);
      requireSame(tables.fingerprint() == free.fingerprint());
      return new PrimitiveKernel(world, tube, free, stored, states(), tables.viableStates());
    }
  }

  /**
   * Whether the stored groups are this world's, or mergers of them, with the tables that those get.
   */
  private boolean holdsEveryGroup(KernelStates stored) {
    List<MoverGroup> merged = groups();
    for (GroupStates each : stored.groups()) {
      merged = MoverGroups.joined(world, merged, new MoverGroup(each.group().movers(), List.of()));
    }
    return merged.equals(stored.groups().stream().map(GroupStates::group).toList())
        && stored.groups().stream()
            .allMatch(
                each ->
                    sizing
                        .phasing()
                        .table(each.group())
                        .filter(phases -> phases.bins().equals(each.table().bins()))
                        .isPresent());
  }

  private static void requireSame(boolean same) {
    if (!same) {
      throw new InputException(
          "the kernel has other primitives or margins than this version of vnav derives",
          "make it again with: vnav compute WORLD -o FILE");
    }
  }
}
