package org.vnav.ros.internal.cdr;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The two ways in which ROS describes a type: ros2msg text, and JSON for the RIHS01 hash. */
final class TypeDescription {
  // The constants of type_description_interfaces/msg/FieldType.
  private static final int NESTED = 1;
  private static final int BOUNDED_STRING = 21;
  private static final int IN_ARRAY = 48;
  private static final int IN_BOUNDED_SEQUENCE = 96;
  private static final int IN_SEQUENCE = 144;
  private static final Map<String, Integer> TYPE_IDS =
      Map.ofEntries(
          Map.entry("int8", 2),
          Map.entry("uint8", 3),
          Map.entry("char", 3),
          Map.entry("int16", 4),
          Map.entry("uint16", 5),
          Map.entry("int32", 6),
          Map.entry("uint32", 7),
          Map.entry("int64", 8),
          Map.entry("uint64", 9),
          Map.entry("float32", 10),
          Map.entry("float64", 11),
          Map.entry("bool", 15),
          Map.entry("byte", 16),
          Map.entry("string", 17));

  private TypeDescription() {}

  static String definition(MessageType<?> type) {
    StringBuilder text = new StringBuilder();
    appendFields(type, text);
    for (MessageType<?> used : collect(type, new LinkedHashMap<>()).values()) {
      text.append("=".repeat(80)).append("\nMSG: ").append(used.name().replace("/msg/", "/"));
      appendFields(used, text.append('\n'));
    }
    return text.toString();
  }

  private static void appendFields(MessageType<?> type, StringBuilder text) {
    for (Field field : type.fields()) {
      text.append(field.elementName.replace("/msg/", "/"));
      String bound = field.bound > 0 ? "<=" + field.bound : "";
      if (field.several) {
        text.append('[').append(field.length > 0 ? field.length : bound).append(']');
      } else {
        text.append(bound);
      }
      text.append(' ').append(field.name).append('\n');
    }
  }

  static String hash(MessageType<?> type) {
    StringJoiner used = new StringJoiner(", ", "[", "]");
    for (MessageType<?> each : collect(type, new TreeMap<>()).values()) {
      used.add(json(each));
    }
    String json =
        "{\"type_description\": "
            + json(type)
            + ", \"referenced_type_descriptions\": "
            + used
            + "}";
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      return "RIHS01_"
          + HexFormat.of().formatHex(sha256.digest(json.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String json(MessageType<?> type) {
    StringJoiner fields = new StringJoiner(", ", "[", "]");
    for (Field field : type.fields()) {
      fields.add(
          "{\"name\": \""
              + field.name
              + "\", \"type\": {\"type_id\": "
              + typeId(field)
              + ", \"capacity\": "
              + (field.several ? Math.max(field.length, field.bound) : 0)
              + ", \"string_capacity\": "
              + (field.several ? 0 : field.bound)
              + ", \"nested_type_name\": \""
              + (field.nested == null ? "" : field.elementName)
              + "\"}}");
    }
    return "{\"type_name\": \"" + type.name() + "\", \"fields\": " + fields + "}";
  }

  private static int typeId(Field field) {
    int element =
        field.nested != null ? NESTED : Objects.requireNonNull(TYPE_IDS.get(field.elementName));
    if (!field.several) {
      return field.bound > 0 ? BOUNDED_STRING : element;
    }
    return element
        + (field.length > 0 ? IN_ARRAY : field.bound > 0 ? IN_BOUNDED_SEQUENCE : IN_SEQUENCE);
  }

  /** Adds every type that {@code type} uses, at any depth. */
  private static Map<String, MessageType<?>> collect(
      MessageType<?> type, Map<String, MessageType<?>> used) {
    for (Field field : type.fields()) {
      if (field.nested != null && used.putIfAbsent(field.nested.name(), field.nested) == null) {
        collect(field.nested, used);
      }
    }
    return used;
  }
}
