package org.vnav.nav.internal;

import java.util.List;
import java.util.Map;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Wiring;

/**
 * Holds the commands to the platform's bounds on time as they leave. Odometry that looks fresh does
 * not show that they were kept: deciding takes time, and a node that was held up finds only the
 * newest messages in its queue.
 */
final class LatencyWatch {
  private static final String KIND = "latency";

  /** Wall nanoseconds for which a breach is shown. */
  private static final long SHOWN = 1_000_000_000;

  /** Nanoseconds by which rounded stamps may pass a bound. */
  private static final long ROUNDING = 1000;

  private final NodeContext context;
  private final Wiring.Timing timing;
  private final long latency;
  private final long stale;

  /** The newest stamp on a command; the least long before the first. */
  private long acting = Long.MIN_VALUE;

  private long age;
  private long worst;
  private boolean shown;
  private long brokenAt;

  LatencyWatch(NodeContext context, Wiring.Timing timing) {
    this.context = context;
    this.timing = timing;
    latency = Math.round(timing.latency() * 1e9) + ROUNDING;
    stale = Math.round(timing.stale() * 1e9) + ROUNDING;
    context.node().everyWall(0.1, this::expire);
  }

  /**
   * Notes the ROS time at which a command left, and its stamp.
   *
   * @param reported whether its odometry was late or missing, which is reported as such
   */
  void sent(long stamp, long sentAt, boolean reported) {
    age = sentAt - stamp;
    worst = Math.max(worst, age);

    // A platform on ticks keeps its own watch on the gaps between them.
    boolean heldTooLong =
        timing.pace() != Wiring.Pace.TICKS && acting != Long.MIN_VALUE && sentAt - acting > stale;
    if (!reported && age > latency) {
      report("a command left later than the bound of " + Text.number(timing.latency()));
    } else if (!reported && heldTooLong) {
      report("the base had to hold a command that was older than " + Text.number(timing.stale()));
    }
    // One that is ahead of the clock is from before that went back.
    acting = acting <= sentAt ? Math.max(acting, stamp) : stamp;
  }

  /** Notes that the middleware did not take a command. */
  void lost() {
    show(
        "a command could not be sent, so the base may hold an older one: check the network and the middleware");
  }

  private void report(String breach) {
    show(breach + " s: keep a core free for this node, or declare a longer latency or delay");
  }

  private void show(String text) {
    shown = true;
    brokenAt = System.nanoTime();
    context.status().concerns(KIND, List.of(new Notice(Level.ERROR, text)));
  }

  private void expire() {
    if (shown && System.nanoTime() - brokenAt > SHOWN) {
      shown = false;
      context.status().concerns(KIND, List.of());
    }
  }

  void describe(Map<String, String> values) {
    values.put("command_age", Text.number(age / 1e9, 3));
    values.put("worst_command_age", Text.number(worst / 1e9, 3));
  }
}
