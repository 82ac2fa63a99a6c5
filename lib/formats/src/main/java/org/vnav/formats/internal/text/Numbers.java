package org.vnav.formats.internal.text;

import java.util.Locale;
import org.vnav.core.InputException;

/** Decimal numbers as people type them. */
public final class Numbers {
  private static final char TYPESET_MINUS = 0x2212;
  private static final int LONGEST = 400;

  private Numbers() {}

  /**
   * The value of trimmed text with a decimal point and an optional exponent, or NaN if it has none.
   */
  public static double parse(String text) {
    String plain = text.replace(TYPESET_MINUS, '-');
    if (plain.isEmpty() || plain.length() > LONGEST) {
      return Double.NaN;
    }
    // Java's own syntax has more: NaN, hexadecimal, and the suffixes of 2f and 2d.
    for (int at = 0; at < plain.length(); at++) {
      char c = plain.charAt(at);
      if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      // Adding zero turns -0 into 0, so that equal worlds compare as equal.
      return Double.parseDouble(plain) + 0.0;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Says why text that should be a finite number is not one. */
  public static InputException refusal(String place, String name, String text) {
    String is = name + " is " + Words.quote(text);
    String word = text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]?\\.?", "");
    if (text.isEmpty()) {
      return new InputException(place, name + " has no value", "give a number");
    }
    if (word.equals("nan") || word.startsWith("inf") || Double.isInfinite(parse(text))) {
      return new InputException(place, is + ", which is not finite", "give a finite number");
    }
    if (text.indexOf(',') >= 0 && !Double.isNaN(parse(text.replace(",", "")))) {
      return new InputException(
          place,
          is + ", a number with a comma",
          "write a decimal point, and no thousands separators");
    }
    return new InputException(
        place, is + ", which is not a number", "write a plain number in SI units, such as 0.25");
  }
}
