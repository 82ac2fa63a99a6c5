package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.Timeline;

/**
 * The viable states of one group of movers, phase by phase, in just the tiles that it affects. Each
 * of those has a <em>slot</em>. Immutable.
 */
public final class GroupStates {
  private final MoverGroup group;
  private final PhaseTable table;
  private final int[] tiles;
  private final int[] slots;
  private final long[][][][] byPhase;
  private final double ahead;

  /**
   * Takes over the states.
   *
   * @param affected the tiles that have slots, which are numbered in the same order
   * @param byPhase for each phase, {@code [mode][slot][row]}
   */
  public GroupStates(
      MoverGroup group, PhaseTable table, Grid grid, BitSet affected, List<long[][][]> byPhase) {
    this.group = group;
    this.table = table;
    this.byPhase = byPhase.toArray(long[][][][]::new);
    tiles = affected.stream().toArray();
    slots = new int[grid.tiles()];
    Arrays.fill(slots, -1);
    for (int slot = 0; slot < tiles.length; slot++) {
      slots[tiles[slot]] = slot;
    }
    ahead = 0;
  }

  private GroupStates(GroupStates other, double ahead) {
    group = other.group;
    table = other.table;
    tiles = other.tiles;
    slots = other.slots;
    byPhase = other.byPhase;
    this.ahead = ahead;
  }

  /** Keeps of whole planes the tiles that ever differ from the base, and those that are near. */
  static GroupStates compact(
      MoverGroup group,
      PhaseTable table,
      Grid grid,
      BitSet near,
      long[][][] base,
      List<long[][][]> phases) {
    BitSet affected = (BitSet) near.clone();
    IdentityHashMap<long[][][], long[][][]> compacted = new IdentityHashMap<>();
    phases.forEach(phase -> compacted.put(phase, phase));
    for (long[][][] phase : compacted.keySet()) {
      for (int mode = 0; mode < base.length; mode++) {
        affected.or(Grid.differences(base[mode], phase[mode]));
      }
    }
    int[] tiles = affected.stream().toArray();
    compacted.replaceAll(
        (phase, same) -> {
          long[][][] part = new long[base.length][tiles.length][];
          for (int mode = 0; mode < base.length; mode++) {
            for (int slot = 0; slot < tiles.length; slot++) {
              part[mode][slot] = phase[mode][tiles[slot]];
            }
          }
          return part;
        });
    return new GroupStates(
        group, table, grid, affected, phases.stream().map(compacted::get).toList());
  }

  /** The same for movers that are so many steps ahead of their schedules. */
  public GroupStates ahead(double steps) {
    if (!table.bins().rounded()) {
      throw new IllegalStateException("an exact table holds for its own times only");
    }
    return new GroupStates(this, steps);
  }

  /** Steps by which the movers are ahead of their schedules. */
  public double ahead() {
    return ahead;
  }

  /** The first step of the cycle. */
  long cycleFrom() {
    return table.prefix() == 0 ? 0 : overAt(table.scene(table.prefix() - 1));
  }

  /** Metres by which its table's rounding grows a mover at most, with steps of so many seconds. */
  double rounding(double step) {
    return group.movers().stream().mapToDouble(Timeline::topSpeed).max().orElse(0)
        * table.slack()
        * step;
  }

  public MoverGroup group() {
    return group;
  }

  public PhaseTable table() {
    return table;
  }

  public int phase(long step) {
    return table.phase(step, ahead);
  }

  /** The scene of the group's rules during a step. */
  public int scene(long step) {
    return table.scene(phase(step));
  }

  /** The first step from which a scene never holds again, or {@link Long#MAX_VALUE}. */
  public long overAt(int scene) {
    return table.overAt(scene, ahead);
  }

  /** For how many steps, from one on, none of the group is going to move. */
  long stillFor(long step) {
    return table.bins().cycle() == 1 && phase(step) >= table.prefix()
        ? Long.MAX_VALUE
        : table.stillFor(step, ahead);
  }

  public int slots() {
    return tiles.length;
  }

  public int tile(int slot) {
    return tiles[slot];
  }

  /** The slot of a tile; -1 if the group changes no state in it, and forbids no edge from it. */
  public int slot(int tile) {
    return slots[tile];
  }

  /** The states of a phase, as {@code [mode][slot][row]}. They must not be written to. */
  public long[][][] at(int phase) {
    return byPhase[phase];
  }
}
