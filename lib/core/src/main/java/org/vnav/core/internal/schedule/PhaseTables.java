package org.vnav.core.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

/** Makes the {@link PhaseTable} of some movers. Each method is empty past the table's limits. */
public final class PhaseTables {
  /** Cells by which a rounded table may grow a mover. */
  public static final double ROUNDING_CAUTION = 0.25;

  /** A stretch with fewer steps than this is not worth telling apart. */
  private static final int SHORTEST_STILL = 4;

  /** The steps that a kernel is expected to take to settle in a still stretch. */
  private static final int SETTLING = 32;

  /** Seconds that cover the rounding of times. */
  private static final double INSTANT = 1e-6;

  private record Move(double from, double to) {}

  private PhaseTables() {}

  /** The table whose cycle is the least common multiple of the periods and the step. */
  public static Optional<PhaseTable> exact(List<Obstacle> movers, Grain grain) {
    return table(movers, grain, false, 1, Timeline.cycle(movers, grain.step()));
  }

  /**
   * The table that holds for any period, and at any offset.
   *
   * @param mostLanes past which it gives up more than {@link #ROUNDING_CAUTION}
   */
  public static Optional<PhaseTable> rounded(List<Obstacle> movers, Grain grain, int mostLanes) {
    double speed = movers.stream().mapToDouble(Timeline::topSpeed).max().orElse(0);
    double needed = Math.ceil(speed * grain.step() / (2 * ROUNDING_CAUTION * grain.cell()) - 1e-9);
    int lanes = (int) Math.max(1, Math.min(mostLanes, needed));
    double period = Timeline.period(movers);
    return table(movers, grain, true, lanes, period == 0 ? 1 : period * lanes / grain.step());
  }

  /** About how many phases take time to solve, and memory. */
  public static double work(PhaseTable table) {
    long settling = (long) SETTLING * table.bins().lanes();
    return table.scenes()
        + table.bins().stills().stream()
            .mapToDouble(still -> Math.min(still.end() - still.first() - 1, settling))
            .sum();
  }

  private static Optional<PhaseTable> table(
      List<Obstacle> movers, Grain grain, boolean rounded, int lanes, double cycle) {
    double prefix = Timeline.prefix(movers, grain.step()) * lanes;
    if (!(prefix + cycle <= (double) PhaseTable.MOST_STEPS * lanes)) {
      return Optional.empty();
    }
    long count = (long) prefix + (long) Math.ceil(cycle);
    double width = grain.step() / lanes;
    // A step from a bin may start up to the bin's end, and the movers may be early or late.
    double before = grain.step() + (rounded ? width : 0) + grain.clock() + INSTANT;
    double after = grain.clock() + INSTANT;
    List<PhaseTable.Still> stills = new ArrayList<>();
    double restsFrom = Double.NEGATIVE_INFINITY;
    for (Move move : moves(movers, -after, count * width + before)) {
      long first = (long) Math.max(0, Math.ceil((restsFrom + after) / width));
      long end = (long) Math.min((double) count, Math.floor((move.from - before) / width) + 1);
      add(stills, first, Math.min(end, (long) prefix), lanes);
      add(stills, Math.max(first, (long) prefix), end, lanes);
      restsFrom = Math.max(restsFrom, move.to);
    }
    return Optional.of(new PhaseTable.Bins(rounded, lanes, (long) prefix, cycle, stills))
        .filter(PhaseTable.Bins::isUsable)
        .map(PhaseTable::new);
  }

  private static void add(List<PhaseTable.Still> stills, long first, long end, int lanes) {
    if (end > first && end - first >= (long) SHORTEST_STILL * lanes) {
      stills.add(new PhaseTable.Still(first, end));
    }
  }

  /** When something moves between two times, by start, and then a move that marks the end. */
  private static List<Move> moves(List<Obstacle> movers, double from, double to) {
    List<Move> moves = new ArrayList<>();
    for (Obstacle mover : movers) {
      double period = mover.motion().repeatsAfter();
      double firstLap = period == 0 ? 0 : Math.floor(from / period);
      double laps = period == 0 ? 1 : Math.floor(to / period) - firstLap + 1;
      if (!(mover.motion() instanceof Motion.Waypoints path)
          || moves.size() + laps * path.points().size() > PhaseTable.MOST_PHASES) {
        return List.of();
      }
      for (int lap = 0; lap < laps; lap++) {
        double start = (firstLap + lap) * period;
        for (int k = 1; k < path.points().size(); k++) {
          Motion.Waypoint a = path.points().get(k - 1);
          Motion.Waypoint b = path.points().get(k);
          if (a.offset().distance(b.offset()) > 0) {
            moves.add(new Move(start + a.time(), start + b.time()));
          }
        }
      }
    }
    moves.sort(Comparator.comparingDouble(Move::from));
    moves.add(new Move(Math.max(to, moves.isEmpty() ? to : moves.get(moves.size() - 1).from), to));
    return moves;
  }
}
