package org.vnav.benchmarks.internal.reference;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** A world at one time, with its rules moved against the robot by some caution. */
final class Instant {
  /** Points on the robot's rim that are tried for sight. */
  private static final int RIM = 12;

  private record Sight(Rule.Sight rule, Vec2 eye, List<Body> blockers) {}

  private record Zone(Body body, double max) {}

  private final Box bounds;
  private final double radius;
  private final double minSpeed;
  private final double caution;
  private final double ruleCaution;
  private final List<Body> bodies = new ArrayList<>();
  private final List<Sight> sights = new ArrayList<>();
  private final List<Zone> zones = new ArrayList<>();

  Instant(World world, double time, double caution, double ruleCaution) {
    this.caution = caution;
    this.ruleCaution = ruleCaution;
    bounds = world.bounds();
    radius = world.robot().radius();
    minSpeed = world.doubleIntegrator().minSpeed();
    bodies.addAll(bodies(world, time, 0, ""));
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.Sight sight) {
        double shrink = rule instanceof Rule.StayHidden ? ruleCaution : 0;
        sights.add(
            new Sight(
                sight,
                world.subject(sight).centerAt(time),
                bodies(world, time, shrink, sight.subject())));
      } else if (rule instanceof Rule.SpeedLimit limit) {
        zones.add(new Zone(Body.of(limit.zone(), 0), limit.max()));
      }
    }
  }

  private static List<Body> bodies(World world, double time, double shrink, String except) {
    List<Body> bodies = new ArrayList<>();
    world.mapBlocks().forEach(block -> bodies.add(Body.of(block, shrink)));
    for (Obstacle obstacle : world.obstacles()) {
      if (!obstacle.name().equals(except)) {
        bodies.add(Body.of(obstacle.shape(), shrink).moved(obstacle.motion().poseAt(time)));
      }
    }
    return bodies;
  }

  /** Whether a robot here keeps every rule; limits from above see it at {@code countedSpeed}. */
  boolean allows(double x, double y, double speed, double countedSpeed) {
    double reach = radius + caution;
    if (speed < minSpeed - 1e-9
        || x - reach <= bounds.min().x()
        || x + reach >= bounds.max().x()
        || y - reach <= bounds.min().y()
        || y + reach >= bounds.max().y()) {
      return false;
    }
    for (Body body : bodies) {
      if (body.near(x, y, reach)) {
        return false;
      }
    }
    for (Zone zone : zones) {
      if (countedSpeed > zone.max + 1e-9 && zone.body.near(x, y, radius + ruleCaution)) {
        return false;
      }
    }
    for (Sight sight : sights) {
      if (!keeps(sight, x, y, countedSpeed)) {
        return false;
      }
    }
    return true;
  }

  private boolean keeps(Sight sight, double x, double y, double speed) {
    if (sight.rule instanceof Rule.KeepInView) {
      return sees(sight, x, y, ruleCaution, -ruleCaution);
    }
    boolean hide = sight.rule instanceof Rule.StayHidden;
    if (sight.rule instanceof Rule.StayHidden hidden && speed < hidden.unlessSlowerThan()) {
      return true;
    }
    double towards = Math.atan2(sight.eye.y() - y, sight.eye.x() - x);
    for (int k = 0; k < RIM; k++) {
      double rimX = x + radius * Math.cos(towards + 2 * Math.PI * k / RIM);
      double rimY = y + radius * Math.sin(towards + 2 * Math.PI * k / RIM);
      if (hide
          ? sees(sight, rimX, rimY, 0, ruleCaution)
          : !sees(sight, rimX, rimY, ruleCaution, -ruleCaution)) {
        return false;
      }
    }
    return true;
  }

  private static boolean sees(Sight sight, double x, double y, double grow, double moreRange) {
    if (sight.eye.distance(new Vec2(x, y)) > sight.rule.range() + moreRange) {
      return false;
    }
    for (Body blocker : sight.blockers) {
      if (blocker.near(sight.eye.x(), sight.eye.y(), x, y, grow)) {
        return false;
      }
    }
    return true;
  }
}
