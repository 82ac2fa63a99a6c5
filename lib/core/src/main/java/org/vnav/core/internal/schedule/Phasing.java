package org.vnav.core.internal.schedule;

import java.util.List;
import java.util.Optional;
import org.vnav.core.world.World;

/**
 * How a kernel is laid out in time. It is <em>plain</em>, with one phase for each step of the
 * common prefix and cycle, unless it is clearly cheaper to give each group of movers a table of its
 * own.
 */
public final class Phasing {
  /** Groups are taken if they cost less than this share of the plain layout. */
  private static final double CLEARLY = 0.7;

  /** A table is rounded only if the exact one costs this many times as much. */
  private static final double WORTH_ROUNDING = 2;

  /** Which tables the groups get. */
  private enum Tables {
    PLAIN,
    EXACT,
    CHEAPER,
    ROUNDED
  }

  private final World world;
  private final Grain grain;
  private final List<MoverGroup> groups;
  private final Tables tables;
  private final int mostLanes;

  private Phasing(World world, Grain grain, List<MoverGroup> groups, Tables tables, int mostLanes) {
    this.world = world;
    this.grain = grain;
    this.groups = groups;
    this.tables = tables;
    this.mostLanes = mostLanes;
  }

  public static Phasing plain(World world, Grain grain) {
    return new Phasing(world, grain, List.of(MoverGroup.whole(world)), Tables.PLAIN, 1);
  }

  /**
   * The cheapest layout.
   *
   * @param gap metres between swept areas, up to which movers are one group from the start
   * @param mayRound whether a little caution may be spent on a period that fits the step badly
   */
  public static Phasing of(World world, Grain grain, double gap, boolean mayRound) {
    Phasing plain = plain(world, grain);
    if (world.movers().isEmpty() || MoversInStep.holdsIn(world)) {
      return plain;
    }
    List<MoverGroup> groups = MoverGroups.of(world, grain, gap);
    Phasing cheaper = new Phasing(world, grain, groups, Tables.CHEAPER, PhaseTable.MOST_LANES);
    Phasing exact = new Phasing(world, grain, groups, Tables.EXACT, 1);
    if (mayRound && (!exact.repeats() || cheaper.cost() < exact.cost())) {
      return cheaper;
    }
    return exact.cost() < CLEARLY * plain.cost() ? exact : plain;
  }

  /** The layout in which each group may be any time ahead of its schedule. */
  public static Phasing unsynchronised(
      World world, Grain grain, List<MoverGroup> groups, int mostLanes) {
    return new Phasing(world, grain, groups, Tables.ROUNDED, mostLanes);
  }

  public boolean isPlain() {
    return tables == Tables.PLAIN;
  }

  /** The groups to start from. The solver merges those that turn out to affect each other. */
  public List<MoverGroup> groups() {
    return groups;
  }

  /** The table of one of the groups, or of several merged; empty if it is past the limits. */
  public Optional<PhaseTable> table(MoverGroup group) {
    return switch (tables) {
      case PLAIN ->
          prefix() + commonCycle() <= PhaseTable.MOST_PHASES
              ? Optional.of(PhaseTable.plain((int) prefix(), (int) commonCycle()))
              : Optional.empty();
      case EXACT -> PhaseTables.exact(group.movers(), grain);
      case ROUNDED -> PhaseTables.rounded(group.movers(), grain, mostLanes);
      case CHEAPER -> {
        Optional<PhaseTable> exact = PhaseTables.exact(group.movers(), grain);
        Optional<PhaseTable> rounded = PhaseTables.rounded(group.movers(), grain, mostLanes);
        yield WORTH_ROUNDING * work(rounded) < work(exact) ? rounded : exact;
      }
    };
  }

  private static double work(Optional<PhaseTable> table) {
    return table.map(PhaseTables::work).orElse(Double.POSITIVE_INFINITY);
  }

  /** The phases of all groups that take time and memory; infinite past the limits. */
  public double work() {
    return groups.stream().mapToDouble(group -> work(table(group))).sum();
  }

  private double cost() {
    return groups.stream().mapToDouble(group -> group.movers().size() * work(table(group))).sum();
  }

  /** Steps until every one-off motion has ended. */
  public double prefix() {
    return Timeline.prefix(world, grain.step());
  }

  /** Whether the whole kernel comes round again, after {@link #cycle} steps. */
  public boolean repeats() {
    return isPlain() || (tables == Tables.EXACT && commonCycle() <= PhaseTable.MOST_PHASES);
  }

  /** Steps of the common cycle, or of the longest period if the kernel does not repeat. */
  public double cycle() {
    return repeats()
        ? commonCycle()
        : Math.max(1, Math.ceil(Timeline.longestPeriod(world.movers()) / grain.step()));
  }

  private double commonCycle() {
    return Timeline.cycle(world, grain.step());
  }
}
