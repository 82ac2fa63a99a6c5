package org.vnav.ics.internal.nav;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Slices;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.Vehicle;

/**
 * Metres to a goal around the fixed obstacles, on a coarse grid. For a car it depends on the
 * heading, which keeps it out of places where it could not turn. It guides and proves nothing. Runs
 * in one world may share it; thread-safe.
 */
public final class CostToGo {
  /** Metres added for a pose from which no way is known. */
  static final double LOST = 30;

  /** The share of the grid states around a pose that must have a way for it to be no trap. */
  private static final double SURE = 0.9;

  private static final int HEADINGS = 16;
  private static final double MOST_STATES = 400_000;
  private static final int GOALS_KEPT = 32;

  /** How many times a metre counts in reverse. */
  private static final double BACKWARDS = 3;

  /** A move by some cells, from a heading. */
  private record Move(int from, int across, int up, float metres) {}

  /**
   * Cells in the robot's radius where there are doors to find, and the metres that it needs spare.
   */
  private static final int FINE = 8;

  private static final double SPARE = 0.015;

  /** How many times as long a way through a parked obstacle counts. It is the last resort. */
  private static final float THROUGH_PARKED = 200;

  private record Goal(Vec2 place, double tolerance) {}

  final Vec2 corner;
  final double cell;
  final int columns;
  final int rows;
  private final int headings;
  private final boolean walled;
  private final boolean fine;
  private final BitSet blocked;

  /** For each heading, the cells in which a footprint does not fit. */
  private final List<BitSet> blockedAt = new ArrayList<>();

  /** How many times a metre counts in each cell, which keeps a way off the walls. */
  private final float[] toll;

  /** Metres from each cell to the nearest that is blocked. */
  private final float[] room;

  /** For each heading, the moves that end at it. */
  private final List<List<Move>> arrivals = new ArrayList<>();

  private final Map<Goal, float[]> fields = new HashMap<>();

  /**
   * With {@code findsDoors}, a robot that can go any way gets a grid fine enough for tight gaps.
   */
  public CostToGo(World world, Vehicle vehicle, Surroundings surroundings, boolean findsDoors) {
    DiscTree footprint = vehicle.footprint();
    double radius =
        Footprinted.of(world.robot())
            .map(outline -> Math.max(0, -Planar.distance(outline, Vec2.ZERO)))
            .orElse(surroundings.radius());
    double turning = 1.2 * vehicle.turningRadius();
    headings = turning > 0 ? HEADINGS : 1;
    Box area = surroundings.walls() == null ? world.bounds().grown(4 * turning) : world.bounds();
    double finest = Math.sqrt(area.width() * area.height() * headings / MOST_STATES);
    double arc = Math.max(turning * 2 * Math.PI / HEADINGS, 2.5 * finest);
    boolean indoors = surroundings.walls() != null && !surroundings.still().isEmpty();
    fine = findsDoors && turning == 0 && indoors;
    cell =
        Math.max(
            finest,
            turning > 0
                ? arc / 3
                : fine ? Math.max(radius / FINE, 0.02) : Math.max(radius / 2, 0.05));
    corner = area.min();
    walled = surroundings.walls() != null;
    columns = (int) Math.max(2, Math.ceil(area.width() / cell));
    rows = (int) Math.max(2, Math.ceil(area.height() / cell));
    blocked = within(surroundings, radius + (fine ? SPARE : cell / 2));
    room = distancesTo(blocked);
    BitSet tight = within(surroundings, 2 * radius + cell);
    toll = new float[columns * rows];
    for (int at = 0; at < toll.length; at++) {
      toll[at] = fine ? (float) Math.max(1, 2 - room[at] / radius) : tight.get(at) ? 2 : 1;
    }
    for (int heading = 0; heading < headings; heading++) {
      arrivals.add(turning > 0 ? arcsTo(heading, arc, vehicle.reverses()) : strides());
      blockedAt.add(footprint == null ? blocked : overlapping(surroundings, footprint, heading));
    }
  }

  private BitSet within(Surroundings surroundings, double metres) {
    BitSet near = Slices.near(surroundings.still(), metres, corner, cell, columns, rows);
    int rim = surroundings.walls() == null ? 0 : (int) Math.rint(metres / cell);
    for (int at = 0; at < columns * rows; at++) {
      int i = at % columns;
      int j = at / columns;
      if (Math.min(Math.min(i, columns - 1 - i), Math.min(j, rows - 1 - j)) < rim) {
        near.set(at);
      }
    }
    return near;
  }

  private BitSet overlapping(Surroundings surroundings, DiscTree footprint, int heading) {
    BitSet cells = (BitSet) blocked.clone();
    Box walls = surroundings.walls();
    for (DiscTree disc : footprint.within(cell)) {
      Vec2 arm =
          new Pose(0, 0, 2 * Math.PI * heading / headings)
              .apply(new Vec2(disc.ahead(), disc.left()));
      Vec2 origin = corner.plus(arm);
      double metres = disc.radius() + Math.max(0, cell / 2 - disc.excess());
      cells.or(Slices.near(surroundings.still(), metres, origin, cell, columns, rows));
      for (int at = 0; walls != null && at < columns * rows; at++) {
        int row = at / columns;
        double x = origin.x() + (at % columns + 0.5) * cell;
        double y = origin.y() + (row + 0.5) * cell;
        if (Math.min(
                Math.min(x - walls.min().x(), walls.max().x() - x),
                Math.min(y - walls.min().y(), walls.max().y() - y))
            < metres) {
          cells.set(at);
        }
      }
    }
    return cells;
  }

  /** The chamfer distance, in a pass from each corner. */
  private float[] distancesTo(BitSet cells) {
    float[] metres = new float[columns * rows];
    Arrays.fill(metres, Float.MAX_VALUE);
    cells.stream().forEach(at -> metres[at] = 0);
    for (int sense : new int[] {1, -1}) {
      for (int k = 0; k < metres.length; k++) {
        int at = sense > 0 ? k : metres.length - 1 - k;
        for (int neighbour = 0; neighbour < 4; neighbour++) {
          int i = at % columns - sense * (neighbour == 3 ? 1 : neighbour - 1);
          int j = at / columns - (neighbour == 3 ? 0 : sense);
          if (i >= 0 && j >= 0 && i < columns && j < rows) {
            double step = neighbour % 2 == 0 ? Math.sqrt(2) * cell : cell;
            metres[at] = (float) Math.min(metres[at], metres[j * columns + i] + step);
          }
        }
      }
    }
    return metres;
  }

  /** The cell that holds a point; -1 off the grid. */
  int cellAt(double x, double y) {
    double i = (x - corner.x()) / cell;
    double j = (y - corner.y()) / cell;
    return i >= 0 && j >= 0 && i < columns && j < rows ? ((int) j) * columns + (int) i : -1;
  }

  /** About the metres between the robot and the nearest fixed obstacle; 0 in contact. */
  double room(double x, double y) {
    int at = cellAt(x, y);
    return at >= 0 ? room[at] : walled ? 0 : Float.MAX_VALUE;
  }

  boolean findsDoors() {
    return fine;
  }

  int states() {
    return columns * rows * headings;
  }

  private List<Move> arcsTo(int heading, double arc, boolean reverses) {
    List<Move> moves = new ArrayList<>();
    for (int turn = -1; turn <= 1; turn++) {
      double angle = (heading - turn / 2.0) * 2 * Math.PI / HEADINGS;
      int across = (int) Math.rint(arc * Math.cos(angle) / cell);
      int up = (int) Math.rint(arc * Math.sin(angle) / cell);
      double metres = Planar.length(across, up) * cell * (turn == 0 ? 1 : 1.1);
      int from = Math.floorMod(heading - turn, HEADINGS);
      moves.add(new Move(from, across, up, (float) metres));
      if (reverses) {
        moves.add(new Move(from, -across, -up, (float) (BACKWARDS * metres)));
      }
    }
    return moves;
  }

  private List<Move> strides() {
    List<Move> moves = new ArrayList<>();
    for (int across = -2; across <= 2; across++) {
      for (int up = -2; up <= 2; up++) {
        if (across % 2 != 0 || up % 2 != 0) {
          moves.add(new Move(0, across, up, (float) (Planar.length(across, up) * cell)));
        }
      }
    }
    return moves;
  }

  /** Does the search for a goal ahead of need. */
  public void prepare(Vec2 goal, double tolerance) {
    var unused = to(goal, tolerance);
  }

  /** Metres from each grid state to a goal; infinite where there is no way. */
  synchronized float[] to(Vec2 goal, double tolerance) {
    if (fields.size() > GOALS_KEPT) {
      fields.clear();
    }
    return fields.computeIfAbsent(
        new Goal(goal, tolerance), wanted -> search(wanted, new BitSet()));
  }

  /** The same, keeping some metres from parked obstacles wherever there is another way. */
  float[] around(List<Prediction> parked, double metres, Vec2 goal, double tolerance) {
    return search(
        new Goal(goal, tolerance), Slices.near(parked, metres, corner, cell, columns, rows));
  }

  /** Dijkstra's search, backwards from the goal. */
  private float[] search(Goal goal, BitSet parked) {
    float[] metres = new float[columns * rows * headings];
    Arrays.fill(metres, Float.POSITIVE_INFINITY);
    PriorityQueue<Long> open = new PriorityQueue<>();
    double reach = Math.max(0.6 * goal.tolerance, (headings > 1 ? 2 : 1) * cell);
    for (int at = 0; at < columns * rows; at++) {
      int row = at / columns;
      double x = corner.x() + (at % columns + 0.5) * cell - goal.place.x();
      double y = corner.y() + (row + 0.5) * cell - goal.place.y();
      for (int h = 0; h < headings && Planar.length(x, y) <= reach; h++) {
        if (!blockedAt.get(h).get(at)) {
          offer(open, metres, at * headings + h, (float) Planar.length(x, y));
        }
      }
    }
    for (Long entry = open.poll(); entry != null; entry = open.poll()) {
      int state = entry.intValue();
      float known = Float.intBitsToFloat((int) (entry >>> 32));
      if (known > metres[state]) {
        continue;
      }
      int i = state / headings % columns;
      int j = state / headings / columns;
      for (Move move : arrivals.get(state % headings)) {
        if (free(i - move.across, j - move.up, move.from)
            && free(i - move.across / 2, j - move.up / 2, move.from)) {
          int at = (j - move.up) * columns + i - move.across;
          float cost = known + move.metres * (parked.get(at) ? THROUGH_PARKED : toll[at]);
          offer(open, metres, at * headings + move.from, cost);
        }
      }
    }
    return metres;
  }

  private static void offer(PriorityQueue<Long> open, float[] metres, int state, float cost) {
    if (cost < metres[state]) {
      metres[state] = cost;
      // Floats that are not negative sort as their bits do.
      open.add((long) Float.floatToIntBits(cost) << 32 | state);
    }
  }

  private boolean free(int i, int j, int heading) {
    return i >= 0
        && j >= 0
        && i < columns
        && j < rows
        && !blockedAt.get(heading).get(j * columns + i);
  }

  /** A field between its grid states. Those with no way count as {@link #LOST} more. */
  double read(float[] field, Knot pose, Vec2 goal) {
    return read(field, pose, goal, LOST);
  }

  /** The same, where they count as {@code lost} metres more. */
  double read(float[] field, Knot pose, Vec2 goal, double lost) {
    double known = blend(field, pose, metres -> 1);
    double beyond =
        Planar.length(
            Math.max(0, Math.max(corner.x() - pose.x, pose.x - corner.x() - columns * cell)),
            Math.max(0, Math.max(corner.y() - pose.y, pose.y - corner.y() - rows * cell)));
    return known > 1e-9
        ? blend(field, pose, metres -> metres) / known + (1 - known) * lost + 2 * beyond
        : 100 * LOST + Planar.length(pose.x - goal.x(), pose.y - goal.y());
  }

  /** The weighted sum of a value over the grid states around a pose that have a way. */
  private double blend(float[] field, Knot pose, DoubleUnaryOperator value) {
    double u = Math.max(0, Math.min(columns - 1.001, (pose.x - corner.x()) / cell - 0.5));
    double v = Math.max(0, Math.min(rows - 1.001, (pose.y - corner.y()) / cell - 0.5));
    double w = pose.heading * headings / (2 * Math.PI);
    int heading = (int) Math.floor(w);
    double sum = 0;
    for (int k = 0; k < (headings > 1 ? 8 : 4); k++) {
      int i = (int) u + (k & 1);
      int j = (int) v + ((k >> 1) & 1);
      double weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
      weight *= headings > 1 ? 1 - Math.abs(w - heading - (k >> 2)) : 1;
      float metres = field[(j * columns + i) * headings + ((heading + (k >> 2)) & (headings - 1))];
      sum += metres < Float.POSITIVE_INFINITY ? weight * value.applyAsDouble(metres) : 0;
    }
    return sum;
  }

  /** Whether a car at rest in a pose might never get to the goal. */
  boolean traps(float[] field, Knot pose) {
    return headings > 1 && blend(field, pose, metres -> 1) < SURE;
  }
}
