package org.vnav.primitives.internal.route;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.passage.Obstructions;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSolver;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * Finds the rule or the movers that close a way which is wide enough. The kernel is solved again
 * without each in turn, and a route that then exists shows where the real kernel ends it.
 */
final class ClosedWay {
  /** Above so many states, or so many suspects, they are only listed. */
  private static final double MOST_STATES = 2e9;

  private static final int MOST_SUSPECTS = 6;

  private ClosedWay() {}

  /**
   * The first rule or group of movers without which there is a route from a viable node.
   *
   * @param routes searches a kernel, and gives no primitives if it finds no route
   */
  static Optional<Obstruction> blame(
      PrimitiveKernel kernel,
      PoseNode start,
      Vec2 goal,
      Function<PrimitiveKernel, List<MotionPrimitive>> routes,
      int threads) {
    List<String> suspects = kernel.free().rules();
    if (kernel.states() > MOST_STATES || suspects.size() > MOST_SUSPECTS) {
      return Optional.empty();
    }
    for (String suspect : suspects) {
      List<MotionPrimitive> route =
          routes.apply(new PrimitiveSolver(kernel.world()).solveWithout(suspect, threads));
      if (!route.isEmpty()) {
        Pose pose = kernel.pose(lastBlocked(kernel, start, route));
        Vec2 place = new Vec2(pose.x(), pose.y());
        String cause = "the way is closed at " + Obstructions.rounded(place) + " by " + suspect;
        return Optional.of(
            new Obstruction(goal, cause + ", without which there is a route", place, true));
      }
    }
    return Optional.empty();
  }

  /** The end of the first primitive in the last stretch of a route that is not free. */
  private static PoseNode lastBlocked(
      PrimitiveKernel kernel, PoseNode start, List<MotionPrimitive> route) {
    PoseNode node = start;
    PoseNode blocked = null;
    boolean wasFree = true;
    for (MotionPrimitive move : route) {
      boolean free = kernel.isFree(node, move);
      node = node.after(move);
      blocked = wasFree && !free ? node : blocked;
      wasFree = free;
    }
    return blocked == null ? node : blocked;
  }
}
