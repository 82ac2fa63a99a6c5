package org.vnav.ros.internal.cdr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads plain CDR of either byte order. Every length is checked before memory is taken for it. */
final class CdrReader {
  static final int HEADER = 4;

  private final ByteBuffer bytes;
  private final int origin;

  CdrReader(byte[] data, int offset, int length) {
    if (length < HEADER) {
      throw new MalformedMessageException("it has only " + length + " bytes");
    }
    int encoding = (data[offset] & 0xff) << 8 | (data[offset + 1] & 0xff);
    if (encoding > 1) {
      throw new MalformedMessageException(
          "its encoding is 0x" + Integer.toHexString(encoding) + ", not plain CDR");
    }
    origin = offset + HEADER;
    bytes = ByteBuffer.wrap(data, origin, length - HEADER);
    bytes.order(encoding == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  /** Skips {@code count} aligned values of {@code width} bytes and returns where they start. */
  int take(int width, int count) {
    int start = bytes.position();
    if (count > 0) {
      start += (origin - start) & (width - 1);
    }
    long end = start + (long) width * count;
    if (end > bytes.limit()) {
      throw new MalformedMessageException("it ends too soon");
    }
    bytes.position((int) end);
    return start;
  }

  /** The buffer that {@link #take} indexes. */
  ByteBuffer bytes() {
    return bytes;
  }

  /** The length of a sequence whose elements each have {@code leastBytes} or more. */
  int count(int leastBytes) {
    long count = Integer.toUnsignedLong(bytes.getInt(take(4, 1)));
    if (count * leastBytes > bytes.remaining()) {
      throw new MalformedMessageException("a length of " + count + " runs past its end");
    }
    return (int) count;
  }

  String string() {
    int length = count(1);
    int start = take(1, length);
    if (length > 0 && bytes.get(start + length - 1) != 0) {
      throw new MalformedMessageException("a string lacks its terminator");
    }
    return length <= 1 ? "" : new String(bytes.array(), start, length - 1, StandardCharsets.UTF_8);
  }
}
