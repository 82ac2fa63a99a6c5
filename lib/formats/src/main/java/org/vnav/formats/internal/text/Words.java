package org.vnav.formats.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vnav.core.internal.Text;

/** Users' words: trimming them, showing them in messages, and guessing what a misspelling meant. */
public final class Words {
  private static final int LONGEST_SHOWN = 60;

  private Words() {}

  /** Without white space at either end, the no-break and zero-width kinds included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isBlank(char c) {
    return c == ' '
        || c == '\t'
        || c == '\n'
        || (c > 127 && (Character.isSpaceChar(c) || c == 0x200B));
  }

  /** In quotes, cut to a readable length and with nothing that a terminal would act on. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text)
        + "'";
  }

  /** With a question mark for each control character. */
  public static String printable(String text) {
    char[] shown = text.toCharArray();
    for (int at = 0; at < shown.length; at++) {
      shown[at] = Character.isISOControl(shown[at]) ? '?' : shown[at];
    }
    return new String(shown);
  }

  /** As in {@code box, disc or polygon}. */
  public static String alternatives(Collection<String> words) {
    List<String> all = List.copyOf(words);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
  }

  /** A remedy for a word that is none of the known ones. */
  public static String suggest(String word, Collection<String> known) {
    Optional<String> meant = nearest(word, known);
    return meant.isPresent() ? "did you mean '" + meant.get() + "'?" : "use " + alternatives(known);
  }

  /** The candidate that differs from the word by a slip of the hand, or by being cut short. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String typed = letters(word);
    Optional<String> best = Optional.empty();
    int least = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      String meant = letters(candidate);
      int shorter = Math.min(typed.length(), meant.length());
      if (Math.max(typed.length(), meant.length()) > LONGEST_SHOWN) {
        continue;
      }
      int edits = Text.edits(typed, meant);
      boolean cut = shorter >= 4 && (meant.startsWith(typed) || typed.startsWith(meant));
      if ((cut || edits <= Math.min(2, shorter / 3)) && edits < least) {
        least = edits;
        best = Optional.of(candidate);
      }
    }
    return best;
  }

  private static String letters(String word) {
    return word.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }
}
