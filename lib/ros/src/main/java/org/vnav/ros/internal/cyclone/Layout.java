package org.vnav.ros.internal.cyclone;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.cdr.Field;
import org.vnav.ros.internal.cdr.MessageType;

/**
 * A message as a C struct, with the instructions by which Cyclone serialises it and checks what
 * arrives (dds_opcodes.h). Nested messages are flattened, which leaves their CDR the same.
 */
final class Layout {
  /** A dds_sequence_t: capacity, length, pointer and an ownership flag. */
  static final int SEQUENCE_BYTES = 24;

  private static final int RETURN = 0;
  private static final int MEMBER = 1 << 24;
  private static final int STRING = 5;
  private static final int SEQUENCE = 7;
  private static final int ARRAY = 8;
  private static final int STRUCT = 10;
  private static final int DESCRIPTOR_BYTES = 96;

  /**
   * A member.
   *
   * @param width bytes of a primitive element; 0 for a string or a struct
   * @param length of a fixed array; 0 for anything else
   * @param element the struct that a sequence holds
   */
  record Slot(int offset, int width, int length, boolean sequence, @Nullable Layout element) {}

  private final List<Slot> slots = new ArrayList<>();
  private int end;

  /** With {@code requestId}, the 16 bytes that rmw_cyclonedds puts before a request or reply. */
  Layout(MessageType<?> type, boolean requestId) {
    if (requestId) {
      slots.add(new Slot(place(8, 16), 8, 2, false, null));
    }
    add(type);
  }

  private void add(MessageType<?> type) {
    for (Field field : type.fields()) {
      MessageType<?> nested = field.nested();
      int width = field.width();
      if (field.isSequence()) {
        Layout element = nested == null ? null : new Layout(nested, false);
        slots.add(new Slot(place(8, SEQUENCE_BYTES), width, 0, true, element));
      } else if (width > 0) {
        int length = field.arrayLength();
        slots.add(new Slot(place(width, width * Math.max(1, length)), width, length, false, null));
      } else {
        for (int k = 0; k < Math.max(1, field.arrayLength()); k++) {
          if (nested == null) {
            slots.add(new Slot(place(8, 8), 0, 0, false, null));
          } else {
            add(nested);
          }
        }
      }
    }
  }

  private int place(int alignment, int bytes) {
    int offset = end + (-end & (alignment - 1));
    end = offset + bytes;
    return offset;
  }

  List<Slot> slots() {
    return slots;
  }

  int size() {
    return end + (-end & 7);
  }

  private List<Integer> instructions() {
    List<Integer> words = new ArrayList<>();
    for (Slot slot : slots) {
      // The codes of 1, 2, 4 and 8 bytes are 1 to 4.
      int code = slot.width() > 0 ? Integer.numberOfTrailingZeros(slot.width()) + 1 : STRING;
      if (slot.element() != null) {
        List<Integer> inner = slot.element().instructions();
        int jumps = (4 + inner.size()) << 16 | 4;
        words.addAll(
            List.of(
                MEMBER | SEQUENCE << 16 | STRUCT << 8,
                slot.offset(),
                slot.element().size(),
                jumps));
        words.addAll(inner);
      } else if (slot.sequence()) {
        words.addAll(List.of(MEMBER | SEQUENCE << 16 | code << 8, slot.offset()));
      } else if (slot.length() > 0) {
        words.addAll(List.of(MEMBER | ARRAY << 16 | code << 8, slot.offset(), slot.length()));
      } else {
        words.addAll(List.of(MEMBER | code << 16, slot.offset()));
      }
    }
    words.add(RETURN);
    return words;
  }

  /** A dds_topic_descriptor_t with no keys, followed by the data that it points to. */
  Memory descriptor(String typeName) {
    int[] words = instructions().stream().mapToInt(Integer::intValue).toArray();
    byte[] name = typeName.getBytes(StandardCharsets.US_ASCII);
    int nameAt = DESCRIPTOR_BYTES + 4 * words.length;
    Memory memory = new Memory(nameAt + name.length + 1L);
    memory.clear();
    memory.write(DESCRIPTOR_BYTES, words, 0, words.length);
    memory.write(nameAt, name, 0, name.length);
    long base = Pointer.nativeValue(memory);
    memory.setInt(0, size()); // m_size
    memory.setInt(4, 8); // m_align
    memory.setInt(8, 1); // m_flagset: DDS_TOPIC_NO_OPTIMIZE
    memory.setLong(16, base + nameAt); // m_typename
    memory.setInt(32, words.length); // m_nops
    memory.setLong(40, base + DESCRIPTOR_BYTES); // m_ops
    memory.setLong(48, base + nameAt + name.length); // m_meta: ""
    return memory;
  }
}
