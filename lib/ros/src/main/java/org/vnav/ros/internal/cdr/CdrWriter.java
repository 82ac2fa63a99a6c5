package org.vnav.ros.internal.cdr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes little-endian plain CDR, header included. */
final class CdrWriter {
  private ByteBuffer bytes;

  CdrWriter(int capacity) {
    bytes = ByteBuffer.allocate(CdrReader.HEADER + capacity).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(1, (byte) 1).position(CdrReader.HEADER);
  }

  /** The buffer, aligned and with room for {@code count} values of {@code width} bytes. */
  ByteBuffer room(int width, int count) {
    int start = bytes.position();
    if (count > 0) {
      start += (CdrReader.HEADER - start) & (width - 1);
    }
    int end = Math.addExact(start, Math.multiplyExact(width, count));
    if (end > bytes.capacity()) {
      byte[] larger = Arrays.copyOf(bytes.array(), Math.max(end, 2 * bytes.capacity()));
      bytes = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN);
    }
    return bytes.position(start);
  }

  void string(String value) {
    // Peers reject a string with a terminator inside it.
    byte[] text = value.replace('\0', ' ').getBytes(StandardCharsets.UTF_8);
    room(4, 1).putInt(text.length + 1);
    room(1, text.length + 1).put(text).put((byte) 0);
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
