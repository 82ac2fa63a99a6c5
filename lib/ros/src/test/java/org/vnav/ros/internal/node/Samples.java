package org.vnav.ros.internal.node;

import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.vnav.ros.internal.cdr.Wire;

/** Messages with a different value in every field. */
final class Samples {
  private final Random random = new Random(7);

  static <T> T of(Class<T> type) {
    return type.cast(new Samples().value(type));
  }

  private Object value(Class<?> type) {
    if (!type.isRecord()) {
      return Map.of(
              boolean.class, random.nextBoolean(),
              byte.class, (byte) random.nextInt(),
              int.class, random.nextInt(1_000_000),
              long.class, random.nextLong(),
              float.class, random.nextFloat(),
              double.class, random.nextDouble(),
              String.class, "é".repeat(random.nextInt(2)) + "x".repeat(random.nextInt(5)))
          .get(type);
    }
    List<Object> values = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      values.add(field(component));
    }
    try {
      return type.getDeclaredConstructors()[0].newInstance(values.toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  private Object field(RecordComponent component) {
    Wire wire = component.getAnnotation(Wire.class);
    int fixed = wire == null ? 0 : Math.max(wire.length(), wire.bound());
    int count = fixed > 0 ? fixed : random.nextInt(4);
    Class<?> type = component.getType();
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), count);
      for (int k = 0; k < count; k++) {
        Array.set(array, k, value(type.getComponentType()));
      }
      return array;
    }
    if (component.getGenericType() instanceof ParameterizedType generic) {
      List<Object> list = new ArrayList<>();
      for (int k = 0; k < Math.max(1, count); k++) {
        list.add(value((Class<?>) generic.getActualTypeArguments()[0]));
      }
      return list;
    }
    return value(type);
  }
}
