package org.vnav.formats.internal.bag;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.vnav.core.internal.Text;

/** Reusable bytes that grow as data arrives, never on the word of a length field. */
final class Buffer {
  /** The most that one chunk or message may hold. Several readers are open at once. */
  static final int LIMIT = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);

  byte[] array = new byte[4096];
  int size;

  /** Makes room for {@code count} more bytes. */
  void reserve(long count) throws Damage {
    if (size + count > LIMIT) {
      throw new Damage("a chunk or message is above the limit of " + Text.bytes(LIMIT));
    }
    if (size + count > array.length) {
      long doubled = Math.max(size + count, 2L * array.length);
      array = Arrays.copyOf(array, (int) Math.min(LIMIT, doubled));
    }
  }

  void append(byte[] from, int offset, int count) throws Damage {
    reserve(count);
    System.arraycopy(from, offset, array, size, count);
    size += count;
  }

  /** Holds the next {@code count} bytes of a stream, or returns false with those that were left. */
  boolean fill(InputStream in, long count) throws IOException {
    size = 0;
    while (size < count) {
      reserve(1);
      int read = in.read(array, size, (int) Math.min(count, array.length) - size);
      if (read < 0) {
        return false;
      }
      size += read;
    }
    return true;
  }

  /** Holds what zstd frames unpack to, {@code most} bytes at most. A failure keeps the start. */
  void unzstd(byte[] from, int offset, int count, long most) throws IOException {
    try (InputStream in = unzstd(new ByteArrayInputStream(from, offset, count))) {
      // One block at a time: a read that fails loses what it had unpacked.
      size = 0;
      for (int read = 0; read >= 0 && size < most; size += Math.max(0, read)) {
        reserve(1);
        long room = Math.min(most, array.length) - size;
        read = in.read(array, size, (int) Math.min(room, 1 << 16));
      }
    }
  }

  static ZstdInputStreamNoFinalizer unzstd(InputStream in) throws IOException {
    return new ZstdInputStreamNoFinalizer(in, RecyclingBufferPool.INSTANCE);
  }

  static boolean isZstd(byte[] bytes, int offset, int count) {
    return count >= 4
        && bytes[offset] == 0x28
        && bytes[offset + 1] == (byte) 0xB5
        && bytes[offset + 2] == 0x2F
        && bytes[offset + 3] == (byte) 0xFD;
  }

  /** A little-endian view of the content. */
  ByteBuffer view() {
    return ByteBuffer.wrap(array, 0, size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
