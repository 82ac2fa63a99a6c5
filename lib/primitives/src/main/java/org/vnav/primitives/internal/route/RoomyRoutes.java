package org.vnav.primitives.internal.route;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.comfort.Comfort;
import org.vnav.core.internal.comfort.StepsToGo;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * A weighted A* search near a least-time route for one that keeps the mission's clearance. It takes
 * viable primitives only, and may miss a route that exists. Not thread-safe.
 */
final class RoomyRoutes {
  /** Metres to either side of the given route. */
  private static final double BAND = 3;

  /** The weights on the estimate that are tried. A greater one ends sooner, on a worse route. */
  private static final double WEIGHT = 1.4;

  private static final double HASTY_WEIGHT = 2.5;

  private static final int MOST_EXPANSIONS = 150_000;

  /** Steps that a radian of turning costs besides its time. */
  private static final double TURNING = 1;

  private record Reached(
      PoseNode node,
      double cost,
      double rank,
      @Nullable MotionPrimitive move,
      @Nullable Reached parent) {}

  private final PrimitiveKernel kernel;
  private final NodeLayout layout;
  private final Comfort comfort;

  /** The centres of a row of discs that cover the body. */
  private final List<Vec2> discs = new ArrayList<>();

  /** By primitive: x and y of each disc at each instant, from the place where it starts. */
  private final Map<Integer, double[]> sweeps = new HashMap<>();

  RoomyRoutes(PrimitiveKernel kernel, double clearance) {
    this.kernel = kernel;
    layout = kernel.layout();
    WheeledRobot robot = kernel.tube().robot();
    double radius = robot.radius();
    if (robot.footprint().isPresent()) {
      Box box = robot.footprint().get().extent();
      int count = (int) Math.ceil(2 * box.width() / box.height());
      for (int k = 0; k < count; k++) {
        discs.add(new Vec2(box.min().x() + box.width() * (k + 0.5) / count, box.center().y()));
      }
      radius = Planar.length(box.width() / count, box.height()) / 2;
    } else {
      discs.add(Vec2.ZERO);
    }
    comfort =
        new Comfort(
                kernel.world(),
                radius + kernel.tube().width(),
                clearance,
                layout.cell(),
                layout.step(),
                kernel.table().limits().speed())
            .withMoversAhead(kernel::ahead);
  }

  /**
   * A route to the same destination that costs less in time and comfort together, or else the same.
   *
   * @param reach metres around the goal that the destination covers
   */
  List<MotionPrimitive> improve(
      PoseNode start,
      List<MotionPrimitive> least,
      Destination destination,
      Vec2 goal,
      double reach) {
    List<Vec2> places = new ArrayList<>(List.of(place(start)));
    PoseNode node = start;
    double cost = 0;
    double discomfort = 0;
    for (MotionPrimitive move : least) {
      cost += cost(node, move);
      discomfort += discomfort(node, move);
      node = node.after(move);
      places.add(place(node));
    }
    if (discomfort == 0) {
      return least;
    }
    double pace = kernel.table().limits().speed() * layout.step();
    StepsToGo toGo =
        new StepsToGo(comfort, new StepsToGo.Pace(pace, pace), places, BAND, goal, reach, null);
    long deadline = start.step() + comfort.longest((int) (node.step() - start.step()));
    // The estimate knows of no speed limit or wait, so the last try makes up for what it misses.
    Vec2 first = place(start);
    double missed =
        (node.step() - start.step()) / Math.max(1, WEIGHT * toGo.at(first.x(), first.y()));
    for (double weight : new double[] {WEIGHT, HASTY_WEIGHT * Math.max(1, missed)}) {
      Reached end = search(start, destination, toGo, weight, deadline, cost);
      if (end != null) {
        Deque<MotionPrimitive> route = new ArrayDeque<>();
        for (Reached each = end; each != null && each.move != null; each = each.parent) {
          route.addFirst(each.move);
        }
        return List.copyOf(route);
      }
    }
    return least;
  }

  private @Nullable Reached search(
      PoseNode start,
      Destination destination,
      StepsToGo toGo,
      double weight,
      long deadline,
      double toBeat) {
    PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::rank));
    Set<PoseNode> closed = new HashSet<>();
    open.add(new Reached(start, 0, 0, null, null));
    while (!open.isEmpty() && closed.size() < MOST_EXPANSIONS) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      Reached from = open.remove();
      PoseNode node = from.node;
      // Most of what is queued is never taken, so a primitive is tested only now.
      if (closed.contains(inPhase(node)) || !isFree(from)) {
        continue;
      }
      closed.add(inPhase(node));
      long[][] wanted = destination.plane(node.mode());
      if (wanted != null
          && layout.grid().get(wanted, node.column(), node.row())
          && Double.isFinite(destination.miss(node))) {
        return from;
      }
      for (MotionPrimitive move : kernel.table().from(node.mode())) {
        PoseNode to = node.after(move);
        if (to.step() > deadline || closed.contains(inPhase(to)) || !kernel.viable(to)) {
          continue;
        }
        Vec2 place = place(to);
        double rest = toGo.at(place.x(), place.y());
        double cost = from.cost + cost(node, move);
        if (cost + rest < toBeat) {
          open.add(new Reached(to, cost, cost + weight * rest, move, from));
        }
      }
    }
    return null;
  }

  private boolean isFree(Reached end) {
    return end.parent == null || end.move == null || kernel.isFree(end.parent.node, end.move);
  }

  private PoseNode inPhase(PoseNode node) {
    return node.at(layout.phase(node.step()));
  }

  private Vec2 place(PoseNode node) {
    Pose pose = kernel.pose(node);
    return new Vec2(pose.x(), pose.y());
  }

  private double cost(PoseNode from, MotionPrimitive move) {
    double turn = Math.abs(move.maneuver().turned(move.maneuver().duration()));
    return move.steps() + TURNING * turn + discomfort(from, move);
  }

  /** At each instant the disc that is worst off counts. */
  private double discomfort(PoseNode from, MotionPrimitive move) {
    Pose pose = kernel.pose(from);
    double[] sweep = sweeps.computeIfAbsent(move.index(), key -> sweep(move, pose.angle()));
    long instant = layout.phase(from.step()) * comfort.samples();
    double sum = 0;
    for (int at = 0; at < sweep.length; ) {
      instant++;
      double worst = 0;
      for (int disc = 0; disc < discs.size(); disc++, at += 2) {
        worst =
            Math.max(worst, comfort.cost(instant, pose.x() + sweep[at], pose.y() + sweep[at + 1]));
      }
      sum += worst;
    }
    return sum / comfort.samples();
  }

  private double[] sweep(MotionPrimitive move, double heading) {
    DoubleStream.Builder sweep = DoubleStream.builder();
    for (int k = 1; k <= move.steps() * comfort.samples(); k++) {
      Pose pose =
          move.maneuver()
              .advance(new Pose(0, 0, heading), 0, k * layout.step() / comfort.samples());
      discs.stream().map(pose::apply).forEach(centre -> sweep.add(centre.x()).add(centre.y()));
    }
    return sweep.build().toArray();
  }
}
