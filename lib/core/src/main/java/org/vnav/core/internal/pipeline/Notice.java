package org.vnav.core.internal.pipeline;

import org.vnav.core.control.Reason;

/** A reason that belongs to no enum, because nothing tells it from others but by its words. */
public record Notice(Level level, String text) implements Reason {
  /** Of a policy whose proposal a guard has refused. */
  public static final Reason HELD =
      new Notice(Level.OK, "the way on is not safe: following the backup");
}
