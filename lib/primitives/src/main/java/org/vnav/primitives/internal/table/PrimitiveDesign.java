package org.vnav.primitives.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.plane.Planar;

/** Works out the gears and the primitives of one quadrant, and turns them into the other three. */
final class PrimitiveDesign {
  /** Headings by which a primitive turns, either way. In reverse there is only the first. */
  private static final int[] TURNS = {1, 2, 4, 8};

  /** Steps within which a gear must reach the next node: in reverse, and for the sake of a rule. */
  private static final int SLOWEST_CRUISE = 12;

  private static final int SLOWEST_CRAWL = 24;

  /** Steps by which a rolling turn may outlast the quickest turn on the spot. */
  private static final int SLOWER_TURN = 4;

  private static final int MOST_STEPS = 400;

  private final DriveLimits limits;
  private final double cell;
  private final double step;

  /** For each gear, the speed that nothing in it exceeds; negative in reverse. */
  private final double[] ceilings;

  private final double[] speeds;
  private final List<MotionPrimitive> quadrant = new ArrayList<>();

  PrimitiveDesign(DriveLimits limits, double cell, double step, double crawl) {
    this.limits = limits;
    this.cell = cell;
    this.step = step;
    ceilings = ceilings(crawl);
    speeds = new double[ceilings.length * Headings.COUNT];
    for (int mode = Headings.COUNT; mode < speeds.length; mode++) {
      speeds[mode] = cruisingSpeed(mode);
    }
    for (int gear = 0; gear < ceilings.length; gear++) {
      for (int heading = 0; heading < Headings.QUARTER; heading++) {
        if (gear == 0) {
          fromRest(heading);
        } else {
          fromRolling(gear, heading);
        }
      }
    }
  }

  static double slowestCrawl(double cell, double step) {
    return Headings.LONGEST * cell / (SLOWEST_CRAWL * step);
  }

  private double[] ceilings(double crawl) {
    double top = limits.speed();
    double[] shares =
        top < 0.4
            ? new double[] {0.5, 1}
            : top < 1.3 ? new double[] {0.3, 0.62, 1} : new double[] {0.15, 0.4, 0.7, 1};
    double slowest = Headings.LONGEST * cell / (SLOWEST_CRUISE * step);
    List<Double> gears = new ArrayList<>(List.of(0.0));
    for (double share : shares) {
      gears.add(share * top);
    }
    if (crawl >= slowestCrawl(cell, step) && crawl < gears.get(1)) {
      gears.set(1, crawl);
    }
    if (limits.reverseSpeed() >= slowest) {
      gears.add(-Math.min(limits.reverseSpeed(), shares[0] * top));
    }
    return gears.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The highest speed under the gear's ceiling that covers whole nodes in a few whole steps. */
  private double cruisingSpeed(int mode) {
    double ceiling = ceilings[PrimitiveTable.gear(mode)];
    double spacing = Headings.length(PrimitiveTable.headingIndex(mode)) * cell;
    double best = 0;
    for (int steps = 1; steps <= 4 || best == 0; steps++) {
      double speed =
          Math.floor(Math.abs(ceiling) * steps * step / spacing) * spacing / (steps * step);
      // A longer primitive must be clearly faster.
      best = speed > 1.04 * best ? speed : best;
    }
    return Math.copySign(best, ceiling);
  }

  private void fromRest(int heading) {
    add("wait", heading, heading, 0, 0, 1, Maneuver.spin(step, 0));
    straight("faster", heading, PrimitiveTable.mode(1, heading), ceilings[1]);
    straight("inch", heading, heading, ceilings[1]);
    for (int gear = 2; gear < ceilings.length && ceilings[gear] > 0; gear++) {
      straight("launch" + gear, heading, PrimitiveTable.mode(gear, heading), ceilings[gear]);
    }
    int last = ceilings.length - 1;
    if (ceilings[last] < 0) {
      straight("reverse", heading, PrimitiveTable.mode(last, heading), ceilings[last]);
    }
    for (int places : TURNS) {
      for (int sign : new int[] {1, -1}) {
        int to = Headings.plus(heading, sign * places);
        double angle = Planar.wrap(Headings.angle(to) - Headings.angle(heading));
        int steps = (int) Math.ceil(limits.secondsToTurn(angle) / step);
        add(turnName(sign * places), heading, to, 0, 0, steps, Maneuver.spin(steps * step, angle));
      }
    }
  }

  private void fromRolling(int gear, int heading) {
    int mode = PrimitiveTable.mode(gear, heading);
    boolean reverse = ceilings[gear] < 0;
    straight("slower", mode, reverse ? heading : mode - Headings.COUNT, ceilings[gear]);
    if (!reverse && gear > 1) {
      straight("stop", mode, heading, ceilings[gear]);
    }
    straight("steady", mode, mode, ceilings[gear]);
    if (!reverse && gear + 1 < ceilings.length && ceilings[gear + 1] > 0) {
      straight("faster", mode, mode + Headings.COUNT, ceilings[gear + 1]);
    }
    for (int k = 0; k < (reverse ? 1 : TURNS.length); k++) {
      turn(gear, heading, TURNS[k]);
      turn(gear, heading, -TURNS[k]);
    }
  }

  /** Adds the quickest straight primitive between two modes, and of those the steadiest. */
  private void straight(String name, int from, int to, double ceiling) {
    int heading = PrimitiveTable.headingIndex(from);
    int sign = ceiling < 0 ? -1 : 1;
    double spacing = sign * Headings.length(heading) * cell;
    DriveLimits capped = limits.upTo(Math.abs(ceiling));
    for (int steps = 1; steps <= MOST_STEPS; steps++) {
      double time = steps * step;
      int nodes = (int) Math.max(1, Math.rint((speeds[from] + speeds[to]) / 2 * time / spacing));
      Maneuver move = Maneuver.straight(time, speeds[from], speeds[to], nodes * spacing);
      Range rolling = move.speeds(0, time);
      boolean oneWay = Math.min(sign * rolling.low(), sign * rolling.high()) > -1e-12;
      boolean cruises = from == to && speeds[from] != 0;
      if (oneWay && capped.allow(move) && (!cruises || rolling.halfWidth() < 1e-9)) {
        int dx = sign * nodes * Headings.dx(heading);
        add(name, from, to, dx, sign * nodes * Headings.dy(heading), steps, move);
        return;
      }
    }
    throw new InputException(
        "the robot needs over " + MOST_STEPS + " steps to change its speed",
        "check max_acceleration, or set a longer lattice.step");
  }

  /** Adds the quickest rolling turn, and of those the one that changes its speed least. */
  private void turn(int gear, int heading, int places) {
    int from = PrimitiveTable.mode(gear, heading);
    int to = PrimitiveTable.mode(gear, Headings.plus(heading, places));
    Pose start = new Pose(0, 0, Headings.angle(heading));
    double angle = Planar.wrap(Headings.angle(PrimitiveTable.headingIndex(to)) - start.angle());
    Maneuver.Rates first = new Maneuver.Rates(speeds[from], 0);
    Maneuver.Rates last = new Maneuver.Rates(speeds[to], 0);
    DriveLimits capped = limits.upTo(Math.abs(ceilings[gear]));
    int fewest = (int) Math.ceil(limits.secondsToTurn(angle) / step);
    for (int steps = fewest; steps <= fewest + SLOWER_TURN; steps++) {
      double time = steps * step;
      Pose natural = new Maneuver(time, first, last, angle, 0, 0).advance(start, 0, time);
      for (int[] end : cellsNear(natural)) {
        Pose node = new Pose(end[0] * cell, end[1] * cell, natural.angle());
        Maneuver move = Shooting.between(start, first, node, last, time, capped);
        if (move != null) {
          add(turnName(places), from, to, end[0], end[1], steps, move);
          return;
        }
      }
    }
  }

  /** The sixteen cells around a pose, the nearest first. */
  private List<int[]> cellsNear(Pose pose) {
    double x = pose.x() / cell;
    double y = pose.y() / cell;
    List<int[]> cells = new ArrayList<>();
    for (int k = 0; k < 16; k++) {
      cells.add(new int[] {(int) Math.floor(x) - 1 + k % 4, (int) Math.floor(y) - 1 + k / 4});
    }
    cells.sort(Comparator.comparingDouble(at -> Planar.length(at[0] - x, at[1] - y)));
    return cells;
  }

  private static String turnName(int places) {
    return (places > 0 ? "left" : "right") + Math.abs(places);
  }

  private void add(String name, int from, int to, int dx, int dy, int steps, Maneuver move) {
    quadrant.add(new MotionPrimitive(0, name, from, to, dx, dy, steps, move));
  }

  double[] speeds() {
    return speeds;
  }

  List<MotionPrimitive> primitives() {
    List<MotionPrimitive> all = new ArrayList<>();
    for (int quarters = 0; quarters < 4; quarters++) {
      for (MotionPrimitive p : quadrant) {
        all.add(
            new MotionPrimitive(
                all.size(),
                p.name(),
                turned(p.from(), quarters),
                turned(p.to(), quarters),
                Headings.turnedX(p.dx(), p.dy(), quarters),
                Headings.turnedX(p.dx(), p.dy(), quarters + 3),
                p.steps(),
                p.maneuver()));
      }
    }
    return List.copyOf(all);
  }

  private static int turned(int mode, int quarters) {
    int heading = Headings.plus(PrimitiveTable.headingIndex(mode), quarters * Headings.QUARTER);
    return PrimitiveTable.mode(PrimitiveTable.gear(mode), heading);
  }
}
