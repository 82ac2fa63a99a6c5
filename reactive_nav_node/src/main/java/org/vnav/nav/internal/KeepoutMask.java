package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.view.Slice;

/**
 * Paints what the guards keep the robot's centre out of as a mask for Nav2's keep-out filter. What
 * a sensor has seen is remembered, so that a planner does not turn back to a gap once it is hidden.
 * For one thread at a time.
 */
final class KeepoutMask {
  static final byte LETHAL = 100;

  /** The highest cost that a planner still crosses. */
  static final byte PASSABLE = 98;

  private static final double FINEST = 0.05;
  private static final double MOST_CELLS = 4e6;

  /** Metres over which the cost beside a lethal cell falls from {@link #BESIDE} to none. */
  private static final double BAND = 0.15;

  private static final int BESIDE = 60;

  /** Metres within which a way out is opened for a robot that stands on a lethal cell. */
  private static final double WAY_OUT = 1;

  /** Seconds for which a return is remembered, and metres within which it is taken. */
  private static final double MEMORY = 60;

  private static final double FARTHEST = 10;

  /** Costs by rows, from the lowest y. */
  @SuppressWarnings("ArrayRecordComponent")
  record Costs(Vec2 corner, double cell, int columns, int rows, byte[] values) {
    int column(double x) {
      return (int) Math.floor((x - corner.x()) / cell);
    }

    int row(double y) {
      return (int) Math.floor((y - corner.y()) / cell);
    }

    Vec2 center(int column, int row) {
      return new Vec2(corner.x() + (column + 0.5) * cell, corner.y() + (row + 0.5) * cell);
    }

    boolean has(int column, int row) {
      return column >= 0 && column < columns && row >= 0 && row < rows;
    }

    byte at(int column, int row) {
      return has(column, row) ? values[row * columns + column] : 0;
    }

    void raise(int column, int row, int cost) {
      if (has(column, row) && at(column, row) < cost) {
        values[row * columns + column] = (byte) cost;
      }
    }
  }

  private record Spot(long column, long row) {}

  private record Sighting(Vec2 place, double clearance, double time) {}

  private final Map<Spot, Sighting> seen = new HashMap<>();
  private Map<KeepOut.Outside, Slice> slices = Map.of();

  /** Takes in what a sensor saw from a pose. */
  void see(KeepOut.Around sight, Pose from) {
    Pose toRobot = from.inverse();
    seen.values()
        .removeIf(
            old ->
                !(Math.abs(sight.time() - old.time) < MEMORY)
                    || sight.seenFree().test(toRobot.apply(old.place)));
    for (Vec2 point : sight.points()) {
      if (point.length() < FARTHEST) {
        Vec2 place = from.apply(point);
        Spot spot = new Spot(Math.round(place.x() / FINEST), Math.round(place.y() / FINEST));
        seen.put(spot, new Sighting(place, sight.clearance(), sight.time()));
      }
    }
  }

  /** The mask for a robot at a place, with all that has been seen. */
  Costs paint(List<KeepOut> all, Vec2 robot) {
    Map<KeepOut.Outside, Slice> known = slices;
    slices = new HashMap<>();
    List<Disc> discs = new ArrayList<>();
    for (KeepOut each : all) {
      if (each instanceof KeepOut.Outside fixed) {
        slices.put(fixed, known.containsKey(fixed) ? known.get(fixed) : fixed.allowed().get());
      } else if (each instanceof KeepOut.Inside inside) {
        discs.addAll(inside.discs());
      }
    }
    seen.values().forEach(each -> discs.add(new Disc(each.place, each.clearance)));
    Costs costs = blank(discs, robot);
    slices.values().forEach(allowed -> forbidOutside(allowed, costs));
    for (Disc disc : discs) {
      around(
          costs,
          disc.center(),
          disc.radius(),
          (column, row, metres) -> costs.raise(column, row, LETHAL));
    }
    soften(costs);
    openWayOut(costs, robot);
    return costs;
  }

  /** A grid over all that is known, on whole cells so that it does not shift between masks. */
  private Costs blank(List<Disc> discs, Vec2 robot) {
    List<Vec2> extremes = new ArrayList<>();
    for (Slice slice : slices.values()) {
      extremes.add(slice.corner());
      extremes.add(
          slice.corner().plus(new Vec2(slice.columns(), slice.rows()).times(slice.cell())));
    }
    for (Disc disc : discs) {
      extremes.add(disc.center().minus(new Vec2(disc.radius(), disc.radius())));
      extremes.add(disc.center().plus(new Vec2(disc.radius(), disc.radius())));
    }
    if (extremes.isEmpty()) {
      extremes.add(robot);
    }
    DoubleSummaryStatistics xs = extremes.stream().mapToDouble(Vec2::x).summaryStatistics();
    DoubleSummaryStatistics ys = extremes.stream().mapToDouble(Vec2::y).summaryStatistics();
    double width = xs.getMax() - xs.getMin() + 2 * BAND;
    double height = ys.getMax() - ys.getMin() + 2 * BAND;
    double least = Math.max(Math.sqrt(width * height / MOST_CELLS), (width + height) / MOST_CELLS);
    double cell = FINEST * Math.ceil(least / FINEST);
    Vec2 corner =
        new Vec2(Math.floor((xs.getMin() - BAND) / cell), Math.floor((ys.getMin() - BAND) / cell))
            .times(cell);
    int columns = (int) Math.ceil(width / cell) + 1;
    int rows = (int) Math.ceil(height / cell) + 1;
    return new Costs(corner, cell, columns, rows, new byte[columns * rows]);
  }

  private static void forbidOutside(Slice allowed, Costs costs) {
    for (int row = 0; row < costs.rows; row++) {
      for (int column = 0; column < costs.columns; column++) {
        Vec2 at = costs.center(column, row).minus(allowed.corner()).times(1 / allowed.cell());
        boolean inside =
            at.x() >= 0 && at.x() < allowed.columns() && at.y() >= 0 && at.y() < allowed.rows();
        if (!inside || !allowed.good((int) at.x(), (int) at.y())) {
          costs.raise(column, row, LETHAL);
        }
      }
    }
  }

  /** A path that hugs the edge is followed with some error, and would be corrected all along. */
  private static void soften(Costs costs) {
    for (int row = 0; row < costs.rows; row++) {
      for (int column = 0; column < costs.columns; column++) {
        if (isEdge(costs, column, row)) {
          double reach = BAND + costs.cell;
          around(
              costs,
              costs.center(column, row),
              reach,
              (i, j, metres) ->
                  costs.raise(i, j, (int) (BESIDE * Math.min(1, (reach - metres) / BAND))));
        }
      }
    }
  }

  private static boolean isEdge(Costs costs, int column, int row) {
    return costs.at(column, row) == LETHAL
        && (costs.at(column - 1, row) < LETHAL
            || costs.at(column + 1, row) < LETHAL
            || costs.at(column, row - 1) < LETHAL
            || costs.at(column, row + 1) < LETHAL);
  }

  /**
   * No planner starts from a lethal cell, so a line is opened to the nearest other, and no more.
   */
  private static void openWayOut(Costs costs, Vec2 robot) {
    int column = costs.column(robot.x());
    int row = costs.row(robot.y());
    int[] exit = {column, row};
    double[] nearest = {costs.at(column, row) == LETHAL ? Double.POSITIVE_INFINITY : 0};
    around(
        costs,
        robot,
        WAY_OUT,
        (i, j, metres) -> {
          if (costs.has(i, j) && costs.at(i, j) < LETHAL && metres < nearest[0]) {
            nearest[0] = metres;
            exit[0] = i;
            exit[1] = j;
          }
        });
    while (column != exit[0] || row != exit[1]) {
      if (costs.at(column, row) == LETHAL) {
        costs.values[row * costs.columns + column] = PASSABLE;
      }
      if (Math.abs(exit[0] - column) > Math.abs(exit[1] - row)) {
        column += Integer.signum(exit[0] - column);
      } else {
        row += Integer.signum(exit[1] - row);
      }
    }
  }

  private interface CellVisitor {
    void visit(int column, int row, double metres);
  }

  /** Visits the cells whose centres are within some metres of a place. */
  private static void around(Costs costs, Vec2 place, double reach, CellVisitor visitor) {
    for (int row = costs.row(place.y() - reach); row <= costs.row(place.y() + reach); row++) {
      for (int column = costs.column(place.x() - reach);
          column <= costs.column(place.x() + reach);
          column++) {
        double metres = costs.center(column, row).distance(place);
        if (metres <= reach) {
          visitor.visit(column, row, metres);
        }
      }
    }
  }
}
