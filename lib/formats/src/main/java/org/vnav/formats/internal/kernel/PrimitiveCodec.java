package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Between a differential drive's kernel and a container. */
final class PrimitiveCodec {
  private static final int MOST_CELLS_A_SIDE = 1 << 20;

  private PrimitiveCodec() {}

  static Container encode(WorldFile world, PrimitiveTables tables, int threads) {
    KernelStates states = tables.states();
    List<Supplier<List<Block>>> writers =
        new ArrayList<>(StatesCodec.writers(tables.grid(), List.<long[][][]>of(states.base())));
    KernelProto.PrimitiveKernel.Builder message =
        KernelProto.PrimitiveKernel.newBuilder()
            .setFingerprint(tables.fingerprint())
            .setColumns(tables.grid().columns)
            .setRows(tables.grid().rows)
            .setModes(states.base().length)
            .setViableStates(tables.viableStates());
    for (GroupStates group : states.groups()) {
      message.addGroups(
          GroupCodec.encode(world.world(), group, writers).addAllRules(group.group().rules()));
    }
    List<List<Block>> streams = new ArrayList<>(Collections.nCopies(writers.size(), List.of()));
    try (Workers workers = new Workers(threads)) {
      workers.forEach(streams.size(), stream -> streams.set(stream, writers.get(stream).get()));
    }
    return new Container(
        KernelProto.Header.newBuilder().setVersion(2).setPrimitives(message).build(),
        world,
        streams);
  }

  static PrimitiveTables decode(Container file) {
    KernelProto.PrimitiveKernel message = file.header().getPrimitives();
    int modes = message.getModes();
    check(
        modes > 0
            && Math.min(message.getColumns(), message.getRows()) > 0
            && Math.max(message.getColumns(), message.getRows()) <= MOST_CELLS_A_SIDE,
        "its lattice is impossible");
    Grid grid = new Grid(message.getColumns(), message.getRows());
    Iterator<List<Block>> streams = file.streams().iterator();
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      long[][][] base = StatesCodec.read(grid, modes, 1, streams, workers).get(0);
      List<GroupStates> groups = new ArrayList<>();
      for (KernelProto.Group group : message.getGroupsList()) {
        groups.add(
            GroupCodec.decode(
                file.world().world(), group, group.getRulesList(), grid, base, streams, workers));
      }
      check(!streams.hasNext(), "it has too many streams");
      return new PrimitiveTables(
          message.getFingerprint(),
          grid,
          new KernelStates(grid, base, groups),
          message.getViableStates());
    }
  }
}
