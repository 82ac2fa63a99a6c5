package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.PaintedLayer;
import org.vnav.core.internal.solver.Sizing;
import org.vnav.core.internal.solver.Space;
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

  private LatticeCodec() {}

  public static Container encode(WorldFile world, TiledKernel kernel, int threads) {
    KernelStates states = kernel.states();
    Grid grid = kernel.space().grid;
    List<Supplier<List<Block>>> writers = new ArrayList<>();
    List<long[][][]> phases =
        states.isPlain()
            ? IntStream.range(0, kernel.lattice().phases())
                .mapToObj(states.groups().get(0)::at)
                .toList()
            : List.<long[][][]>of(states.base());
    writers.addAll(StatesCodec.writers(grid, phases));
    LatticeKernel.Builder message = describe(kernel);
    for (PaintedLayer layer : states.isPlain() ? kernel.layers() : kernel.fixedLayers()) {
      message.addLayers(LayerCodec.encode(kernel.space(), layer, writers));
    }
    for (int k = 0; !states.isPlain() && k < states.groups().size(); k++) {
      KernelProto.Group.Builder group =
          GroupCodec.encode(kernel.world(), states.groups().get(k), writers);
      kernel
          .layersOf(k)
          .forEach(layer -> group.addLayers(LayerCodec.encode(kernel.space(), layer, writers)));
      message.addGroups(group);
    }
    List<List<Block>> streams = new ArrayList<>(Collections.nCopies(writers.size(), List.of()));
    try (Workers workers = new Workers(threads)) {
      workers.forEach(streams.size(), stream -> streams.set(stream, writers.get(stream).get()));
    }
    KernelProto.Header.Builder header = KernelProto.Header.newBuilder().setLattice(message);
    return new Container(header.setVersion(states.isPlain() ? 1 : 2).build(), world, streams);
  }

  private static LatticeKernel.Builder describe(TiledKernel kernel) {
    Lattice lattice = kernel.lattice();
    Margins margins = kernel.margins();
    return LatticeKernel.newBuilder()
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
        .setNeverRepeats(!lattice.repeats())
        .setViableStates(kernel.viableStates());
  }

  public static TiledKernel decode(Container file) {
    if (!file.header().hasLattice()) {
      throw new InputException(
          "this is the kernel of a " + file.world().world().robot().model(),
          "give the kernel of a double_integrator");
    }
    LatticeKernel message = file.header().getLattice();
    Lattice lattice = lattice(message);

    Margins margins =
        new Margins(
            message.getReserve(),
            message.getPositionMargin(),
            message.getVelocityMargin(),
            message.getClockMargin());
    requireRoom(margins, Tube.needed(file.world().world(), margins));
    StatesCodec.requireMemory(
        4.0 * lattice.velocities() * lattice.columns() / 64 * lattice.rows() / 32);
    Space space = new Space(file.world().world(), lattice, margins);
    Iterator<List<Block>> streams = file.streams().iterator();
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      TiledKernel kernel = decode(space, message, streams, workers);
      check(!streams.hasNext(), "it has too many streams");
      return kernel;
    }
  }

  private static TiledKernel decode(
      Space space, LatticeKernel message, Iterator<List<Block>> streams, Workers workers) {
    boolean plain = message.getGroupsCount() == 0;
    int count = plain ? space.lattice.phases() : 1;
    List<long[][][]> phases =
        StatesCodec.read(space.grid, space.lattice.velocities(), count, streams, workers);
    List<PaintedLayer> layers =
        LayerCodec.decode(space, message.getLayersList(), count, streams, workers);
    if (plain) {
      return TiledKernel.plain(space, layers, phases, message.getViableStates());
    }
    check(layers.stream().allMatch(PaintedLayer::fixed), "a layer that changes is in no group");
    List<GroupStates> groups = new ArrayList<>();
    List<List<PaintedLayer>> changing = new ArrayList<>();
    for (KernelProto.Group group : message.getGroupsList()) {
      List<Integer> rules =
          group.getLayersList().stream()
              .map(KernelProto.Layer::getRule)
              .filter(rule -> rule >= 0)
              .toList();
      GroupStates states =
          GroupCodec.decode(space.world, group, rules, space.grid, phases.get(0), streams, workers);
      groups.add(states);
      changing.add(
          LayerCodec.decode(
              space, group.getLayersList(), states.table().scenes(), streams, workers));
    }
    return new TiledKernel(
        space,
        layers,
        changing,
        new KernelStates(space.grid, phases.get(0), groups),
        message.getViableStates());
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
    boolean plain = message.getGroupsCount() == 0;
    int most = plain ? Sizing.MOST_PHASES : PhaseTable.MOST_STEPS;
    check(
        message.getStep() > 0
            && message.getAcceleration() > 0
            && within(message.getLevels(), 1, Sizing.MOST_LEVELS)
            && within(message.getColumns(), 1, Sizing.MOST_CELLS)
            && within(message.getRows(), 1, Sizing.MOST_CELLS)
            && within(message.getPrefix(), 0, most)
            && within(message.getCycle(), 1, most)
            && !(plain && message.getNeverRepeats()),
        "its lattice is impossible");
    return new Lattice(
        message.getStep(),
        message.getAcceleration(),
        message.getLevels(),
        message.getMinI(),
        message.getMinJ(),
        message.getColumns(),
        message.getRows(),
        message.getPrefix(),
        message.getCycle(),
        !message.getNeverRepeats());
  }

  private static boolean within(int value, int least, int most) {
    return value >= least && value <= most;
  }
}
