package org.vnav.formats.internal.kernel;

import com.google.protobuf.UnsafeByteOperations;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;

/** Compression of blocks. The JDK's zlib needs no native library to be unpacked at start-up. */
final class Blocks {
  /** A writer ends a block once it has about this many bytes. */
  static final int TARGET_BYTES = 1 << 20;

  /** A reader refuses a block, or a frame, beyond this. */
  static final int MOST_BYTES = 1 << 24;

  /** The most that zlib can compress by. */
  private static final int BEST_RATIO = 1040;

  private Blocks() {}

  static Block deflate(byte[] raw) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(raw);
      deflater.finish();
      byte[] packed = new byte[raw.length / 4 + 64];
      int size = 0;
      while (!deflater.finished()) {
        packed = size < packed.length ? packed : Arrays.copyOf(packed, 2 * size);
        size += deflater.deflate(packed, size, packed.length - size);
      }
      return Block.newBuilder()
          .setSize(raw.length)
          .setDeflated(UnsafeByteOperations.unsafeWrap(Arrays.copyOf(packed, size)))
          .build();
    } finally {
      deflater.end();
    }
  }

  static byte[] inflate(Block block) {
    int size = block.getSize();
    DamagedFile.check(
        size >= 0 && size <= MOST_BYTES && size <= (long) BEST_RATIO * block.getDeflated().size(),
        "a block claims an impossible size");
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(block.getDeflated().toByteArray());
      byte[] raw = new byte[size];
      DamagedFile.check(inflater.inflate(raw) == size, "a block is shorter than it claims");
      return raw;
    } catch (DataFormatException e) {
      throw new DamagedFile("a block cannot be decompressed");
    } finally {
      inflater.end();
    }
  }

  static List<Block> split(byte[] raw) {
    List<Block> blocks = new ArrayList<>();
    for (int at = 0; at < raw.length; at += TARGET_BYTES) {
      blocks.add(deflate(Arrays.copyOfRange(raw, at, Math.min(raw.length, at + TARGET_BYTES))));
    }
    return blocks;
  }

  static byte[] join(List<Block> blocks, long mostBytes) {
    ByteArrayOutputStream raw = new ByteArrayOutputStream();
    for (Block block : blocks) {
      DamagedFile.check(raw.size() + (long) block.getSize() <= mostBytes, "its world is too large");
      raw.writeBytes(inflate(block));
    }
    return raw.toByteArray();
  }
}
