package org.vnav.formats.internal.kernel;

import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;
import org.vnav.formats.internal.kernel.proto.KernelProto.Planes;

/** Writes a stream of planes, each as its change from the last, and each distinct tile once. */
public final class PlaneWriter {
  /** A tile compared by content. */
  private static final class Key {
    private final long[] rows;
    private final int hash;

    Key(long[] rows) {
      this.rows = rows;
      long mixed = 0;
      for (long row : rows) {
        mixed = Long.rotateLeft(mixed + row, 29) * 0x9E3779B97F4A7C15L;
      }
      hash = (int) (mixed >>> 32);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(rows, key.rows);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<long[]> newTiles = new ArrayList<>();
  private final Planes.Builder pending = Planes.newBuilder();

  private PlaneWriter() {}

  public static List<Block> write(Grid grid, Iterable<long[][]> planes) {
    PlaneWriter writer = new PlaneWriter();
    long[][] last = grid.emptyPlane();
    for (long[][] plane : planes) {
      writer.add(last, plane);
      last = plane;
    }
    writer.flush();
    return writer.blocks;
  }

  private void add(long[][] last, long[][] plane) {
    int previous = -1;
    for (int tile = 0; plane != last && tile < plane.length; tile++) {
      if (plane[tile] != last[tile] && !Arrays.equals(plane[tile], last[tile])) {
        pending.addChanges(tile - previous).addChanges(number(plane[tile]));
        previous = tile;
        flushIfLarge();
      }
    }
    pending.addChanges(0);
    flushIfLarge();
  }

  private int number(long[] tile) {
    if (tile == Tiles.EMPTY || tile == Tiles.FULL) {
      return tile == Tiles.EMPTY ? 0 : 1;
    }
    Integer known = numbers.putIfAbsent(new Key(tile), numbers.size() + 2);
    if (known != null) {
      return known;
    }
    newTiles.add(tile);
    return numbers.size() + 1;
  }

  private void flushIfLarge() {
    if (newTiles.size() * Tiles.BYTES + pending.getChangesCount() * 4 >= Blocks.TARGET_BYTES) {
      flush();
    }
  }

  private void flush() {
    if (pending.getChangesCount() == 0) {
      return;
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(8 * Tiles.ROWS * newTiles.size()).order(ByteOrder.LITTLE_ENDIAN);
    LongBuffer words = bytes.asLongBuffer();
    long[] changes = new long[Tiles.ROWS];
    for (long[] rows : newTiles) {
      for (int row = 0; row < Tiles.ROWS; row++) {
        changes[row] = row == 0 ? rows[0] : rows[row] ^ rows[row - 1];
      }
      words.put(changes);
    }
    pending.setTiles(UnsafeByteOperations.unsafeWrap(bytes.array()));
    blocks.add(Blocks.deflate(pending.build().toByteArray()));
    pending.clear();
    newTiles.clear();
  }
}
