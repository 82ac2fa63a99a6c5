package org.vnav.racing.internal.car;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;

/**
 * Chooses a car's trims. Speeds lie as far apart as the car can brake and accelerate in one
 * transition, and each speed gets turns in proportion to the yaw rate that it can hold.
 */
public final class TrimFinder {
  /** Of the steering and the duty cycle. The rest is for reaching a trim and staying on it. */
  private static final double INPUT_SHARE = 0.99;

  /** Of the change of speed that is possible on a straight, the most between two speeds. */
  private static final double SPEED_SHARE = 0.97;

  private static final int FEWEST_SPEEDS = 13;

  private TrimFinder() {}

  /**
   * Finds about {@code count} trims and their transitions.
   *
   * @param steeringRate rad/s that the wheels can turn at. With one, no trim slides past the rear
   *     tyre's peak, where only swift steering holds the car.
   * @param segment seconds
   * @param headings cells in a full turn
   */
  public static Trims find(
      Car car,
      OptionalDouble steeringRate,
      int count,
      double segment,
      int headings,
      Workers workers) {
    List<Trim> trims = choose(car, count, 2 * Math.PI / headings / segment, steeringRate.isEmpty());
    boolean[][] can = new boolean[trims.size()][trims.size()];
    int[] mirror = trims.stream().mapToInt(trim -> trims.indexOf(trim.mirrored())).toArray();
    workers.forEach(
        trims.size(),
        from -> {
          BiPredicate<Trim, Trim> possible = test(car, steeringRate);
          for (int to = 0; to < can.length && mirror[from] <= from; to++) {
            if (mirror[from] < from || mirror[to] <= to) {
              can[from][to] = possible.test(trims.get(from), trims.get(to));
              can[mirror[from]][mirror[to]] = can[from][to];
            }
          }
        });
    // A trim that cannot be both reached from the slowest straight and left for it is of no use.
    int slowest = trims.indexOf(Trim.solve(car, car.minSpeed(), 0, false, 1).orElseThrow());
    BitSet useful = reachable(can, slowest, true);
    useful.and(reachable(can, slowest, false));
    int[] kept = useful.stream().toArray();
    int[][] next = new int[kept.length][];
    for (int k = 0; k < kept.length; k++) {
      boolean[] row = can[kept[k]];
      next[k] = IntStream.range(0, kept.length).filter(to -> row[kept[to]]).toArray();
    }
    return new Trims(useful.stream().mapToObj(trims::get).toList(), next, segment, headings);
  }

  /** Says whether one trim may follow another. It is not thread-safe. */
  private static BiPredicate<Trim, Trim> test(Car car, OptionalDouble steeringRate) {
    Transitions transitions = new Transitions(car);
    BiPredicate<Trim, Trim> ideal = (from, to) -> transitions.inputs(from, to).isPresent();
    return steeringRate.isEmpty()
        ? ideal
        : ideal.and(new SteeredTransitions(car, steeringRate.getAsDouble())::exists);
  }

  /** Trims whose yaw rates are multiples of {@code quantum} rad/s, by speed and then yaw rate. */
  private static List<Trim> choose(Car car, int count, double quantum, boolean slides) {
    double[] speeds = speeds(car, count);
    List<Trim> left = new ArrayList<>();
    int[] sharpest = new int[speeds.length];
    for (int level = 0; level < speeds.length; level++) {
      while (Trim.solve(car, speeds[level], (sharpest[level] + 1) * quantum, false, INPUT_SHARE)
          .isPresent()) {
        sharpest[level]++;
      }
      while (sharpest[level] > 1 && !canTighten(car, speeds[level], sharpest[level], quantum)) {
        sharpest[level]--;
      }
    }
    int[] turns = share((count - speeds.length) / 2, sharpest);
    for (int level = 0; level < speeds.length; level++) {
      for (int k = 0; k <= turns[level]; k++) {
        long steps = k == 0 ? 0 : Math.round(sharpest[level] * k / (double) turns[level]);
        Trim.solve(car, speeds[level], steps * quantum, false, INPUT_SHARE).ifPresent(left::add);
      }
      // A car whose rear tyres give way first can also hold a slide beyond their peak.
      double speed = speeds[level];
      int most = (int) ((car.front().d() + car.rear().d()) / car.mass() / speed / quantum);
      IntStream.rangeClosed(1, slides ? most : 0)
          .mapToObj(steps -> Trim.solve(car, speed, steps * quantum, true, INPUT_SHARE))
          .flatMap(found -> found.stream())
          .min(Comparator.comparingDouble(trim -> trim.rearSlip(car)))
          .ifPresent(left::add);
    }
    List<Trim> all = new ArrayList<>(left);
    left.stream().filter(trim -> trim.omega() > 0).map(Trim::mirrored).forEach(all::add);
    all.sort(Comparator.comparingDouble(Trim::vx).thenComparingDouble(Trim::omega));
    return all;
  }

  /** Whether a turn can be entered from one of two thirds its yaw rate. At the limit it cannot. */
  private static boolean canTighten(Car car, double speed, int steps, double quantum) {
    Trim tight = Trim.solve(car, speed, steps * quantum, false, 1).orElseThrow();
    return Trim.solve(car, speed, Math.round(steps / 1.5) * quantum, false, 1)
        .flatMap(wide -> new Transitions(car).inputs(wide, tight))
        .isPresent();
  }

  /** Deals out turns: one to each speed, then each to the speed whose yaw rates are sparsest. */
  private static int[] share(int total, int[] sharpest) {
    int[] turns = new int[sharpest.length];
    for (int dealt = 0; dealt < total; dealt++) {
      int best = -1;
      for (int level = 0; level < turns.length; level++) {
        if (turns[level] < sharpest[level]
            && (best < 0 || sharpest[level] * turns[best] > sharpest[best] * turns[level])) {
          best = level;
        }
      }
      if (best >= 0) {
        turns[best]++;
      }
    }
    return turns;
  }

  private static double[] speeds(Car car, int count) {
    int levels = FEWEST_SPEEDS;
    while (3 * levels <= count
        && (ladder(car, levels, SPEED_SHARE)[levels - 1] < car.maxSpeed()
            || (count - levels) % 2 != 0)) {
      levels++;
    }
    if (3 * levels > count) {
      throw new InputException(
          count
              + " trims cannot link "
              + Text.number(car.minSpeed())
              + " to "
              + Text.number(car.maxSpeed())
              + " m/s in steps that the car can make within 0.1 s",
          "raise grid.trims, lower max_speed, or widen duty");
    }
    double low = 0;
    double high = SPEED_SHARE;
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      if (ladder(car, levels, middle)[levels - 1] < car.maxSpeed()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] speeds = ladder(car, levels, high);
    speeds[levels - 1] = car.maxSpeed();
    return speeds;
  }

  /** Speeds from the least, each a share of the weaker of motor and brakes above the last. */
  private static double[] ladder(Car car, int levels, double share) {
    Car.Motor motor = car.motor();
    double[] speeds = new double[levels];
    speeds[0] = car.minSpeed();
    for (int level = 1; level < levels; level++) {
      double step = 0;
      for (int pass = 0; pass < 3; pass++) {
        double v = speeds[level - 1] + step / 2;
        double force = Math.min(motor.force(v, motor.maxDuty()), -motor.force(v, motor.minDuty()));
        step = Math.max(0, share * Transitions.SECONDS * force / car.mass());
      }
      speeds[level] = speeds[level - 1] + step;
    }
    return speeds;
  }

  private static BitSet reachable(boolean[][] can, int start, boolean forwards) {
    BitSet seen = new BitSet();
    seen.set(start);
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      int at = open.remove();
      for (int other = 0; other < can.length; other++) {
        if (!seen.get(other) && (forwards ? can[at][other] : can[other][at])) {
          seen.set(other);
          open.add(other);
        }
      }
    }
    return seen;
  }
}
