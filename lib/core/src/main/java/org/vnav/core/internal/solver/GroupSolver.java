package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.MoverGroups;
import org.vnav.core.world.World;

/**
 * Solves a kernel for each group of movers as if there were no others, and proves that their
 * intersection is the kernel of all, whatever their phases are.
 *
 * <p>A group <em>hinders</em> a state if, at some phase, it forbids one of the state's edges or
 * takes the end of one out of the fixed rules' kernel. Let no state be hindered by two groups. A
 * state of the intersection then has an edge that is viable for the one group that hinders it, and
 * that edge is viable for all others. So the intersection is invariant; and no larger set is, since
 * each kernel holds the true one. Groups that hinder the same state are merged and solved again.
 */
public final class GroupSolver<E extends GroupEdges> {
  /**
   * A kernel.
   *
   * @param edges those of each of the states' groups
   * @param count the viable states of the steps that were asked for
   */
  public record Solution<E>(KernelStates states, List<E> edges, long count) {}

  /**
   * One group's kernel.
   *
   * @param ever the states that are viable at some phase, as {@code [mode][tile][row]}
   * @param lost those of the base that are not viable at some phase
   * @param zone the tiles in which it may hinder a state
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Solved<E>(
      E edges, GroupStates states, long[][][] ever, long[][][] lost, BitSet zone) {}

  private final World world;
  private final Grid grid;
  private final long[][][] base;
  private final Function<MoverGroup, E> painter;
  private final Workers workers;

  /**
   * Prepares a solver.
   *
   * @param base the kernel of the fixed rules
   * @param painter paints a group, and throws if that would not fit into memory
   */
  public GroupSolver(
      World world, Grid grid, long[][][] base, Function<MoverGroup, E> painter, Workers workers) {
    this.world = world;
    this.grid = grid;
    this.base = base;
    this.painter = painter;
    this.workers = workers;
  }

  /**
   * Computes the kernel.
   *
   * @param steps from 0, whose viable states are to be counted
   * @param progress is told a rising estimate of the fraction done
   */
  public Solution<E> solve(List<MoverGroup> first, long steps, DoubleConsumer progress) {
    Map<MoverGroup, Solved<E>> solved = new HashMap<>();
    List<MoverGroup> groups = first;
    DoubleConsumer report = progress;
    while (true) {
      solved.keySet().retainAll(groups);
      List<Solved<E>> all = new ArrayList<>();
      for (MoverGroup group : groups) {
        double done = all.size();
        DoubleConsumer told = report;
        all.add(
            solved.computeIfAbsent(
                group, key -> solve(key, part -> told.accept((done + part) / first.size()))));
      }
      long[][][] possible = everViable(all);
      List<MoverGroup> merged = mergeThoseThatMeet(groups, all, possible);
      if (merged.size() == groups.size()) {
        return new Solution<>(
            new KernelStates(grid, base, all.stream().map(Solved::states).toList()),
            all.stream().map(Solved::edges).toList(),
            count(all, possible, steps));
      }
      groups = merged;
      report = part -> {};
    }
  }

  private Solved<E> solve(MoverGroup group, DoubleConsumer progress) {
    E edges = painter.apply(group);
    List<long[][][]> phases = Recursion.solve(edges, base, workers, progress);
    GroupStates states =
        GroupStates.compact(group, edges.table(), grid, edges.near(), base, phases);
    long[][][] ever = new long[base.length][][];
    long[][][] lost = new long[base.length][][];
    workers.forEach(
        base.length,
        mode -> {
          ever[mode] = base[mode].clone();
          lost[mode] = grid.emptyPlane();
          for (int slot = 0; slot < states.slots(); slot++) {
            gather(states, mode, slot, ever[mode], lost[mode]);
          }
        });
    BitSet affected = new BitSet();
    IntStream.range(0, states.slots()).map(states::tile).forEach(affected::set);
    BitSet zone = new BitSet();
    grid.spread(affected, -edges.reach(), -edges.reach(), edges.reach(), edges.reach(), zone);
    return new Solved<>(edges, states, ever, lost, zone);
  }

  /** Works out one tile of the states that are ever viable, and of those that are ever lost. */
  private void gather(GroupStates states, int mode, int slot, long[][] ever, long[][] lost) {
    int tile = states.tile(slot);
    long[] fixed = base[mode][tile];
    long[] some = new long[Tiles.ROWS];
    long[] missing = new long[Tiles.ROWS];
    long[] last = Tiles.EMPTY;
    for (int phase = 0; phase < states.table().phases(); phase++) {
      long[] rows = states.at(phase)[mode][slot];
      for (int r = 0; (phase == 0 || rows != last) && r < Tiles.ROWS; r++) {
        some[r] |= rows[r];
        missing[r] |= fixed[r] & ~rows[r];
      }
      last = rows;
    }
    ever[tile] = Arrays.equals(some, fixed) ? fixed : Tiles.canonical(some);
    lost[tile] = Tiles.canonical(missing);
  }

  /** The states that no group rules out at all its phases. */
  private long[][][] everViable(List<Solved<E>> all) {
    long[][][] possible = new long[base.length][grid.tiles()][];
    workers.forEach(
        base.length,
        mode -> {
          for (int tile = 0; tile < grid.tiles(); tile++) {
            long[] rows = base[mode][tile];
            for (Solved<E> each : all) {
              long[] ever = each.ever[mode][tile];
              rows = ever == base[mode][tile] ? rows : Tiles.and(rows, ever);
            }
            possible[mode][tile] = rows;
          }
        });
    return possible;
  }

  private List<MoverGroup> mergeThoseThatMeet(
      List<MoverGroup> groups, List<Solved<E>> all, long[][][] possible) {
    List<long[][][]> hindered = all.stream().map(each -> hindered(each, all, possible)).toList();
    List<MoverGroup> merged = groups;
    for (int a = 0; a < all.size(); a++) {
      for (int b = 0; b < a; b++) {
        BitSet shared = (BitSet) all.get(a).zone.clone();
        shared.and(all.get(b).zone);
        if (overlap(hindered.get(a), hindered.get(b), shared)) {
          MoverGroup link = MoverGroup.merged(world, List.of(groups.get(a), groups.get(b)));
          merged = MoverGroups.joined(world, merged, link);
        }
      }
    }
    return merged;
  }

  /** The states that a group hinders, in the tiles where another may too. */
  private long[][][] hindered(Solved<E> one, List<Solved<E>> all, long[][][] possible) {
    BitSet shared = new BitSet();
    all.stream()
        .filter(other -> !other.states.group().equals(one.states.group()))
        .forEach(other -> shared.or(other.zone));
    shared.and(one.zone);
    long[][][] hindered = new long[base.length][][];
    if (!shared.isEmpty()) {
      GroupEdges.Hindrance test = one.edges.hindrance();
      workers.forEach(
          base.length,
          mode -> {
            hindered[mode] = grid.emptyPlane();
            for (int tile = shared.nextSetBit(0); tile >= 0; tile = shared.nextSetBit(tile + 1)) {
              hindered[mode][tile] = test.hindered(mode, tile, possible[mode][tile], one.lost);
            }
          });
    }
    return hindered;
  }

  private static boolean overlap(long[][][] a, long[][][] b, BitSet tiles) {
    for (int mode = 0; mode < a.length; mode++) {
      for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
        if (Tiles.and(a[mode][tile], b[mode][tile]) != Tiles.EMPTY) {
          return true;
        }
      }
    }
    return false;
  }

  /** No two groups take away the same state, so their losses add up. */
  private long count(List<Solved<E>> all, long[][][] possible, long steps) {
    long[] counts = new long[base.length];
    workers.forEach(base.length, mode -> counts[mode] = steps * Grid.count(possible[mode]));
    for (Solved<E> each : all) {
      int[] visits = new int[each.states.table().phases()];
      for (long step = 0; step < steps; step++) {
        visits[each.states.phase(step)]++;
      }
      workers.forEach(
          base.length, mode -> counts[mode] -= losses(each.states, mode, possible[mode], visits));
    }
    return Arrays.stream(counts).sum();
  }

  private static long losses(GroupStates states, int mode, long[][] possible, int[] visits) {
    long total = 0;
    for (int slot = 0; slot < states.slots(); slot++) {
      long[] among = possible[states.tile(slot)];
      long[] last = among;
      long lost = 0;
      for (int phase = 0; phase < visits.length; phase++) {
        long[] rows = states.at(phase)[mode][slot];
        if (rows != last) {
          last = rows;
          lost = 0;
          for (int r = 0; r < Tiles.ROWS; r++) {
            lost += Long.bitCount(among[r] & ~rows[r]);
          }
        }
        total += lost * visits[phase];
      }
    }
    return total;
  }
}
