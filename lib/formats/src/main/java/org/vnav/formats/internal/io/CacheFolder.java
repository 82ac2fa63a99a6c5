package org.vnav.formats.internal.io;

import java.nio.file.Path;
import org.vnav.core.internal.Home;

/** Where results that can be made again are kept. */
public final class CacheFolder {
  private CacheFolder() {}

  /** {@code vnav} under {@code XDG_CACHE_HOME}, or under {@code ~/.cache}. */
  public static Path usual() {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return (cache.isEmpty() ? Path.of(Home.expand("~/.cache")) : Path.of(cache)).resolve("vnav");
  }
}
