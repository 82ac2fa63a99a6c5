package org.vnav.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Waits for a file to be saved. It polls, which also sees a rename into place, a symbolic link and
 * a network drive.
 */
final class SaveWatcher {
  private static final long POLL_MILLIS = 50;

  private final Path file;
  private String handled;

  SaveWatcher(Path file) {
    this.file = file;
    handled = stamp();
  }

  /** Returns once a change has held still for a moment; false if interrupted. */
  boolean awaitNext() {
    String last = handled;
    while (true) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
      String now = stamp();
      if (!now.isEmpty() && now.equals(last) && !now.equals(handled)) {
        handled = now;
        return true;
      }
      last = now;
    }
  }

  /** Empty while the file is missing, as it is in the middle of some editors' saves. */
  private String stamp() {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      return about.lastModifiedTime() + " " + about.size() + " " + about.fileKey();
    } catch (IOException e) {
      return "";
    }
  }
}
