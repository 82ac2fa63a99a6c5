package org.vnav.primitives.internal.route;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** Policies that look one primitive ahead. Not thread-safe. */
final class Habits {
  /** Metres that a radian of facing away from the goal counts for. */
  private static final double FACING = 0.4;

  private PrimitiveKernel kernel;
  private final Mission mission;
  private final SplittableRandom random;
  private final Optional<Obstacle> subject;

  Habits(PrimitiveKernel kernel, Mission mission, long seed) {
    this.kernel = kernel;
    this.mission = mission;
    random = new SplittableRandom(seed);
    World world = kernel.world();
    subject =
        world.rules().stream()
            .filter(Rule.Sight.class::isInstance)
            .map(rule -> world.subject((Rule.Sight) rule))
            .findFirst()
            .or(() -> world.movers().stream().findFirst());
  }

  void keepTo(PrimitiveKernel changed) {
    kernel = changed;
  }

  /** A viable primitive from a viable node, for a robot that has a goal with this index next. */
  MotionPrimitive choose(PoseNode node, int goal) {
    MotionPrimitive best = RouteQueue.slowest(kernel, node);
    double least = Double.POSITIVE_INFINITY;
    for (MotionPrimitive move : kernel.controls(node)) {
      double cost = cost(node, move, goal);
      best = cost < least ? move : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  private double cost(PoseNode node, MotionPrimitive move, int goal) {
    PoseNode next = node.after(move);
    Pose pose = kernel.pose(next);
    Vec2 place = new Vec2(pose.x(), pose.y());
    double speed = kernel.table().speed(next.mode());
    double seconds = move.maneuver().duration();
    return switch (mission.policy()) {
      case RANDOM -> random.nextDouble();
      case STEADY -> move.maneuver().peakAcceleration() + move.maneuver().peakTurnAcceleration();
      case FARTHEST ->
          -place.distance(
              subject
                  .map(s -> s.centerAt(next.step() * kernel.layout().step() + kernel.ahead(s)))
                  .orElse(mission.position()));
      case GREEDY, FASTEST ->
          (remoteness(pose, speed, goal)
                  - remoteness(kernel.pose(node), kernel.table().speed(node.mode()), goal))
              / seconds;
    };
  }

  /** Metres from a goal to where the robot could stop, and more if it faces away. */
  private double remoteness(Pose pose, double speed, int goal) {
    double braking = speed * Math.abs(speed) / (2 * kernel.table().limits().acceleration());
    Vec2 seen = pose.inverse().apply(mission.goals().get(goal));
    OptionalDouble facing = mission.goalHeadings().get(goal);
    double turn =
        facing.isPresent() && seen.length() < mission.tolerance()
            ? Planar.wrap(facing.getAsDouble() - pose.angle())
            : StrictMath.atan2(seen.y(), seen.x());
    return Planar.length(seen.x() - braking, seen.y()) + FACING * Math.abs(turn);
  }

  /** Whether the reference is at a goal, by enough that the true robot is too. */
  boolean isAt(PoseNode node, int goal) {
    Pose pose = kernel.pose(node);
    OptionalDouble facing = mission.goalHeadings().get(goal);
    double reach = Math.max(mission.tolerance() - kernel.tube().width(), kernel.layout().cell());
    return mission.goals().get(goal).distance(new Vec2(pose.x(), pose.y())) <= reach
        && Math.abs(Planar.wrap(facing.orElse(pose.angle()) - pose.angle()))
            <= mission.headingTolerance();
  }
}
