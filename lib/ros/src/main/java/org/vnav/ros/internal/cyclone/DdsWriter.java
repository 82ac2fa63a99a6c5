package org.vnav.ros.internal.cyclone;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.vnav.ros.internal.cyclone.Layout.Slot;
import org.vnav.ros.internal.node.Transport;

/**
 * Writes our own little-endian CDR. Cyclone's stable interface takes a C struct, so the bytes are
 * copied to native memory and a struct is laid out after them, whose strings and sequences point
 * into that copy. Thread-safe.
 */
final class DdsWriter implements Transport.Writer {
  private static final int HEADER = 4;

  final int entity;
  private final Layout layout;
  private Memory memory = new Memory(1024);
  private ByteBuffer arena = view(memory);
  private int cursor;
  private int free;
  private boolean closed;

  DdsWriter(int entity, Layout layout) {
    this.entity = entity;
    this.layout = layout;
  }

  private static ByteBuffer view(Memory memory) {
    return memory.getByteBuffer(0, memory.size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public synchronized boolean write(byte[] cdr) {
    if (cdr.length < HEADER || cdr[0] != 0 || cdr[1] != 1) {
      throw new IllegalArgumentException("only little-endian CDR is written");
    }
    if (closed) {
      return true;
    }
    int length = cdr.length - HEADER;
    int root = length + (-length & 7);
    // A struct is at most six times its CDR: an empty sequence has 24 bytes against 4.
    long needed = 8L * root + layout.size();
    if (needed > memory.size()) {
      memory.close();
      memory = new Memory(needed + needed / 4);
      arena = view(memory);
    }
    arena.put(0, cdr, HEADER, length);
    cursor = 0;
    free = root + layout.size();
    fill(layout, root, length);
    // A time-out means that a reader has stopped reading; this message is then dropped.
    return Ddsc.dds_write(entity, address(root)) >= 0;
  }

  private void fill(Layout struct, int at, int limit) {
    for (Slot slot : struct.slots()) {
      int member = at + slot.offset();
      if (slot.sequence()) {
        fillSequence(slot, member, limit);
      } else if (slot.width() == 0) {
        arena.putLong(member, string(limit));
      } else {
        int count = Math.max(1, slot.length());
        arena.put(member, arena, take(slot.width(), count, limit), slot.width() * count);
      }
    }
  }

  private void fillSequence(Slot slot, int member, int limit) {
    int count = arena.getInt(take(4, 1, limit));
    Layout element = slot.element();
    int first = free;
    if (slot.width() > 0) {
      first = take(slot.width(), count, limit);
    } else {
      int size = element == null ? 8 : element.size();
      free = Math.addExact(free, Math.multiplyExact(size, count));
      for (int k = 0; k < count; k++) {
        if (element == null) {
          arena.putLong(first + k * size, string(limit));
        } else {
          fill(element, first + k * size, limit);
        }
      }
    }
    arena.putInt(member, count).putInt(member + 4, count);
    arena.putLong(member + 8, address(first)).putLong(member + 16, 0);
  }

  private long string(int limit) {
    int length = arena.getInt(take(4, 1, limit));
    int start = take(1, length, limit);
    if (length == 0 || arena.get(start + length - 1) != 0) {
      throw new IllegalArgumentException("a string lacks its terminator");
    }
    return address(start);
  }

  /** Skips aligned values in the CDR, and returns where they start. */
  private int take(int width, int count, int limit) {
    int start = count == 0 ? cursor : cursor + (-cursor & (width - 1));
    if (count < 0 || start + (long) width * count > limit) {
      throw new IllegalArgumentException("the bytes are not of this topic's type");
    }
    cursor = start + width * count;
    return start;
  }

  private long address(int offset) {
    return Pointer.nativeValue(memory) + offset;
  }

  @Override
  public synchronized int readers() {
    return closed ? 0 : Math.max(0, Ddsc.dds_get_matched_subscriptions(entity, new long[1], 1));
  }

  synchronized void close() {
    closed = true;
    memory.close();
  }
}
