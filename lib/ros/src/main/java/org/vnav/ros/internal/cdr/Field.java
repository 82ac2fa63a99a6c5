package org.vnav.ros.internal.cdr;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One field of a message: a primitive, a string or a message, or several of one of those. */
public final class Field {
  final String name;

  /** The ROS name of one element. */
  final String elementName;

  final @Nullable MessageType<?> nested;
  final boolean several;
  final int length;
  final int bound;

  private final @Nullable Primitive primitive;
  private final Method accessor;

  Field(RecordComponent component) {
    name = snakeCase(component.getName());
    accessor = component.getAccessor();
    accessor.setAccessible(true);
    Class<?> element = component.getType();
    several = element.isArray() || element == List.class;
    if (element.isArray() && element.getComponentType().isPrimitive()) {
      element = element.getComponentType();
    } else if (component.getGenericType() instanceof ParameterizedType list) {
      element = (Class<?>) list.getActualTypeArguments()[0];
    }
    primitive = Primitive.BY_CLASS.get(element);
    nested = primitive != null || element == String.class ? null : MessageType.of(element);
    Wire wire = component.getAnnotation(Wire.class);
    length = wire == null ? 0 : wire.length();
    bound = wire == null ? 0 : wire.bound();
    if (wire != null && !wire.value().isEmpty()) {
      elementName = wire.value();
    } else if (primitive != null) {
      elementName = primitive.rosName;
    } else {
      elementName = nested == null ? "string" : nested.name();
    }
  }

  private static String snakeCase(String camelCase) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < camelCase.length(); k++) {
      char letter = camelCase.charAt(k);
      text.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
    }
    return text.toString();
  }

  /** The name in the .msg file. */
  public String name() {
    return name;
  }

  /** The type of an element, if that is a message. */
  public @Nullable MessageType<?> nested() {
    return nested;
  }

  /** The bytes of a primitive element; 0 for a string or a message. */
  public int width() {
    return primitive == null ? 0 : primitive.width;
  }

  /** Whether a count comes before the elements on the wire. */
  public boolean isSequence() {
    return several && length == 0;
  }

  /** The number of elements of a fixed array; 0 for any other field. */
  public int arrayLength() {
    return length;
  }

  /** The fewest bytes that this field takes on the wire. */
  int leastBytes() {
    return !several ? leastElementBytes() : length > 0 ? length * leastElementBytes() : 4;
  }

  private int leastElementBytes() {
    return primitive != null ? primitive.width : nested != null ? nested.leastBytes() : 4;
  }

  Object read(CdrReader in) {
    if (!several) {
      return readElement(in);
    }
    int count = length > 0 ? length : in.count(leastElementBytes());
    if (bound > 0 && count > bound) {
      throw new MalformedMessageException(name + " has more than " + bound + " elements");
    }
    if (primitive != null) {
      return primitive.readArray(in, count);
    }
    Object[] elements = new Object[count];
    for (int k = 0; k < count; k++) {
      elements[k] = readElement(in);
    }
    return List.of(elements);
  }

  private Object readElement(CdrReader in) {
    return primitive != null ? primitive.read(in) : nested != null ? nested.read(in) : in.string();
  }

  void write(CdrWriter out, Object message) throws ReflectiveOperationException {
    Object value = accessor.invoke(message);
    if (!several) {
      writeElement(out, value);
      return;
    }
    int count = primitive != null ? Array.getLength(value) : ((List<?>) value).size();
    if (length > 0 ? count != length : bound > 0 && count > bound) {
      throw new IllegalArgumentException(name + " cannot have " + count + " elements");
    }
    if (length == 0) {
      out.room(4, 1).putInt(count);
    }
    if (primitive != null) {
      primitive.writeArray(out, value, count);
    } else {
      for (Object element : (List<?>) value) {
        writeElement(out, element);
      }
    }
  }

  private void writeElement(CdrWriter out, Object value) {
    if (primitive != null) {
      primitive.write(out, value);
    } else if (nested != null) {
      nested.write(out, value);
    } else {
      out.string((String) value);
    }
  }
}
