package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * The viable states of any lattice at every step: those of the fixed rules, less what each group of
 * movers takes away at its own phase. Immutable; {@link #holds} allocates nothing.
 */
public final class KernelStates {
  private final Grid grid;
  private final long[][][] base;
  private final GroupStates[] groups;

  /** The only group, if it has a slot for every tile. */
  private final @Nullable GroupStates whole;

  /** Takes over the base, which is {@code [mode][tile][row]} and holds every group's states. */
  public KernelStates(Grid grid, long[][][] base, List<GroupStates> groups) {
    this.grid = grid;
    this.base = base;
    this.groups = groups.toArray(GroupStates[]::new);
    whole = groups.size() == 1 && groups.get(0).slots() == grid.tiles() ? groups.get(0) : null;
  }

  /** The states of a plain kernel, from whole planes for each phase. It has no use for a base. */
  public static KernelStates plain(World world, Grid grid, int prefix, List<long[][][]> phases) {
    BitSet all = new BitSet();
    all.set(0, grid.tiles());
    PhaseTable table = PhaseTable.plain(prefix, phases.size() - prefix);
    return new KernelStates(
        grid,
        new long[0][][],
        List.of(new GroupStates(MoverGroup.whole(world), table, grid, all, phases)));
  }

  /** Whether all movers share one phase for each step of a prefix and a cycle. */
  public boolean isPlain() {
    return base.length == 0;
  }

  /** The kernel of the fixed rules, unless this {@link #isPlain}. It must not be written to. */
  public long[][][] base() {
    return base;
  }

  /** The sets that span the grid: each phase of a plain kernel, or else the base. */
  List<long[][][]> wholePlanes() {
    return isPlain()
        ? IntStream.range(0, groups[0].table().phases()).mapToObj(groups[0]::at).toList()
        : List.<long[][][]>of(base);
  }

  /** The tiles in which a group overrules the {@link #wholePlanes}. */
  BitSet tilesOfGroups() {
    BitSet tiles = new BitSet();
    for (GroupStates group : isPlain() ? new GroupStates[0] : groups) {
      IntStream.range(0, group.slots()).map(group::tile).forEach(tiles::set);
    }
    return tiles;
  }

  /**
   * These states with other {@link #wholePlanes}, which are the same in the {@link #tilesOfGroups}.
   */
  KernelStates withWholePlanes(List<long[][][]> planes) {
    if (!isPlain()) {
      return new KernelStates(grid, planes.get(0), groups());
    }
    BitSet all = new BitSet();
    all.set(0, grid.tiles());
    return new KernelStates(
        grid,
        base,
        List.of(new GroupStates(groups[0].group(), groups[0].table(), grid, all, planes)));
  }

  public List<GroupStates> groups() {
    return List.of(groups);
  }

  /** Whether there are several groups, each of which may be any time {@link #ahead}. */
  public boolean isUnsynchronised() {
    return groups.length > 1
        && Arrays.stream(groups).allMatch(group -> group.table().bins().rounded());
  }

  /**
   * A line for each group whose table is rounded, on what that gives up at a step of so many
   * seconds.
   */
  public List<String> roundings(double step) {
    return Arrays.stream(groups)
        .filter(group -> group.table().bins().rounded())
        .map(
            group ->
                "the timing of "
                    + group.group().names()
                    + " is rounded, which keeps the robot up to "
                    + Text.number(group.rounding(step), 2)
                    + " m farther off")
        .toList();
  }

  /** Steps by which a mover is ahead of its schedule. */
  public double ahead(Obstacle mover) {
    return Arrays.stream(groups)
        .filter(group -> group.group().movers().contains(mover))
        .mapToDouble(GroupStates::ahead)
        .sum();
  }

  /** The first step at which every one-off motion has ended. */
  public long cycleFrom() {
    return Arrays.stream(groups).mapToLong(GroupStates::cycleFrom).max().orElse(0);
  }

  /** The same states for groups that are each so many steps ahead of their schedules. */
  public KernelStates ahead(double[] steps) {
    return new KernelStates(
        grid,
        base,
        IntStream.range(0, groups.length).mapToObj(k -> groups[k].ahead(steps[k])).toList());
  }

  /** Whether a cell is viable at a step, which is not negative. False beyond the grid. */
  public boolean holds(long step, int mode, int column, int row) {
    int across = column >> 6;
    int up = row >> 5;
    if (across < 0 || up < 0 || across >= grid.tilesWide || up >= grid.tilesHigh) {
      return false;
    }
    int tile = up * grid.tilesWide + across;
    long word = whole == null ? base[mode][tile][row & 31] : -1;
    for (GroupStates group : groups) {
      int slot = group.slot(tile);
      if (slot >= 0) {
        word &= group.at(group.phase(step))[mode][slot][row & 31];
      }
    }
    return (word >>> column & 1) != 0;
  }

  /** The viable positions of a mode at a step, as {@code [tile][row]}. Nobody changes them. */
  public long[][] plane(long step, int mode) {
    if (whole != null) {
      return whole.at(whole.phase(step))[mode];
    }
    long[][] plane = base[mode].clone();
    for (GroupStates group : groups) {
      long[][] part = group.at(group.phase(step))[mode];
      for (int slot = 0; slot < part.length; slot++) {
        int tile = group.tile(slot);
        long[] fixed = base[mode][tile];
        if (part[slot] != fixed) {
          plane[tile] = plane[tile] == fixed ? part[slot] : Tiles.and(plane[tile], part[slot]);
        }
      }
    }
    return plane;
  }

  /** For how many steps, from one on, nothing is going to move. It may say too few. */
  public long stillFor(long step) {
    long steps = Long.MAX_VALUE;
    for (GroupStates group : groups) {
      steps = Math.min(steps, group.stillFor(step));
    }
    return steps;
  }

  /** For how many steps, from one on, the states and the scenes are sure to stay as they are. */
  public long steadyFor(long step) {
    return Math.max(0, stillFor(step) - PhaseTable.WARNING - 2);
  }

  /** The steps in the longest cycle of any group. */
  public long longestCycle() {
    return Arrays.stream(groups)
        .map(group -> group.table().bins())
        .mapToLong(bins -> (long) Math.ceil(bins.cycle() / bins.lanes()))
        .max()
        .orElse(1);
  }
}
