package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.solver.PaintedLayer;
import org.vnav.core.internal.solver.Sizing;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.StateSet;
import org.vnav.core.internal.solver.Stencil;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;
import org.vnav.formats.internal.kernel.proto.KernelProto.LatticeKernel;

/** Takes a double integrator's kernel to the streams of a file, and back. */
public final class LatticeCodec {
  private static final int OFFSETS = 64;
  private static final int MOST_INTERVALS = 4096;

  private LatticeCodec() {}

  public static Container encode(WorldFile world, TiledKernel kernel, int threads) {
    Lattice lattice = kernel.lattice();
    int velocities = lattice.velocities();
    List<List<Block>> streams =
        new ArrayList<>(
            Collections.nCopies(velocities + OFFSETS * kernel.layers().size(), List.of()));
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          streams.size(),
          stream ->
              streams.set(stream, PlaneWriter.write(kernel.space().grid, planes(kernel, stream))));
    }
    return new Container(
        KernelProto.Header.newBuilder().setLattice(describe(kernel)).build(), world, streams);
  }

  private static List<long[][]> planes(TiledKernel kernel, int stream) {
    Lattice lattice = kernel.lattice();
    List<long[][]> planes = new ArrayList<>();
    if (stream < lattice.velocities()) {
      for (int phase = 0; phase < lattice.phases(); phase++) {
        planes.add(kernel.slices(phase)[stream]);
      }
      return planes;
    }
    PaintedLayer layer = kernel.layers().get((stream - lattice.velocities()) / OFFSETS);
    int offset = (stream - lattice.velocities()) % OFFSETS;
    List<Integer> instants = instants(layer.stencil(), layer.fixed(), offset);
    for (int phase = 0; phase < (layer.fixed() ? 1 : lattice.phases()); phase++) {
      for (int instant : instants) {
        planes.add(layer.planes(phase, instant)[offset]);
      }
    }
    return planes;
  }

  /** The instants of a phase that have a plane at an offset. */
  private static List<Integer> instants(Stencil stencil, boolean fixed, int offset) {
    List<Integer> instants = new ArrayList<>();
    for (int k = 0; k <= (fixed ? 0 : stencil.intervals()); k++) {
      if (((fixed ? stencil.offsets() : stencil.offsetsAt(k)) >>> offset & 1) != 0) {
        instants.add(k);
      }
    }
    return instants;
  }

  private static LatticeKernel describe(TiledKernel kernel) {
    Lattice lattice = kernel.lattice();
    Margins margins = kernel.margins();
    LatticeKernel.Builder message =
        LatticeKernel.newBuilder()
            .setStep(lattice.step())
            .setAcceleration(lattice.acceleration())
            .setLevels(lattice.levels())
            .setMinI(lattice.minI())
            .setMinJ(lattice.minJ())
            .setColumns(lattice.columns())
            .setRows(lattice.rows())
            .setPrefix(lattice.prefix())
            .setCycle(lattice.cycle())
            .setReserve(margins.reserve())
            .setPositionMargin(margins.position())
            .setVelocityMargin(margins.velocity())
            .setClockMargin(margins.clock())
            .setViableStates(kernel.viableStates());
    for (PaintedLayer layer : kernel.layers()) {
      KernelProto.Layer.Builder part =
          KernelProto.Layer.newBuilder()
              .setRule(layer.rule())
              .setIntervals(layer.stencil().intervals())
              .setFixed(layer.fixed());
      for (int velocity = 0; velocity < lattice.velocities(); velocity++) {
        part.addBinds(layer.binds(velocity));
      }
      message.addLayers(part);
    }
    return message.build();
  }

  public static TiledKernel decode(Container file) {
    if (!file.header().hasLattice()) {
      throw new InputException(
          "this is the kernel of a " + file.world().world().robot().model(),
          "give the kernel of a double_integrator");
    }
    LatticeKernel message = file.header().getLattice();
    Lattice lattice = lattice(message);
    int velocities = lattice.velocities();
    check(
        file.streams().size() == velocities + OFFSETS * message.getLayersCount(),
        "streams are missing");
    Margins margins =
        new Margins(
            message.getReserve(),
            message.getPositionMargin(),
            message.getVelocityMargin(),
            message.getClockMargin());
    requireRoom(margins, Tube.needed(file.world().world(), margins));
    Space space = new Space(file.world().world(), lattice, margins);
    long[][][][] slices = new long[lattice.phases()][velocities][][];
    List<PaintedLayer> layers = new ArrayList<>();
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      workers.forEach(
          velocities,
          velocity -> {
            List<long[][]> planes =
                PlaneReader.read(space.grid, file.streams().get(velocity), slices.length);
            for (int phase = 0; phase < slices.length; phase++) {
              slices[phase][velocity] = planes.get(phase);
            }
          });
      for (KernelProto.Layer layer : message.getLayersList()) {
        int first = velocities + OFFSETS * layers.size();
        layers.add(layer(space, layer, file.streams().subList(first, first + OFFSETS), workers));
      }
    }
    List<StateSet> phases = Arrays.stream(slices).map(StateSet::new).toList();
    return new TiledKernel(space, layers, phases, message.getViableStates());
  }

  /** The navigator derives its tube from the world, and another version may derive a wider one. */
  private static void requireRoom(Margins stored, Margins needed) {
    if (!(stored.reserve() >= needed.reserve()
        && stored.position() >= needed.position()
        && stored.velocity() >= needed.velocity()
        && stored.clock() >= needed.clock())) {
      throw new InputException(
          "the kernel leaves less room than this version of vnav needs for its tracking bounds",
          "make it again with: vnav compute WORLD -o FILE");
    }
  }

  private static Lattice lattice(LatticeKernel message) {
    check(
        message.getStep() > 0
            && message.getAcceleration() > 0
            && within(message.getLevels(), 1, Sizing.MOST_LEVELS)
            && within(message.getColumns(), 1, Sizing.MOST_CELLS)
            && within(message.getRows(), 1, Sizing.MOST_CELLS)
            && within(message.getPrefix(), 0, Sizing.MOST_PHASES)
            && within(message.getCycle(), 1, Sizing.MOST_PHASES),
        "its lattice is impossible");
    Lattice lattice =
        new Lattice(
            message.getStep(),
            message.getAcceleration(),
            message.getLevels(),
            message.getMinI(),
            message.getMinJ(),
            message.getColumns(),
            message.getRows(),
            message.getPrefix(),
            message.getCycle());
    // A reference for each plane and each tile of one phase is the least that a kernel takes.
    double least =
        4.0
            * lattice.velocities()
            * (lattice.phases() + lattice.columns() / 64.0 * lattice.rows() / 32);
    for (KernelProto.Layer layer : message.getLayersList()) {
      least +=
          layer.getFixed()
              ? 0
              : 4.0 * OFFSETS * lattice.phases() * Math.abs((double) layer.getIntervals());
    }
    if (least > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "the kernel needs at least " + Text.bytes(least) + " of memory",
          "give Java more with VNAV_JAVA_OPTS=-Xmx<size>, or compute it with a longer lattice.step");
    }
    return lattice;
  }

  private static PaintedLayer layer(
      Space space, KernelProto.Layer message, List<List<Block>> streams, Workers workers) {
    check(
        within(message.getIntervals(), 1, MOST_INTERVALS)
            && within(message.getRule(), PaintedLayer.COLLISION, space.world.rules().size() - 1)
            && message.getBindsCount() == space.lattice.velocities(),
        "a layer is impossible");
    Stencil stencil = new Stencil(space.lattice.levels(), message.getIntervals());
    boolean fixed = message.getFixed();
    long[][][][][] planes =
        new long[fixed ? 1 : space.lattice.phases()][fixed ? 1 : stencil.intervals() + 1][OFFSETS][]
            [];
    workers.forEach(
        OFFSETS,
        offset -> {
          List<Integer> instants = instants(stencil, fixed, offset);
          List<long[][]> read =
              PlaneReader.read(space.grid, streams.get(offset), planes.length * instants.size());
          for (int k = 0; k < read.size(); k++) {
            planes[k / instants.size()][instants.get(k % instants.size())][offset] = read.get(k);
          }
        });
    int[] binds = new int[message.getBindsCount()];
    for (int velocity = 0; velocity < binds.length; velocity++) {
      binds[velocity] = message.getBinds(velocity);
    }
    return new PaintedLayer(space, message.getRule(), stencil, binds, planes);
  }

  private static boolean within(int value, int least, int most) {
    return value >= least && value <= most;
  }
}
