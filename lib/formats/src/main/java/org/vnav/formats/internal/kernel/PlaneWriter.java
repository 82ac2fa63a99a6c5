package org.vnav.formats.internal.kernel;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

  public static List<Block> write(Grid grid, List<long[][]> planes) {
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
    long[] words = new long[newTiles.size() * Tiles.ROWS];
    for (int tile = 0; tile < newTiles.size(); tile++) {
      long[] rows = newTiles.get(tile);
      for (int row = 0; row < Tiles.ROWS; row++) {
        words[tile * Tiles.ROWS + row] = row == 0 ? rows[0] : rows[row] ^ rows[row - 1];
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(words);
    blocks.add(Blocks.deflate(pending.setTiles(ByteString.copyFrom(bytes)).build().toByteArray()));
    pending.clear();
    newTiles.clear();
  }
}
