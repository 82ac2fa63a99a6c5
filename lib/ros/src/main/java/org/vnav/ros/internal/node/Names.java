package org.vnav.ros.internal.node;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.vnav.core.InputException;

/** The rules for the names of nodes, namespaces, topics and services. */
public final class Names {
  /** DDS takes 255 characters, of which ROS keeps 8 for its prefixes. */
  private static final int LONGEST = 247;

  private Names() {}

  /**
   * Any text as one legal part of a topic name. A plain name such as {@code front_door} is kept.
   * Different texts give different tokens: {@code door-2} is {@code x_door_2d2}.
   */
  public static String token(String text) {
    if (isToken(text) && !text.startsWith("x_") && !("_" + text + "_").contains("__")) {
      return text;
    }
    StringBuilder escaped = new StringBuilder("x");
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      // "x_" opens the token, so that it differs from every name that is kept.
      boolean first = escaped.length() == 1;
      if (unit != '_' && isWordCharacter(unit) && !(first && unit == 'z')) {
        escaped.append(first ? "_" : "").append((char) unit);
      } else {
        escaped.append(first ? "_z" : "_").append(HexFormat.of().toHexDigits(unit));
      }
    }
    return text.isEmpty() ? "x_z" : escaped.toString();
  }

  static String checkNode(String name) {
    if (!isToken(name) || name.length() > LONGEST) {
      throw illegal(name, "node name", "with no slash");
    }
    return name;
  }

  static String checkNamespace(String namespace) {
    if (!namespace.equals("/") && !isAbsolute(namespace)) {
      throw illegal(namespace, "namespace", "each after a slash, as in /robot1");
    }
    return namespace;
  }

  static String join(String namespace, String name) {
    return (namespace.equals("/") ? "" : namespace) + "/" + name;
  }

  /** Makes a topic or service name absolute. */
  static String expand(String topic, String namespace, String node) {
    String name =
        topic.replace("{node}", node).replace("{namespace}", namespace).replace("{ns}", namespace);
    if (name.equals("~") || name.startsWith("~/")) {
      name = join(namespace, node) + name.substring(1);
    } else if (!name.startsWith("/")) {
      name = join(namespace, name);
    } else if (name.startsWith("//") && topic.startsWith("{")) {
      name = name.substring(1);
    }
    if (!isAbsolute(name)) {
      throw illegal(topic, "topic name", "with single slashes between them");
    }
    return name;
  }

  private static boolean isAbsolute(String name) {
    if (!name.startsWith("/") || name.length() > LONGEST) {
      return false;
    }
    for (String part : name.substring(1).split("/", -1)) {
      if (!isToken(part)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isToken(String text) {
    return !text.isEmpty()
        && !Character.isDigit(text.charAt(0))
        && text.chars().allMatch(Names::isWordCharacter);
  }

  private static boolean isWordCharacter(int unit) {
    return unit == '_' || (unit > 0 && unit < 128 && Character.isLetterOrDigit(unit));
  }

  private static InputException illegal(String name, String kind, String how) {
    return new InputException(
        "'" + name + "' is not a legal " + kind,
        "use words of ASCII letters, digits and underscores that start with no digit, "
            + how
            + ", in at most "
            + LONGEST
            + " characters");
  }
}
