package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Patch;
import org.vnav.core.internal.solver.PaintedLayer;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.Stencil;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Takes a painted layer to a stream for each offset, and back. */
final class LayerCodec {
  private static final int OFFSETS = 64;
  private static final int MOST_INTERVALS = 4096;

  private LayerCodec() {}

  /** Describes a layer, and adds what writes its streams. */
  static KernelProto.Layer encode(
      Space space, PaintedLayer layer, List<Supplier<List<Block>>> writers) {
    IntStream.range(0, OFFSETS)
        .forEach(offset -> writers.add(() -> PlaneWriter.write(space.grid, planes(layer, offset))));
    KernelProto.Layer.Builder message =
        KernelProto.Layer.newBuilder()
            .setRule(layer.rule())
            .setIntervals(layer.stencil().intervals())
            .setFixed(layer.fixed());
    for (int velocity = 0; velocity < space.lattice.velocities(); velocity++) {
      message.addBinds(layer.binds(velocity));
    }
    return message.build();
  }

  /** Whole planes are made one at a time, since all together may be far larger than the layer. */
  private static Iterable<long[][]> planes(PaintedLayer layer, int offset) {
    List<Integer> instants = instants(layer.stencil(), layer.fixed(), offset);
    return () ->
        IntStream.range(0, layer.scenes() * instants.size())
            .mapToObj(
                k -> layer.plane(k / instants.size(), instants.get(k % instants.size()), offset))
            .iterator();
  }

  /** The instants of a scene that have a plane at an offset. */
  private static List<Integer> instants(Stencil stencil, boolean fixed, int offset) {
    List<Integer> instants = new ArrayList<>();
    for (int k = 0; k <= (fixed ? 0 : stencil.intervals()); k++) {
      if (((fixed ? stencil.offsets() : stencil.offsetsAt(k)) >>> offset & 1) != 0) {
        instants.add(k);
      }
    }
    return instants;
  }

  /** Reads layers from the next streams. Those that change have so many scenes. */
  static List<PaintedLayer> decode(
      Space space,
      List<KernelProto.Layer> messages,
      int scenes,
      Iterator<List<Block>> streams,
      Workers workers) {
    List<PaintedLayer> layers = new ArrayList<>();
    for (KernelProto.Layer message : messages) {
      layers.add(layer(space, message, scenes, StatesCodec.take(OFFSETS, streams), workers));
    }
    return layers;
  }

  private static PaintedLayer layer(
      Space space,
      KernelProto.Layer message,
      int scenes,
      List<List<Block>> streams,
      Workers workers) {
    check(
        message.getIntervals() >= 1
            && message.getIntervals() <= MOST_INTERVALS
            && message.getRule() >= PaintedLayer.COLLISION
            && message.getRule() < space.world.rules().size()
            && message.getBindsCount() == space.lattice.velocities(),
        "a layer is impossible");
    boolean fixed = message.getFixed();
    StatesCodec.requireMemory(fixed ? 0 : 4.0 * OFFSETS * scenes * message.getIntervals());
    Stencil stencil = new Stencil(space.lattice.levels(), message.getIntervals());
    Patch[][][] patches =
        new Patch[fixed ? 1 : scenes][fixed ? 1 : stencil.intervals() + 1][OFFSETS];
    workers.forEach(
        OFFSETS,
        offset -> {
          List<Integer> instants = instants(stencil, fixed, offset);
          List<long[][]> read =
              PlaneReader.read(space.grid, streams.get(offset), patches.length * instants.size());
          for (int k = 0; k < read.size(); k++) {
            patches[k / instants.size()][instants.get(k % instants.size())][offset] =
                new Patch(space.grid, read.get(k));
          }
        });
    int[] binds = message.getBindsList().stream().mapToInt(Integer::intValue).toArray();
    return new PaintedLayer(space, message.getRule(), stencil, binds, patches);
  }
}
