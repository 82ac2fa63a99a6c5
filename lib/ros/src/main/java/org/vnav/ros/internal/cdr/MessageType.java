package org.vnav.ros.internal.cdr;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/**
 * A ROS 2 type with its codec. Thread-safe.
 *
 * <p>It is derived from a record nested in a {@link RosPackage} class. Components are the fields,
 * in order and in camel case. They are Java primitives, strings, other such records, arrays of
 * primitives, or lists of strings or records. {@link Wire} gives signedness and lengths.
 */
public final class MessageType<T> {
  private static final ClassValue<MessageType<?>> KNOWN =
      new ClassValue<>() {
        @Override
        protected MessageType<?> computeValue(Class<?> type) {
          return new MessageType<>(type);
        }
      };

  private final Class<T> javaType;
  private final String name;
  private final List<Field> fields = new ArrayList<>();
  private final Constructor<T> constructor;
  private final int leastBytes;

  private MessageType(Class<T> javaType) {
    Class<?> outer = javaType.getEnclosingClass();
    RosPackage prefix = outer == null ? null : outer.getAnnotation(RosPackage.class);
    if (prefix == null || !javaType.isRecord()) {
      throw new IllegalArgumentException(javaType + " is not a record in a @RosPackage class");
    }
    RosName renamed = javaType.getAnnotation(RosName.class);
    this.javaType = javaType;
    name = prefix.value() + "/" + (renamed == null ? javaType.getSimpleName() : renamed.value());
    RecordComponent[] components = javaType.getRecordComponents();
    Class<?>[] parameters = new Class<?>[components.length];
    int least = 0;
    for (int k = 0; k < components.length; k++) {
      parameters[k] = components[k].getType();
      fields.add(new Field(components[k]));
      least += fields.get(k).leastBytes();
    }
    if (fields.isEmpty()) {
      throw new IllegalArgumentException(name + " needs the filler byte that ROS gives it");
    }
    leastBytes = least;
    try {
      constructor = javaType.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(name, e);
    }
  }

  @SuppressWarnings("unchecked")
  public static <T> MessageType<T> of(Class<T> javaType) {
    return (MessageType<T>) KNOWN.get(javaType);
  }

  public Class<T> javaType() {
    return javaType;
  }

  /** Such as {@code nav_msgs/msg/Odometry}. */
  public String name() {
    return name;
  }

  /** Such as {@code nav_msgs::msg::dds_::Odometry_}. */
  public String ddsName() {
    int last = name.lastIndexOf('/');
    return name.substring(0, last).replace("/", "::") + "::dds_::" + name.substring(last + 1) + "_";
  }

  /** The ros2msg text of this type and all that it uses, as an MCAP schema holds it. */
  public String definition() {
    return TypeDescription.definition(this);
  }

  /** {@code RIHS01_} and 64 hexadecimal digits. */
  public String hash() {
    return TypeDescription.hash(this);
  }

  /** The message as CDR, with its four-byte header. */
  public byte[] encode(T message) {
    CdrWriter out = new CdrWriter(leastBytes + 64);
    write(out, javaType.cast(message));
    return out.toBytes();
  }

  /**
   * Reads CDR with its header. Bytes after the last field are ignored, since transports pad. The
   * memory taken is at most a fixed multiple of the length.
   *
   * @throws MalformedMessageException if the bytes are not a message of this type
   */
  public T decode(byte[] cdr) {
    return decode(cdr, 0, cdr.length);
  }

  /** Like {@link #decode(byte[])}, for part of an array. */
  public T decode(byte[] cdr, int offset, int length) {
    return read(new CdrReader(cdr, offset, length));
  }

  public List<Field> fields() {
    return List.copyOf(fields);
  }

  int leastBytes() {
    return leastBytes;
  }

  T read(CdrReader in) {
    Object[] values = new Object[fields.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = fields.get(k).read(in);
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  void write(CdrWriter out, Object message) {
    try {
      for (Field field : fields) {
        field.write(out, message);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
