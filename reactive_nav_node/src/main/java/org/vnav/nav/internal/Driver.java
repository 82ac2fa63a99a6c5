package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.formats.WorldFile;

/**
 * The node's side of one method: its inputs, its controller and its type of command. To add one,
 * list it in {@link NavNode#drivers}, and declare its parameters in its constructor.
 */
interface Driver {
  /** The {@link org.vnav.core.internal.sim.Method#name} that it serves. */
  String method();

  /** Whether it must wait for a kernel file. */
  boolean needsKernelFile();

  /**
   * Does the slow part of the start, off the node's thread.
   *
   * @param kernelFile null unless {@link #needsKernelFile}
   */
  Prepared prepare(WorldFile world, @Nullable Path kernelFile);

  /** A driver that is ready to run. */
  interface Prepared {
    /** Makes publishers, subscriptions and timers. {@link Cockpit#follow} supplies the state. */
    void attach(Cockpit cockpit);

    /** Adds to the values on {@code /diagnostics}, the promise among them. */
    void describe(Map<String, String> values);
  }
}
