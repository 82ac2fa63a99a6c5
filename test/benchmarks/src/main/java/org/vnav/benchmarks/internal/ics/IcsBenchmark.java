package org.vnav.benchmarks.internal.ics;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Slice;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Slices;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Vehicle;

/**
 * Table I of the paper: a car among one fixed disc and then moving ones, in 1,000 random states.
 * Times are of this thread's processor.
 */
public final class IcsBenchmark {
  private static final double[] PAPER_MILLIS = {1.6, 3.4, 7.0, 10.7, 13.2};
  private static final int[] OBJECTS = {1, 2, 3, 4, 5, 10, 20, 50, 100};
  private static final int SCENES = 10;
  private static final int STATES = 1000;
  private static final int SIDE = 512;
  private static final CarLike CAR = new CarLike(0.7, 1.2, 3, 2, 0.6, 1);

  /** One arrangement of objects, with its share of the states. */
  private record Case(Checker checker, List<State> states, double side) {}

  private static long sink;

  private IcsBenchmark() {}

  public static void main(String[] args) {
    for (int round = 0; round < 2; round++) {
      var unused = row(5);
    }
    System.out.println(
        "| Objects | Paper, ms | State, µs | Inevitable state, µs | Inevitable | 512 × 512 slice, ms |");
    System.out.println("|---|---|---|---|---|---|");
    for (int objects : OBJECTS) {
      System.out.println(row(objects));
    }
    System.exit(sink > 0 ? 0 : 1);
  }

  private static String row(int objects) {
    List<Case> all = new ArrayList<>();
    List<Case> doomed = new ArrayList<>();
    for (int scene = 0; scene < SCENES; scene++) {
      Case c = scene(objects, new SplittableRandom(scene));
      all.add(c);
      // The dearest states: not in collision yet, and every manoeuvre has to be tried.
      List<State> lost =
          c.states.stream()
              .filter(s -> c.checker.clearance(0, knot(s)) > 0 && c.checker.witness(0, s).isEmpty())
              .toList();
      doomed.add(new Case(c.checker, lost, c.side));
    }
    int lost = doomed.stream().mapToInt(c -> c.states.size()).sum();
    return String.format(
        Locale.ROOT,
        "| %d | %s | %.1f | %.1f | %.1f%% | %.2f |",
        objects,
        objects <= PAPER_MILLIS.length ? Double.toString(PAPER_MILLIS[objects - 1]) : "",
        seconds(() -> check(all)) * 1e6 / STATES,
        seconds(() -> check(doomed)) * 1e6 / lost,
        100.0 * lost / STATES,
        seconds(() -> cut(all)) * 1e3 / SCENES);
  }

  /** The square grows beyond five objects, so that they stay as dense. */
  private static Case scene(int objects, SplittableRandom random) {
    double side = 20 * Math.sqrt(Math.max(1, objects / 5.0));
    List<State> states = new ArrayList<>();
    for (int k = 0; k < STATES / SCENES; k++) {
      State state = new State(1);
      state.heading = random.nextDouble(2 * Math.PI);
      state.extra[0] = random.nextDouble(-CAR.maxSteering(), CAR.maxSteering());
      Vec2 velocity = along(state.heading, random.nextDouble(CAR.maxSpeed()));
      states.add(
          state.set(random.nextDouble(side), random.nextDouble(side), velocity.x(), velocity.y()));
    }
    List<Prediction> movers = new ArrayList<>();
    for (int k = 0; k < objects; k++) {
      Disc disc = new Disc(new Vec2(random.nextDouble(side), random.nextDouble(side)), 1);
      Vec2 velocity = along(random.nextDouble(2 * Math.PI), k == 0 ? 0 : random.nextDouble(0.5, 2));
      movers.add(Prediction.exact("object" + k, disc, velocity, 0));
    }
    Checker checker = new Checker(Vehicle.of(CAR), new Surroundings(CAR.radius(), null, List.of()));
    return new Case(checker.see(movers), states, side);
  }

  private static Vec2 along(double angle, double length) {
    return new Vec2(length * Math.cos(angle), length * Math.sin(angle));
  }

  private static void check(List<Case> cases) {
    for (Case c : cases) {
      for (State state : c.states) {
        sink += c.checker.witness(0, state).isPresent() ? 1 : 0;
      }
    }
  }

  private static void cut(List<Case> cases) {
    for (Case c : cases) {
      Slice slice = Slices.cut(c.checker, 0, c.states.get(0), Vec2.ZERO, c.side / SIDE, SIDE, SIDE);
      sink += slice.good().length();
    }
  }

  /** The mean over 0.3 s of repeats, after one that is not counted. */
  private static double seconds(Runnable work) {
    work.run();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int repeats = 1; ; repeats++) {
      work.run();
      long spent = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
      if (spent > 300_000_000) {
        return spent / 1e9 / repeats;
      }
    }
  }

  private static Knot knot(State state) {
    Knot knot = new Knot();
    knot.set(state);
    return knot;
  }
}
