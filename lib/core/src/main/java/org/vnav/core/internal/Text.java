package org.vnav.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, the same in every locale. */
public final class Text {
  private Text() {}

  /** Six significant digits at most, with no exponent and no trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** A whole number with thousands separated by commas. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** A size in decimal units. */
  public static String bytes(double size) {
    String[] units = {"B", "kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    double scaled = size;
    while (scaled >= 1000 && unit < units.length - 1) {
      scaled /= 1000;
      unit++;
    }
    return number(scaled, 3) + " " + units[unit];
  }
}
