package org.vnav.ros.internal.rcljava;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;

/**
 * Copies between a message's CDR and the class that ros2_java generates for it, which has a getter
 * and a setter for each field. rcljava has no way to send or take bytes. Thread-safe.
 */
public final class Converter {
  private record Property(
      Method component, Method getter, Method setter, @Nullable Converter nested) {}

  private final MessageType<?> type;
  private final Class<?> generated;
  private final Constructor<?> blank;
  private final Constructor<?> canonical;
  private final List<Property> properties = new ArrayList<>();

  /**
   * Matches the fields of the two classes.
   *
   * @param classes the generated class for a name such as {@code nav_msgs/msg/Odometry}
   * @throws InputException if that class lacks a field
   */
  public Converter(MessageType<?> type, Function<String, Class<?>> classes) {
    this.type = type;
    generated = classes.apply(type.name());
    RecordComponent[] components = type.javaType().getRecordComponents();
    Class<?>[] kinds = new Class<?>[components.length];
    try {
      for (int k = 0; k < kinds.length; k++) {
        kinds[k] = components[k].getType();
        MessageType<?> inner = type.fields().get(k).nested();
        properties.add(
            property(components[k], inner == null ? null : new Converter(inner, classes)));
      }
      blank = generated.getConstructor();
      canonical = type.javaType().getConstructor(kinds);
    } catch (NoSuchMethodException e) {
      throw new InputException(
          "this workspace's " + type.name() + " is not Humble's: it has no " + e.getMessage(),
          "build ros2_java and its messages for Humble or later");
    }
  }

  private Property property(RecordComponent component, @Nullable Converter nested)
      throws NoSuchMethodException {
    String name = component.getName();
    String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Class<?> kind = component.getType();
    return new Property(
        component.getAccessor(),
        generated.getMethod("get" + suffix),
        generated.getMethod(
            "set" + suffix, nested == null || kind == List.class ? kind : nested.generated),
        nested);
  }

  /**
   * The class that ros2_java generates for a message or service.
   *
   * @throws InputException if the workspace lacks it
   */
  public static Class<?> generatedClass(String rosName, ClassLoader loader) {
    try {
      return Class.forName(rosName.replace('/', '.'), true, loader);
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "the ros2_java workspace has no Java class for " + rosName,
          "build the package "
              + rosName.substring(0, rosName.indexOf('/'))
              + " from source in that workspace, and source it again");
    }
  }

  public Class<?> generated() {
    return generated;
  }

  public Object fromCdr(byte[] cdr) {
    try {
      return fill(blank.newInstance(), type.decode(cdr));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.name(), e);
    }
  }

  /** Sets every field of a message that rcljava has made, such as a response. */
  public void fromCdr(byte[] cdr, Object message) {
    try {
      fill(message, type.decode(cdr));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.name(), e);
    }
  }

  public byte[] toCdr(Object message) {
    try {
      return encode(type, toRecord(message));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.name(), e);
    }
  }

  private static <T> byte[] encode(MessageType<T> type, Object ours) {
    return type.encode(type.javaType().cast(ours));
  }

  private Object fill(Object message, Object ours) throws ReflectiveOperationException {
    for (Property property : properties) {
      Object value = property.component().invoke(ours);
      Converter nested = property.nested();
      if (nested != null && value instanceof List<?> elements) {
        List<Object> copies = new ArrayList<>(elements.size());
        for (Object element : elements) {
          copies.add(nested.fill(nested.blank.newInstance(), element));
        }
        value = copies;
      } else if (nested != null) {
        value = nested.fill(nested.blank.newInstance(), value);
      }
      property.setter().invoke(message, value);
    }
    return message;
  }

  private Object toRecord(Object message) throws ReflectiveOperationException {
    Object[] values = new Object[properties.size()];
    for (int k = 0; k < values.length; k++) {
      Property property = properties.get(k);
      Object value = property.getter().invoke(message);
      Class<?> kind = property.component().getReturnType();
      Converter nested = property.nested();
      if (kind.isArray() && value instanceof List<?> boxed) {
        value = unboxed(boxed, kind.getComponentType());
      } else if (nested != null && value instanceof List<?> elements) {
        List<Object> copies = new ArrayList<>(elements.size());
        for (Object element : elements) {
          copies.add(nested.toRecord(element));
        }
        value = copies;
      } else if (nested != null) {
        value = nested.toRecord(value);
      }
      values[k] = value;
    }
    return canonical.newInstance(values);
  }

  private static Object unboxed(List<?> boxed, Class<?> primitive) {
    Object array = Array.newInstance(primitive, boxed.size());
    for (int k = 0; k < boxed.size(); k++) {
      Array.set(array, k, boxed.get(k));
    }
    return array;
  }
}
