package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.solver.TrimTables;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Between a race car's kernel and a container. */
final class TrimCodec {
  private static final int MOST_CELLS_A_SIDE = 1 << 15;

  private TrimCodec() {}

  static Container encode(WorldFile world, TrimTables tables, int threads) {
    KernelProto.TrimKernel.Builder message =
        KernelProto.TrimKernel.newBuilder()
            .setOriginX(tables.origin().x())
            .setOriginY(tables.origin().y())
            .setCell(tables.cell())
            .setColumns(tables.grid().columns)
            .setRows(tables.grid().rows)
            .setHeadings(tables.safe().size())
            .setSegment(tables.segment());
    for (TrimTables.Row trim : tables.trims()) {
      message.addTrims(
          KernelProto.Trim.newBuilder()
              .setVx(trim.vx())
              .setVy(trim.vy())
              .setOmega(trim.omega())
              .setSteering(trim.steering())
              .setDuty(trim.duty())
              .addAllNext(trim.next()));
    }
    List<List<Block>> streams =
        new ArrayList<>(Collections.nCopies(tables.safe().size(), List.of()));
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          streams.size(),
          k -> streams.set(k, PlaneWriter.write(tables.grid(), List.of(tables.safe().get(k)))));
    }
    return new Container(KernelProto.Header.newBuilder().setTrims(message).build(), world, streams);
  }

  static TrimTables decode(Container file) {
    KernelProto.TrimKernel message = file.header().getTrims();
    int count = message.getTrimsCount();
    check(
        count > 0
            && message.getHeadings() > 0
            && Math.min(message.getColumns(), message.getRows()) > 0
            && Math.max(message.getColumns(), message.getRows()) <= MOST_CELLS_A_SIDE
            && message.getCell() > 0
            && message.getSegment() > 0
            && Double.isFinite(message.getOriginX() + message.getOriginY() + message.getCell()),
        "its grid is impossible");
    check(file.streams().size() == message.getHeadings(), "streams are missing");
    List<TrimTables.Row> trims = new ArrayList<>();
    for (KernelProto.Trim t : message.getTrimsList()) {
      List<Integer> next = List.copyOf(t.getNextList());
      check(
          t.getVx() > 0
              && Double.isFinite(
                  t.getVx() + t.getVy() + t.getOmega() + t.getSteering() + t.getDuty())
              && next.size() > 0
              && next.size() <= count
              && next.stream().allMatch(other -> other >= 0 && other < count),
          "a trim is impossible");
      trims.add(
          new TrimTables.Row(
              t.getVx(), t.getVy(), t.getOmega(), t.getSteering(), t.getDuty(), next));
    }
    Grid grid = new Grid(message.getColumns(), message.getRows());
    List<long[][][]> safe = new ArrayList<>();
    for (List<Block> stream : file.streams()) {
      safe.add(PlaneReader.read(grid, stream, count).toArray(new long[0][][]));
    }
    Vec2 origin = new Vec2(message.getOriginX(), message.getOriginY());
    return new TrimTables(origin, message.getCell(), grid, message.getSegment(), trims, safe);
  }
}
