package org.vnav.formats.internal.bag;

import java.io.IOException;

/** Bytes that cannot be what their format says. */
final class Damage extends IOException {
  private static final long serialVersionUID = 1L;

  Damage(String what) {
    super(what);
  }
}
