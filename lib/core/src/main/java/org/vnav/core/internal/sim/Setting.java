package org.vnav.core.internal.sim;

import java.util.List;

/**
 * An option of one method, given as {@code --set key=value}.
 *
 * @param choices the allowed values; empty to allow any, which the method then checks
 */
public record Setting(String key, String byDefault, List<String> choices, String description) {
  /** A choice whose first value is the default. */
  public static Setting choice(String key, String description, String... choices) {
    return new Setting(key, choices[0], List.of(choices), description);
  }

  public static Setting free(String key, String byDefault, String description) {
    return new Setting(key, byDefault, List.of(), description);
  }

  /** As in {@code errors=random|worst (what the plant does)}. */
  public String describe() {
    return key
        + "="
        + (choices.isEmpty() ? byDefault : String.join("|", choices))
        + " ("
        + description
        + ")";
  }
}
