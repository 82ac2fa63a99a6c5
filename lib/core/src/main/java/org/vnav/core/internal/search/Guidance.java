package org.vnav.core.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;

/**
 * Keeps a {@link Wavefront} to the goal up to date, round the map and what the lookouts have found.
 * It knows no schedules and no rules, and takes a robot for the disc inside it. Not thread-safe.
 */
final class Guidance {
  /**
   * Metres of room that a way keeps where it can, at least, and what a metre with none costs more.
   */
  private static final double ROOM = 0.15;

  private static final double CRAMPED = 1.5;

  /** What a metre costs more where the robot has failed to get through, and within what metres. */
  private static final double BARRED = 40;

  private static final double BAR_RADIUS = 0.35;

  /** Seconds between two fronts, at least. */
  private static final double BETWEEN = 0.6;

  /** Seconds after which any change counts, such as an obstacle that has gone. */
  private static final double REVIEW = 3;

  /** Cells of an obstacle's surroundings that cost as much work as one of the front. */
  private static final int STAMPS = 25;

  private enum Task {
    IDLE,
    MAPPING,
    STAMPING,
    MARCHING
  }

  private final MotionGraph<?> graph;
  private final List<Lookout> lookouts;
  private final RobotOutline outline;
  private final double room;
  private final List<Vec2> bars = new ArrayList<>();
  private final Deque<Shape> queue = new ArrayDeque<>();
  private World world;
  private Clearances mapped;
  private Clearances stamped;
  private List<List<Disc>> found = List.of();
  private Task task = Task.IDLE;
  private @Nullable Vec2 goal;
  private double reach;
  private boolean stale;
  private double begunAt = Double.NEGATIVE_INFINITY;
  private double stampedAt;
  private @Nullable Wavefront coming;
  private @Nullable Wavefront ready;

  Guidance(MotionGraph<?> graph, List<Lookout> lookouts, double clearance) {
    this.graph = graph;
    this.lookouts = lookouts;
    world = graph.world();
    outline = graph.outline();
    room = outline.outer() - outline.inner() + Math.max(ROOM, clearance);
    Clearances plain = new Clearances(world.bounds(), outline.inner() + room);
    world.fixedShapes().forEach(shape -> plain.add(shape, 0));
    mapped = plain;
    stamped = plain;
  }

  /** Leads to within some metres of a place from now on, or with null nowhere. */
  void aimAt(@Nullable Vec2 place, double within) {
    goal = place;
    reach = within;
    ready = null;
    bars.clear();
    task = task == Task.MAPPING ? task : Task.IDLE;
    begunAt = Double.NEGATIVE_INFINITY;
    stale = true;
  }

  /** Makes the way through a place dear, since the robot has failed there. */
  void bar(Vec2 place) {
    bars.add(place);
    stale = true;
  }

  /** The newest front to the goal; null until the first is done. */
  @Nullable Wavefront front() {
    return ready;
  }

  /** Does as much work as settling so many cells. */
  void work(double time, Vec2 robot, int cells) {
    if (task == Task.IDLE && goal != null && Math.abs(time - begunAt) >= BETWEEN) {
      begin(time, robot);
    }
    int left = cells;
    while (left > 0 && !queue.isEmpty() && task != Task.IDLE) {
      Shape shape = queue.remove();
      left -= 1 + (task == Task.MAPPING ? mapped.add(shape, 0) : stamp(shape, robot)) / STAMPS;
    }
    if (queue.isEmpty() && task == Task.MAPPING) {
      task = Task.IDLE;
      begunAt = Double.NEGATIVE_INFINITY;
    } else if (queue.isEmpty() && task == Task.STAMPING) {
      coming = new Wavefront(stamped, weights(stamped), Objects.requireNonNull(goal), reach);
      task = Task.MARCHING;
    }
    if (task == Task.MARCHING && Objects.requireNonNull(coming).advance(left, robot)) {
      ready = coming;
      task = Task.IDLE;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each is a new object whenever it changes.
  private void begin(double time, Vec2 robot) {
    begunAt = time;
    queue.clear();
    World before = world;
    world = graph.world();
    if (world != before && !world.fixedShapes().equals(before.fixedShapes())) {
      mapped = new Clearances(world.bounds(), outline.inner() + room);
      queue.addAll(world.fixedShapes());
      task = Task.MAPPING;
      stale = true;
      return;
    }
    List<List<Disc>> now = lookouts.stream().map(Lookout::obstacles).toList();
    boolean changed =
        Math.abs(time - stampedAt) >= REVIEW
            ? !now.equals(found)
            : now.stream().flatMap(List::stream).anyMatch(this::isNews);
    if (stale || changed || (ready != null && ready.at(robot) == null && !ready.cutsOff(robot))) {
      stale = false;
      stampedAt = time;
      found = now;
      found.forEach(queue::addAll);
      stamped = new Clearances(mapped);
      task = Task.STAMPING;
    }
  }

  /** Whether a disc stands out from all that the last front went round. */
  private boolean isNews(Disc disc) {
    return stamped.at(stamped.index(disc.center().x(), disc.center().y())) + disc.radius()
        > 2 * stamped.cell;
  }

  /** What was found may be nearer to the robot than it can be, and must not shut it in. */
  private int stamp(Shape shape, Vec2 robot) {
    return stamped.add(shape, Math.max(0, outline.inner() - Planar.distance(shape, robot)));
  }

  private IntToDoubleFunction weights(Clearances grid) {
    // No cell is blocked in which the robot could be.
    double least = outline.inner() - grid.cell / Math.sqrt(2);
    List<Vec2> failed = List.copyOf(bars);
    return at -> {
      if (grid.at(at) < least) {
        return Double.POSITIVE_INFINITY;
      }
      double lack = Math.max(0, 1 - (grid.at(at) - outline.inner()) / room);
      double weight = 1 + CRAMPED * lack * lack;
      for (Vec2 bar : failed) {
        double x = grid.x(at % grid.columns) - bar.x();
        weight += Planar.length(x, grid.y(at / grid.columns) - bar.y()) < BAR_RADIUS ? BARRED : 0;
      }
      return weight;
    };
  }
}
