package org.vnav.core.internal;

/** Keeps users' text text in the formats that vnav writes. */
public final class Quoting {
  private Quoting() {}

  /** A YAML scalar in single quotes. */
  public static String yaml(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** For the content or a double-quoted attribute of an XML or HTML element. */
  public static String xml(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> {
          // XML has no way to write most control characters.
          boolean legal =
              c == '\n' || (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c != 0xFFFE && c != 0xFFFF);
          out.appendCodePoint(legal ? c : '?');
        }
      }
    }
    return out.toString();
  }
}
