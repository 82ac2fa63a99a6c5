package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Progress on standard error: a bar on a terminal, and otherwise a line every second or so. */
final class ProgressLine implements DoubleConsumer {
  private static final int WIDTH = 30;

  private final PrintWriter err;
  private final String task;
  // Java cannot tell whether standard error is a terminal, so the launcher does.
  private final boolean terminal = Boolean.getBoolean("vnav.terminal");
  private long shownAt = System.nanoTime();

  ProgressLine(PrintWriter err, String task) {
    this.err = err;
    this.task = task;
  }

  @Override
  public void accept(double fraction) {
    long now = System.nanoTime();
    if (fraction < 1 && now - shownAt < (terminal ? 100_000_000 : 1_000_000_000)) {
      return;
    }
    shownAt = now;
    String percent = (int) (100 * fraction) + "%";
    if (terminal) {
      int done = (int) (WIDTH * fraction);
      err.print("\r" + task + " [" + "#".repeat(done) + " ".repeat(WIDTH - done) + "] " + percent);
      err.print(fraction < 1 ? "" : "\n");
      err.flush();
    } else {
      err.println(task + " " + percent);
    }
  }
}
