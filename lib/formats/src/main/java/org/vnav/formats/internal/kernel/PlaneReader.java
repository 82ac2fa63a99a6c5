package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import com.google.protobuf.InvalidProtocolBufferException;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;
import org.vnav.formats.internal.kernel.proto.KernelProto.Planes;

/**
 * Reads what {@link PlaneWriter} writes. Equal tiles, and equal planes in a row, come out shared.
 */
public final class PlaneReader {
  private final int expected;
  private final List<long[]> tiles = new ArrayList<>(List.of(Tiles.EMPTY, Tiles.FULL));
  private final List<long[][]> planes = new ArrayList<>();
  private long[][] plane;
  private int previous = -1;

  private PlaneReader(Grid grid, int expected) {
    this.expected = expected;
    plane = grid.emptyPlane();
  }

  /** Reads a stream that must hold exactly {@code count} planes. */
  public static List<long[][]> read(Grid grid, List<Block> blocks, int count) {
    PlaneReader reader = new PlaneReader(grid, count);
    for (Block block : blocks) {
      try {
        Planes part = Planes.parseFrom(Blocks.inflate(block));
        reader.readTiles(part);
        reader.readChanges(part);
      } catch (InvalidProtocolBufferException e) {
        throw new DamagedFile("a block cannot be parsed");
      }
    }
    check(reader.planes.size() == count && reader.previous < 0, "bitmaps are missing");
    return reader.planes;
  }

  private void readTiles(Planes part) {
    check(part.getTiles().size() % (8 * Tiles.ROWS) == 0, "a tile is cut short");
    LongBuffer words =
        part.getTiles().asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    while (words.hasRemaining()) {
      long[] rows = new long[Tiles.ROWS];
      words.get(rows);
      for (int row = 1; row < Tiles.ROWS; row++) {
        rows[row] ^= rows[row - 1];
      }
      tiles.add(Tiles.canonical(rows));
    }
  }

  private void readChanges(Planes part) {
    for (int at = 0; at < part.getChangesCount(); at++) {
      int gap = part.getChanges(at);
      check(planes.size() < expected, "it has too many bitmaps");
      if (gap == 0) {
        planes.add(plane);
        previous = -1;
        continue;
      }
      int number = ++at < part.getChangesCount() ? part.getChanges(at) : -1;
      check(
          gap > 0 && gap < plane.length - previous && number >= 0 && number < tiles.size(),
          "a bitmap names a tile that does not exist");
      plane = previous < 0 ? plane.clone() : plane;
      previous += gap;
      plane[previous] = tiles.get(number);
    }
  }
}
