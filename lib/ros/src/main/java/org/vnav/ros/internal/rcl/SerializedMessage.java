package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;

/** An rmw_serialized_message_t: CDR in native memory, which either side may enlarge. */
final class SerializedMessage implements AutoCloseable {
  private static final int BUFFER = 0;
  private static final int LENGTH = 8;
  private static final int CAPACITY = 16;
  private static final int AT_FIRST = 1024;

  final Memory struct = Librcl.struct();

  SerializedMessage() {
    Librcl.check(Librcl.rcutils_uint8_array_init(struct, AT_FIRST, Librcl.allocator()), "allocate");
  }

  void set(byte[] cdr) {
    if (struct.getLong(CAPACITY) < cdr.length) {
      Librcl.check(Librcl.rcutils_uint8_array_resize(struct, cdr.length), "allocate");
    }
    struct.getPointer(BUFFER).write(0, cdr, 0, cdr.length);
    struct.setLong(LENGTH, cdr.length);
  }

  byte[] get() {
    return struct.getPointer(BUFFER).getByteArray(0, Math.toIntExact(struct.getLong(LENGTH)));
  }

  @Override
  public void close() {
    Librcl.succeeded(Librcl.rcutils_uint8_array_fini(struct));
  }
}
