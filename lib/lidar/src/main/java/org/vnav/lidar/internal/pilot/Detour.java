package org.vnav.lidar.internal.pilot;

import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.FreeSpace;
import org.vnav.lidar.internal.guard.Twist;

/**
 * Takes over from a pilot that gets nowhere, as when the guard holds it at an obstacle that is not
 * on its one line. It turns on the spot to an open direction, drives a short way, and hands back.
 */
final class Detour {
  /** Seconds without moving a radius after which the pilot counts as stuck, for a fast robot. */
  private static final double PATIENCE = 0.5;

  private static final double STEP = Math.toRadians(10);

  /** Radians off the open direction within which it drives. */
  private static final double ALIGNED = 0.15;

  private final Base base;
  private final double patience;
  private final double turningTime;
  private Vec2 anchor = Vec2.ZERO;
  private double anchoredAt = Double.NaN;
  private @Nullable Vec2 waypoint;
  private double giveUpAt;

  Detour(Base base) {
    this.base = base;
    patience = PATIENCE + 3 * base.radius() / base.maxSpeed() + base.braking().lag();
    turningTime = 1.5 * (base.period() + base.delay()) + 3 * base.turning().lag();
  }

  void reset() {
    waypoint = null;
    anchoredAt = Double.NaN;
  }

  /** The velocity of a detour, or null if the pilot is to drive. */
  @Nullable Twist steer(double time, Pose pose, Vec2 goal, FreeSpace space) {
    Vec2 position = new Vec2(pose.x(), pose.y());
    if (!(time >= anchoredAt) || position.distance(anchor) > base.radius()) {
      anchor = position;
      anchoredAt = time;
    }
    if (waypoint == null && time - anchoredAt > patience) {
      waypoint = pose.apply(opening(pose.inverse().apply(goal), space));
      giveUpAt = time + 2 * patience + Math.PI / base.maxTurnRate() + 3 * turningTime;
    }
    if (waypoint == null) {
      return null;
    }
    Vec2 aim = pose.inverse().apply(waypoint);
    if (aim.length() < base.radius() || time > giveUpAt) {
      reset();
      return null;
    }
    double bearing = Math.atan2(aim.y(), aim.x());
    double speed = Math.abs(bearing) < ALIGNED ? aim.length() / (2 * turningTime) : 0;
    return base.limit(new Twist(speed, bearing / turningTime));
  }

  /** A point to which the way is long and leads towards the goal. */
  private Vec2 opening(Vec2 goal, FreeSpace space) {
    double far = Math.min(8 * base.radius(), goal.length() + base.radius());
    double bearing = Math.atan2(goal.y(), goal.x());
    // With nothing open it turns round, to see what is behind.
    Vec2 best = new Vec2(-2 * base.radius(), 0);
    double bestScore = 0;
    for (double angle = -Math.PI; angle < Math.PI; angle += STEP) {
      double open = Math.min(space.travel(angle - STEP / 2), space.travel(angle + STEP / 2));
      open = Math.min(far, Math.min(open, space.travel(angle)));
      double score = open * (2 + Math.cos(angle - bearing));
      if (open > base.radius() && score > bestScore) {
        bestScore = score;
        best = new Vec2(Math.cos(angle), Math.sin(angle)).times(open);
      }
    }
    return best;
  }
}
