package org.vnav.core;

/**
 * What stands behind a verdict.
 *
 * @param method the method's short name, such as {@code viability kernel}
 * @param statement what is guaranteed, with its assumptions
 */
public record Promise(String method, String statement) {
  /** For a robot that nothing guards. */
  public static final Promise NONE = new Promise("unguarded", "nothing is guaranteed");

  @Override
  public String toString() {
    return method + ": " + statement;
  }
}
