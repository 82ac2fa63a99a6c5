package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Takes sets of states, each {@code [mode][tile][row]}, to a stream for each mode and back. */
final class StatesCodec {
  private StatesCodec() {}

  /** For each mode, what writes its stream. */
  static List<Supplier<List<Block>>> writers(Grid grid, List<long[][][]> sets) {
    return IntStream.range(0, sets.get(0).length)
        .<Supplier<List<Block>>>mapToObj(
            mode -> () -> PlaneWriter.write(grid, sets.stream().map(set -> set[mode]).toList()))
        .toList();
  }

  /** Reads so many sets from the next streams. */
  static List<long[][][]> read(
      Grid grid, int modes, int count, Iterator<List<Block>> streams, Workers workers) {
    List<List<Block>> own = take(modes, streams);
    requireMemory(4.0 * modes * (count + (double) grid.tiles()));
    long[][][][] sets = new long[count][modes][][];
    workers.forEach(
        modes,
        mode -> {
          List<long[][]> planes = PlaneReader.read(grid, own.get(mode), count);
          for (int k = 0; k < count; k++) {
            sets[k][mode] = planes.get(k);
          }
        });
    return List.of(sets);
  }

  static List<List<Block>> take(int count, Iterator<List<Block>> streams) {
    List<List<Block>> taken = new ArrayList<>();
    while (taken.size() < count) {
      check(streams.hasNext(), "streams are missing");
      taken.add(streams.next());
    }
    return taken;
  }

  /** Refuses a kernel of which a part takes at least so many bytes, if they are not at hand. */
  static void requireMemory(double least) {
    if (least > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "the kernel needs at least " + Text.bytes(least) + " of memory",
          "give Java more with VNAV_JAVA_OPTS=-Xmx<size>, or compute it with a longer lattice.step");
    }
  }
}
