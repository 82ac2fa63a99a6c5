package org.vnav.formats.internal.bag;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** Builds MCAP records in memory. */
final class Fields {
  private ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private int recordStart;

  /** Opens a record, whose length {@link #end} fills in. */
  Fields begin(int opcode) {
    recordStart = size();
    return u8(opcode).u64(0);
  }

  Fields end() {
    bytes.putLong(recordStart + 1, (long) size() - recordStart - Mcap.PREFIX);
    return this;
  }

  Fields u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  Fields u16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  Fields u32(int value) {
    room(4).putInt(value);
    return this;
  }

  Fields u64(long value) {
    room(8).putLong(value);
    return this;
  }

  Fields raw(byte[] array, int count) {
    room(count).put(array, 0, count);
    return this;
  }

  Fields raw(Fields other) {
    return raw(other.array(), other.size());
  }

  /** A map or an array: its size in bytes, then its entries. */
  Fields sized(Fields entries) {
    return u32(entries.size()).raw(entries);
  }

  Fields string(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return u32(utf8.length).raw(utf8, utf8.length);
  }

  int size() {
    return bytes.position();
  }

  byte[] array() {
    return bytes.array();
  }

  int crc() {
    CRC32 crc = new CRC32();
    crc.update(array(), 0, size());
    return (int) crc.getValue();
  }

  void clear() {
    bytes.clear();
  }

  private ByteBuffer room(int count) {
    if (bytes.remaining() < count) {
      ByteBuffer larger = ByteBuffer.allocate(Math.max(size() + count, 2 * bytes.capacity()));
      bytes = larger.order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }
}
