package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Takes the table and the states of one group of movers, on any lattice, to streams and back. */
final class GroupCodec {
  private GroupCodec() {}

  /** Describes a group but for its layers, and adds what writes its states. */
  static KernelProto.Group.Builder encode(
      World world, GroupStates group, List<Supplier<List<Block>>> writers) {
    KernelProto.Group.Builder message =
        KernelProto.Group.newBuilder().setTable(describe(group.table().bins()));
    group.group().movers().forEach(mover -> message.addMovers(world.movers().indexOf(mover)));
    IntStream.range(0, group.slots()).map(group::tile).forEach(message::addTiles);
    List<long[][][]> sets = new ArrayList<>();
    for (int phase = 0, first = 0; phase < group.table().phases(); phase++) {
      if (phase + 1 == group.table().phases() || group.at(phase + 1) != group.at(phase)) {
        sets.add(group.at(phase));
        message.addRuns(phase + 1 - first);
        first = phase + 1;
      }
    }
    writers.addAll(StatesCodec.writers(row(group.slots()), sets));
    return message;
  }

  private static KernelProto.Phases describe(PhaseTable.Bins bins) {
    KernelProto.Phases.Builder message =
        KernelProto.Phases.newBuilder()
            .setRounded(bins.rounded())
            .setLanes(bins.lanes())
            .setPrefix(bins.prefix())
            .setCycle(bins.cycle());
    bins.stills().forEach(still -> message.addStills(still.first()).addStills(still.end()));
    return message.build();
  }

  /** A grid of so many tiles. */
  private static Grid row(int tiles) {
    return new Grid(Tiles.COLUMNS * tiles, Tiles.ROWS);
  }

  /**
   * Reads a group's states from the next streams.
   *
   * @param rules the indices of the rules on sight that it affects
   * @param base the kernel of the fixed rules
   */
  static GroupStates decode(
      World world,
      KernelProto.Group message,
      List<Integer> rules,
      Grid grid,
      long[][][] base,
      Iterator<List<Block>> streams,
      Workers workers) {
    PhaseTable table = table(message.getTable());
    List<Integer> tiles = message.getTilesList();
    check(
        message.getMoversCount() > 0
            && risesBelow(message.getMoversList(), world.movers().size())
            && risesBelow(tiles, grid.tiles())
            && message.getRunsList().stream().allMatch(run -> run > 0)
            && message.getRunsList().stream().mapToLong(run -> run).sum() == table.phases(),
        "a group of movers is impossible");
    List<long[][][]> sets =
        StatesCodec.read(row(tiles.size()), base.length, message.getRunsCount(), streams, workers);
    workers.forEach(base.length, mode -> sets.forEach(set -> share(set[mode], base[mode], tiles)));
    List<long[][][]> phases = new ArrayList<>();
    for (int run = 0; run < sets.size(); run++) {
      phases.addAll(Collections.nCopies(message.getRuns(run), sets.get(run)));
    }
    BitSet affected = new BitSet();
    tiles.forEach(affected::set);
    List<Obstacle> movers = message.getMoversList().stream().map(world.movers()::get).toList();
    return new GroupStates(new MoverGroup(movers, rules), table, grid, affected, phases);
  }

  /** Makes the tiles that agree with the base its own, so that they need no comparing later. */
  private static void share(long[][] part, long[][] base, List<Integer> tiles) {
    for (int slot = 0; slot < part.length; slot++) {
      if (Arrays.equals(part[slot], base[tiles.get(slot)])) {
        part[slot] = base[tiles.get(slot)];
      }
    }
  }

  private static boolean risesBelow(List<Integer> values, int end) {
    return IntStream.range(0, values.size())
        .allMatch(k -> values.get(k) > (k == 0 ? -1 : values.get(k - 1)) && values.get(k) < end);
  }

  private static PhaseTable table(KernelProto.Phases message) {
    List<PhaseTable.Still> stills = new ArrayList<>();
    for (int k = 1; k < message.getStillsCount(); k += 2) {
      stills.add(new PhaseTable.Still(message.getStills(k - 1), message.getStills(k)));
    }
    PhaseTable.Bins bins =
        new PhaseTable.Bins(
            message.getRounded(),
            message.getLanes(),
            message.getPrefix(),
            message.getCycle(),
            stills);
    check(message.getStillsCount() % 2 == 0 && bins.isUsable(), "a table of phases is impossible");
    return new PhaseTable(bins);
  }
}
