package org.vnav.ros.internal.cdr;

import java.nio.ByteBuffer;
import java.util.Map;

/** The fixed-width field types, alone and in arrays. */
enum Primitive {
  BOOL("bool", 1),
  INT8("int8", 1),
  INT16("int16", 2),
  INT32("int32", 4),
  INT64("int64", 8),
  FLOAT32("float32", 4),
  FLOAT64("float64", 8);

  static final Map<Class<?>, Primitive> BY_CLASS =
      Map.of(
          boolean.class, BOOL,
          byte.class, INT8,
          short.class, INT16,
          int.class, INT32,
          long.class, INT64,
          float.class, FLOAT32,
          double.class, FLOAT64);

  final String rosName;
  final int width;

  Primitive(String rosName, int width) {
    this.rosName = rosName;
    this.width = width;
  }

  Object read(CdrReader in) {
    int at = in.take(width, 1);
    ByteBuffer bytes = in.bytes();
    return switch (this) {
      case BOOL -> bytes.get(at) != 0;
      case INT8 -> bytes.get(at);
      case INT16 -> bytes.getShort(at);
      case INT32 -> bytes.getInt(at);
      case INT64 -> bytes.getLong(at);
      case FLOAT32 -> bytes.getFloat(at);
      case FLOAT64 -> bytes.getDouble(at);
    };
  }

  void write(CdrWriter out, Object value) {
    ByteBuffer bytes = out.room(width, 1);
    switch (this) {
      case BOOL -> bytes.put((byte) ((Boolean) value ? 1 : 0));
      case INT8 -> bytes.put((Byte) value);
      case INT16 -> bytes.putShort((Short) value);
      case INT32 -> bytes.putInt((Integer) value);
      case INT64 -> bytes.putLong((Long) value);
      case FLOAT32 -> bytes.putFloat((Float) value);
      case FLOAT64 -> bytes.putDouble((Double) value);
    }
  }

  Object readArray(CdrReader in, int count) {
    ByteBuffer bytes = in.bytes().slice(in.take(width, count), width * count);
    bytes.order(in.bytes().order());
    return switch (this) {
      case BOOL -> {
        boolean[] values = new boolean[count];
        for (int k = 0; k < count; k++) {
          values[k] = bytes.get() != 0;
        }
        yield values;
      }
      case INT8 -> {
        byte[] values = new byte[count];
        bytes.get(values);
        yield values;
      }
      case INT16 -> {
        short[] values = new short[count];
        bytes.asShortBuffer().get(values);
        yield values;
      }
      case INT32 -> {
        int[] values = new int[count];
        bytes.asIntBuffer().get(values);
        yield values;
      }
      case INT64 -> {
        long[] values = new long[count];
        bytes.asLongBuffer().get(values);
        yield values;
      }
      case FLOAT32 -> {
        float[] values = new float[count];
        bytes.asFloatBuffer().get(values);
        yield values;
      }
      case FLOAT64 -> {
        double[] values = new double[count];
        bytes.asDoubleBuffer().get(values);
        yield values;
      }
    };
  }

  void writeArray(CdrWriter out, Object values, int count) {
    ByteBuffer bytes = out.room(width, count);
    int end = bytes.position() + width * count;
    switch (this) {
      case BOOL -> {
        for (boolean value : (boolean[]) values) {
          bytes.put((byte) (value ? 1 : 0));
        }
      }
      case INT8 -> bytes.put((byte[]) values);
      case INT16 -> bytes.asShortBuffer().put((short[]) values);
      case INT32 -> bytes.asIntBuffer().put((int[]) values);
      case INT64 -> bytes.asLongBuffer().put((long[]) values);
      case FLOAT32 -> bytes.asFloatBuffer().put((float[]) values);
      case FLOAT64 -> bytes.asDoubleBuffer().put((double[]) values);
    }
    bytes.position(end);
  }
}
