package org.vnav.primitives.internal.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.world.Mission;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/** Least-time routes to one goal of a mission. Thread-safe. */
public final class GoalRoutes {
  /** A first search allows this many times the least conceivable time, and so many seconds more. */
  private static final double DETOUR = 1.15;

  private static final double SLACK = 7;

  /** Among movers in a world of so few tiles, a deadline saves less than searching again costs. */
  private static final int FEW_TILES = 40;

  /** Seconds beyond which no route is looked for. */
  private static final double LONGEST = 7200;

  /** What is asked of the robot at the goal. */
  private enum Ending {
    AT_A_REFUGE,
    AT_REST,
    PASSING
  }

  /**
   * A route, or else why there is none.
   *
   * @param delay steps by which the route is longer than the least-time one, for its clearance
   */
  record Result(List<MotionPrimitive> route, Optional<Obstruction> obstacle, int delay) {
    Result(List<MotionPrimitive> route, Optional<Obstruction> obstacle) {
      this(route, obstacle, 0);
    }
  }

  private final PrimitiveKernel kernel;
  private final Mission mission;
  private final int index;
  private final Vec2 place;
  private final boolean[] headings = new boolean[Headings.COUNT];
  private final double reach;
  private final double clearance;
  private final boolean last;
  private final String unreachable;
  private final long[][] disc;
  private @Nullable GoalDistances distances;

  GoalRoutes(PrimitiveKernel kernel, Mission mission, int index) {
    this.kernel = kernel;
    this.mission = mission;
    this.index = index;
    place = mission.goals().get(index);
    last = !mission.repeat() && index == mission.goals().size() - 1;
    NodeLayout layout = kernel.layout();
    // The tolerances are less the tube, so that the true robot arrives.
    clearance = mission.clearance();
    reach = Math.max(mission.tolerance() - kernel.tube().width(), layout.cell() / Math.sqrt(2));
    RowPainter painter = new RowPainter(layout.grid(), 1);
    layout.paint(painter, new Disc(place, reach), 0);
    disc = painter.finish()[0];
    OptionalDouble facing = mission.goalHeadings().get(index);
    double tolerance = mission.headingTolerance();
    for (int k = 0; k < headings.length; k++) {
      double gap = facing.isEmpty() ? 0 : Headings.gap(k, facing.getAsDouble());
      headings[k] =
          facing.isEmpty()
              || gap <= tolerance - kernel.tube().usualHeadingError()
              || (gap <= tolerance && k == Headings.nearest(facing.getAsDouble()));
    }
    unreachable =
        "no route inside the kernel comes within "
            + Text.number(mission.tolerance())
            + " m of it"
            + (facing.isEmpty()
                ? ""
                : " at one of the lattice's 32 headings that is within "
                    + Text.number(tolerance)
                    + " rad of its own");
  }

  private synchronized GoalDistances distances() {
    if (distances == null) {
      distances = new GoalDistances(kernel, disc);
    }
    return distances;
  }

  /** The route from a viable node to a mission's first goal; empty if there is none. */
  public static List<MotionPrimitive> toFirstGoal(
      PrimitiveKernel kernel, Mission mission, PoseNode start, int threads) {
    return new GoalRoutes(kernel, mission, 0).from(start, threads).route();
  }

  /** Searches from a viable node. After the last goal the robot stays there, if it can. */
  Result from(PoseNode start, int threads) {
    return find(
            start,
            threads,
            last ? List.of(Ending.values()) : List.of(Ending.PASSING),
            clearance > 0)
        .orElseGet(() -> new Result(List.of(), Optional.of(whyNone(start, threads))));
  }

  /** Tries some endings in turn. Empty if there is no route. */
  private Optional<Result> find(PoseNode start, int threads, List<Ending> endings, boolean roomy) {
    GoalDistances field = distances();
    int least = field.stepsFrom(start);
    try (Workers workers = new Workers(threads)) {
      for (Ending ending : endings) {
        Destination destination = destination(ending, field);
        if (least == Integer.MAX_VALUE || !isEverViable(destination)) {
          continue;
        }
        for (boolean thorough : kernel.free().hasMovers() ? List.of(false, true) : List.of(false)) {
          Optional<Result> result =
              search(() -> new RouteWave(kernel, start, destination, thorough), least, workers);
          if (result.isPresent()) {
            return !roomy || result.get().route().isEmpty()
                ? result
                : Optional.of(roomy(start, result.get().route(), destination));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A passage that is too narrow comes first, then a rule, and then one that the lattice may close.
   */
  private Obstruction whyNone(PoseNode start, int threads) {
    Pose from = kernel.pose(start);
    Optional<Obstruction> tight =
        WheeledWidth.obstructions(kernel.world(), kernel.layout().cell())
            .between(new Vec2(from.x(), from.y()), place, reach);
    Function<PrimitiveKernel, List<MotionPrimitive>> routes =
        relaxed ->
            new GoalRoutes(relaxed, mission, index)
                .find(start, threads, List.of(Ending.PASSING), false)
                .map(Result::route)
                .orElse(List.of());
    List<String> suspects = new ArrayList<>(List.of("the room to turn or to stop"));
    suspects.addAll(kernel.free().rules());
    String unexplained =
        unreachable
            + ". Every passage is wide enough to drive straight through, so what remains is "
            + String.join(", or ", suspects);
    return tight
        .filter(Obstruction::certain)
        .or(() -> ClosedWay.blame(kernel, start, place, routes, threads))
        .or(() -> tight.map(Obstruction::confirmed))
        .orElseGet(() -> new Obstruction(place, unexplained, place, true));
  }

  private Result none(String cause) {
    return new Result(List.of(), Optional.of(new Obstruction(place, cause, place, true)));
  }

  private Result roomy(PoseNode start, List<MotionPrimitive> least, Destination destination) {
    List<MotionPrimitive> route =
        new RoomyRoutes(kernel, clearance).improve(start, least, destination, place, reach);
    return new Result(route, Optional.empty(), steps(route) - steps(least));
  }

  private static int steps(List<MotionPrimitive> route) {
    return route.stream().mapToInt(MotionPrimitive::steps).sum();
  }

  /** Searches with ever later deadlines. Empty if that shows that there is no route. */
  private Optional<Result> search(Supplier<RouteWave> waves, int least, Workers workers) {
    double step = kernel.layout().step();
    RouteWave.End end = RouteWave.End.OUT_OF_TIME;
    boolean small = kernel.free().hasMovers() && kernel.layout().grid().tiles() <= FEW_TILES;
    double slack = small ? LONGEST / 2 / step : (DETOUR - 1) * least + SLACK / step;
    for (; end == RouteWave.End.OUT_OF_TIME && slack * step < LONGEST; slack *= 2) {
      RouteWave wave = waves.get();
      end = wave.search(least + (int) slack, workers);
      if (end == RouteWave.End.ARRIVED) {
        return Optional.of(new Result(wave.route(), Optional.empty()));
      }
    }
    String limit = "the search for a route met its limit of memory or time; add a goal on the way";
    return end == RouteWave.End.EXHAUSTED ? Optional.empty() : Optional.of(none(limit));
  }

  private boolean isEverViable(Destination destination) {
    for (int mode = 0; mode < kernel.table().modes(); mode++) {
      long[][] wanted = destination.plane(mode);
      for (int tile = 0; wanted != null && tile < wanted.length; tile++) {
        if (kernel.mayBeViable(mode, tile, wanted[tile])) {
          return true;
        }
      }
    }
    return false;
  }

  private Destination destination(Ending ending, GoalDistances field) {
    long[][][] planes = new long[kernel.table().modes()][][];
    for (int mode = 0; mode < (ending == Ending.PASSING ? planes.length : Headings.COUNT); mode++) {
      if (headings[PrimitiveTable.headingIndex(mode)]) {
        planes[mode] = disc.clone();
        for (int tile = 0; ending == Ending.AT_A_REFUGE && tile < disc.length; tile++) {
          planes[mode][tile] = Tiles.and(disc[tile], kernel.outOfReach(mode)[tile]);
        }
      }
    }
    return new Destination() {
      @Override
      public long @Nullable [][] plane(int mode) {
        return planes[mode];
      }

      @Override
      public double miss(PoseNode node) {
        Pose pose = kernel.pose(node);
        return ending == Ending.AT_A_REFUGE && !kernel.isRefuge(node)
            ? Double.POSITIVE_INFINITY
            : place.distance(new Vec2(pose.x(), pose.y()))
                + Math.abs(kernel.table().speed(node.mode()));
      }

      @Override
      public int stepsFrom(int tile) {
        return field.stepsFrom(tile);
      }
    };
  }
}
