package org.vnav.scenario.internal.gazebo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.StringJoiner;
import org.vnav.core.internal.Quoting;
import org.vnav.core.internal.Text;

/** Writes indented XML, in which all text is escaped. */
final class Xml {
  private static final int DIGITS = 15;

  private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element, with attributes as names and values in turn. */
  Xml open(String tag, String... attributes) {
    startTag(tag, attributes).append('\n');
    open.push(tag);
    return this;
  }

  /** An element with text and attributes. */
  Xml leaf(String tag, String text, String... attributes) {
    startTag(tag, attributes).append(Quoting.xml(text)).append("</").append(tag).append(">\n");
    return this;
  }

  private StringBuilder startTag(String tag, String... attributes) {
    indent().append('<').append(tag);
    for (int k = 0; k < attributes.length; k += 2) {
      out.append(' ')
          .append(attributes[k])
          .append("=\"")
          .append(Quoting.xml(attributes[k + 1]))
          .append('"');
    }
    return out.append('>');
  }

  Xml close() {
    String tag = open.pop();
    indent().append("</").append(tag).append(">\n");
    return this;
  }

  /** An element with text, inside the others of a path such as {@code geometry/box/size}. */
  Xml text(String path, String text) {
    String element = Quoting.xml(text);
    String[] tags = path.split("/", -1);
    for (int k = tags.length - 1; k >= 0; k--) {
      element = "<" + tags[k] + ">" + element + "</" + tags[k] + ">";
    }
    indent().append(element).append('\n');
    return this;
  }

  Xml numbers(String path, double... values) {
    StringJoiner text = new StringJoiner(" ");
    for (double value : values) {
      text.add(Text.number(value, DIGITS));
    }
    return text(path, text.toString());
  }

  private StringBuilder indent() {
    return out.append("  ".repeat(open.size()));
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
