package org.vnav.formats.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Builds one JSON object on one line: {@code new Json().put("states", 5).toString()}. */
public final class Json {
  private final StringBuilder members = new StringBuilder();

  /**
   * Adds a member. The value may be a number, a boolean, another {@code Json}, a map, an iterable,
   * a {@code double[]} or an optional; anything else is written as text. Null, an empty optional
   * and a number that is not finite are written as {@code null}.
   */
  public Json put(String key, @Nullable Object value) {
    members.append(members.length() == 0 ? "" : ", ");
    quote(key);
    members.append(": ");
    write(value);
    return this;
  }

  private void write(@Nullable Object value) {
    if (value instanceof Number number) {
      members.append(Double.isFinite(number.doubleValue()) ? number : "null");
    } else if (value == null || value instanceof Boolean || value instanceof Json) {
      members.append(value);
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      write(optional.orElse(Double.NaN));
    } else if (value instanceof Map<?, ?> map) {
      Json object = new Json();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        object.put(String.valueOf(entry.getKey()), entry.getValue());
      }
      members.append(object);
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      String separator = "";
      members.append('[');
      for (Object item : items) {
        members.append(separator);
        write(item);
        separator = ", ";
      }
      members.append(']');
    } else {
      quote(value.toString());
    }
  }

  /** Angle brackets are escaped too, so that the result may stand in an HTML script element. */
  private void quote(String text) {
    members.append('"');
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\\') {
        members.append('\\').append(c);
      } else if (c < ' ' || c == '<' || c == '>') {
        members.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        members.append(c);
      }
    }
    members.append('"');
  }

  @Override
  public String toString() {
    return "{" + members + "}";
  }
}
