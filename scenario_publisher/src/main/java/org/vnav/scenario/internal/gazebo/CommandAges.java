package org.vnav.scenario.internal.gazebo;

import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.scene.Diagnostics;

/**
 * Holds the commands to the world's bounds on time where they reach the plant, since the navigator
 * cannot see a delay that comes after it. A breach is an ERROR on {@code /diagnostics}.
 */
final class CommandAges {
  /**
   * Simulated seconds for which a breach is shown, and by which rounded stamps may pass a bound.
   */
  private static final double SHOWN = 1;

  private static final double ROUNDING = 1e-6;

  private static final String REMEDY =
      ", so the promise does not hold: this computer needs a lower speed:= for Gazebo";

  private final Node node;
  private final Diagnostics status;
  private final double latency;
  private final double stale;

  /** The scenario time of the odometry that the acting command answers. */
  private double acting = Double.NaN;

  private double brokenAt = Double.NaN;
  private double worst;

  CommandAges(Node node, World world) {
    this.node = node;
    latency = world.tracking().map(Tracking::latency).orElse(Double.POSITIVE_INFINITY);
    stale = latency + world.tracking().map(bounds -> 1 / bounds.rate()).orElse(0.0);
    status =
        new Diagnostics(node, values -> values.put("worst_command_age", Text.number(worst, 3)));
    check();
  }

  /** Takes the stamp of a command that has just come. */
  void arrived(long stamp) {
    check();
    acting = node.scenarioTime(stamp);
    if (now() - acting > latency + ROUNDING) {
      report("a command came later than tracking.latency");
    }
  }

  /** Call it at short intervals. */
  void check() {
    double age = now() - acting;
    worst = age > worst ? age : worst;
    if (age > stale + ROUNDING) {
      report("the robot holds a command that is older than 1/rate + latency");
    } else if (!(Math.abs(now() - brokenAt) < SHOWN)) {
      status.report(Level.OK, "no command is late");
    }
  }

  private double now() {
    return node.scenarioTime(node.now());
  }

  private void report(String breach) {
    brokenAt = now();
    status.report(Level.ERROR, breach + REMEDY);
  }
}
