package org.vnav.primitives.internal.drive;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.Crossing;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * Begins a {@link Crossing} when movers hold up a firm request to drive ahead, and goes on with it
 * for as long as the request stays firm. Not thread-safe.
 */
final class CrossingAid {
  static final Reason CROSSING =
      new Notice(
          Reason.Level.OK, "a mover holds the request up: crossing its path on a timed route");

  /** The share of the top speed that is a firm request, and of that which counts as progress. */
  private static final double SHARE = 1.0 / 3;

  /** Seconds over which progress is judged, and for which there is no new try after one. */
  private static final double WINDOW = 1.5;

  private static final double PAUSE = 5;

  /** Seconds for which a request may be slow, or turn hard, before it no longer counts as firm. */
  private static final double WAVER = 0.5;

  private final Planning planning;
  private @Nullable Tip mark;
  private @Nullable Crossing crossing;
  private double firmAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;

  CrossingAid(Planning planning) {
    this.planning = planning;
  }

  /** Proposes the next step of a crossing, and says whether one is under way. */
  boolean propose(
      PrimitiveKernel kernel,
      WheeledPath start,
      Maneuver.Rates wanted,
      Shield<WheeledPath> shield) {
    DriveLimits limits = kernel.table().limits();
    double now = start.origin.time();
    boolean firm =
        wanted.speed() >= SHARE * limits.speed() && Math.abs(wanted.turnRate()) < limits.turnRate();
    firmAt = firm ? now : firmAt;
    if (!(wanted.speed() > 0 && Math.abs(now - firmAt) < WAVER && kernel.free().hasMovers())) {
      end();
      return false;
    }
    if (crossing == null && isHeldUp(start.origin, wanted.speed())) {
      crossing = Crossing.ahead(kernel, planning, start.origin.pose()).orElse(null);
    }
    PoseNode node = start.node();
    if (crossing == null || node == null) {
      // Off the lattice, the backup leads to a node.
      return crossing != null;
    }
    MotionPrimitive move = crossing.choose(node);
    triedAt = now;
    if (move == null || !shield.offer(WheeledPath.of(kernel, node, move))) {
      end();
    }
    return crossing != null;
  }

  private boolean isHeldUp(Tip now, double wanted) {
    Tip then = mark;
    if (then != null && Math.abs(now.time() - then.time()) < WINDOW) {
      return false;
    }
    mark = now;
    if (then == null || Math.abs(now.time() - triedAt) < PAUSE) {
      return false;
    }
    double way = then.pose().inverse().apply(new Vec2(now.pose().x(), now.pose().y())).x();
    return way < SHARE * wanted * WINDOW;
  }

  void end() {
    if (crossing != null) {
      crossing.close();
    }
    crossing = null;
    mark = null;
  }
}
