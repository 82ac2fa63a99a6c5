package org.vnav.formats.internal.kernel;

/** A kernel file's bytes do not follow the format. */
public final class DamagedFile extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DamagedFile(String how) {
    super(how);
  }

  public static void check(boolean fine, String how) {
    if (!fine) {
      throw new DamagedFile(how);
    }
  }
}
