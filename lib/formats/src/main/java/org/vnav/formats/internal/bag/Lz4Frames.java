package org.vnav.formats.internal.bag;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Unpacks the LZ4 frame format. liblz4 links each block to the one before by default, and lz4-java
 * refuses such frames; unpacking into one buffer takes both kinds. The frame's own checksums are
 * skipped, as an MCAP chunk has a CRC.
 */
final class Lz4Frames {
  private static final int MAGIC = 0x184D2204;
  private static final int BLOCK_CHECKSUM = 0x10;
  private static final int CONTENT_SIZE = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int MIN_MATCH = 4;

  private Lz4Frames() {}

  /** Unpacks a little-endian view to {@code most} bytes at most. A failure keeps the start. */
  static void unpack(ByteBuffer in, Buffer out, long most) throws Damage {
    out.size = 0;
    try {
      while (in.hasRemaining()) {
        frame(in, out, most);
      }
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw new Damage("the lz4 data ends early");
    }
  }

  private static void frame(ByteBuffer in, Buffer out, long most) throws Damage {
    if (in.getInt() != MAGIC) {
      throw new Damage("the data is not an lz4 frame");
    }
    int flags = in.get();
    skip(in, (flags & CONTENT_SIZE) != 0 ? 10 : 2);
    for (int header = in.getInt(); header != 0; header = in.getInt()) {
      int count = Math.min(header & Integer.MAX_VALUE, in.remaining());
      if (header < 0) {
        literals(in, count, out, most);
      } else {
        block(in, in.position() + count, out, most);
      }
      skip(in, (flags & BLOCK_CHECKSUM) != 0 ? 4 : 0);
    }
    skip(in, (flags & CONTENT_CHECKSUM) != 0 ? 4 : 0);
  }

  private static void block(ByteBuffer in, int end, Buffer out, long most) throws Damage {
    while (in.position() < end) {
      int token = in.get() & 0xFF;
      literals(in, length(in, token >>> 4), out, most);
      if (in.position() >= end) {
        return;
      }
      int distance = in.getShort() & 0xFFFF;
      long count = length(in, token & 15) + MIN_MATCH;
      if (distance == 0 || distance > out.size || out.size + count > most) {
        throw new Damage("an lz4 match is out of range");
      }
      out.reserve(count);
      // A match may overlap its own output, so each copy takes only what is there already.
      int from = out.size - distance;
      for (int left = (int) count; left > 0; ) {
        int part = Math.min(left, out.size - from);
        System.arraycopy(out.array, from, out.array, out.size, part);
        out.size += part;
        left -= part;
      }
    }
  }

  private static void literals(ByteBuffer in, long count, Buffer out, long most) throws Damage {
    if (count > in.remaining() || out.size + count > most) {
      throw new Damage("an lz4 literal is out of range");
    }
    out.append(in.array(), in.arrayOffset() + in.position(), (int) count);
    skip(in, (int) count);
  }

  private static long length(ByteBuffer in, int nibble) {
    long length = nibble;
    for (int more = nibble == 15 ? 255 : 0; more == 255; length += more) {
      more = in.get() & 0xFF;
    }
    return length;
  }

  private static void skip(ByteBuffer in, int count) {
    in.position(in.position() + count);
  }
}
