package org.vnav.core.internal;

/** The user's home folder, as a shell has it. */
public final class Home {
  private Home() {}

  /** A path with {@code ~/} at its start spelt out. */
  public static String expand(String path) {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return path.startsWith("~/") ? home + path.substring(1) : path;
  }
}
