package org.vnav.benchmarks.internal.ics;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ics.internal.IcsMethod;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.traffic.Accuracy;
import org.vnav.ics.internal.traffic.MoverCourse;
import org.vnav.ics.internal.traffic.Traffic;

/**
 * Random cars with footprints, on random actuators, in random rooms that people cross. Arguments:
 * the runs of each kind (200) and the first seed (1000). It exits with 1 if a moving car touches
 * anything.
 */
public final class IcsCarsSoak {
  private static final double HOSTILE_SECONDS = 30;

  private IcsCarsSoak() {}

  public static void main(String[] args) {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    long first = args.length > 1 ? Long.parseLong(args[1]) : 1000;
    System.out.println(
        "| Car | Runs | Touched while moving | With an ERROR | Arrived | Mean time, s |");
    System.out.println("|---|---|---|---|---|---|");
    soak("Mission, ideal base", runs, first, setup -> prepare(ideal(setup)));
    int faults = soak("Mission", runs, first, IcsCarsSoak::prepare);
    faults += soak("Hostile driver", runs, first, setup -> prepare(hostile(setup)));
    soak(
        "Hostile driver, bounds not stated",
        runs / 4,
        first,
        setup ->
            Simulation.of(
                new IcsMethod().environment(hostile(setup)),
                new IcsMethod().pipeline(hostile(ideal(setup)))));
    System.exit(faults == 0 ? 0 : 1);
  }

  private static Simulation prepare(Setup setup) {
    return new IcsMethod().prepare(setup);
  }

  private static Setup ideal(Setup setup) {
    return setup.withWorld(setup.world().toBuilder().tracking(null).build());
  }

  private static Setup hostile(Setup setup) {
    return setup.withSetting("commander", "hostile");
  }

  private static int soak(String name, int runs, long first, Function<Setup, Simulation> making) {
    boolean mission = name.startsWith("Mission");
    int touched = 0;
    int lapsed = 0;
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (long seed = first; seed < first + runs; seed++) {
      Setup setup =
          Setup.of(world(seed))
              .withSeed(seed)
              .withSetting("errors", seed % 2 == 0 ? "worst" : "random");
      Outcome outcome =
          Simulator.run(
              making.apply(setup),
              mission ? OptionalDouble.empty() : OptionalDouble.of(HOSTILE_SECONDS),
              List.of());
      touched +=
          outcome.verdict().safe() || outcome.figures().containsKey("weaker_promise") ? 0 : 1;
      lapsed += outcome.lapses().isEmpty() ? 0 : 1;
      outcome.verdict().goalTimes().stream().limit(1).forEach(times::accept);
      if (!outcome.good() && !name.contains("not stated")) {
        System.err.println(
            name
                + ", seed "
                + seed
                + ": "
                + outcome.verdict().first().map(Violation::describe).orElse("no contact")
                + outcome.failures()
                + outcome.lapses());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %s | %s |%n",
        name,
        runs,
        touched,
        lapsed,
        mission ? times.getCount() : "",
        mission ? Text.number(times.getAverage(), 3) : "");
    return touched;
  }

  /**
   * A room of 20 by 12 m with six boxes. Half the cars can reverse, and a third meet two people.
   */
  private static World world(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double wheelbase = random.nextDouble(0.3, 1);
    Polygon outline =
        Polygon.of(
            Box.of(-0.25 * wheelbase, -0.4 * wheelbase, 1.3 * wheelbase, 0.4 * wheelbase)
                .corners());
    double speed = random.nextDouble(1, 3);
    CarLike car =
        new CarLike(
            outline.reachFrom(Vec2.ZERO),
            Optional.of(outline),
            wheelbase,
            speed,
            random.nextBoolean() ? speed / 3 : 0,
            random.nextDouble(1, 3),
            random.nextDouble(0.4, 0.7),
            random.nextDouble(0.8, 3.2));
    Tracking bounds =
        new Tracking(
            random.nextBoolean() ? 50 : 25,
            0,
            0,
            random.nextDouble(0.04),
            random.nextDouble(0.05),
            random.nextDouble(0.02, 0.1),
            0,
            Tracking.Commanded.VELOCITY,
            random.nextDouble(0.05, 0.3),
            0,
            random.nextDouble(0.02),
            0);
    Mission mission =
        new Mission(
            new Vec2(2, random.nextDouble(4, 8)),
            Vec2.ZERO,
            random.nextDouble(-1, 1),
            List.of(new Vec2(18, random.nextDouble(3, 9))),
            0.6,
            false,
            Policy.FASTEST);
    World.Builder world =
        World.builder(Box.of(0, 0, 20, 12), car).tracking(bounds).mission(mission);
    for (int k = 0; k < 6; k++) {
      double x = random.nextDouble(5.5, 14);
      double y = random.nextDouble(11);
      world.obstacle(
          Obstacle.fixed(
              "box" + k,
              Box.of(x, y, x + random.nextDouble(0.1, 1.5), y + random.nextDouble(0.1, 1.5))));
    }
    if (seed % 3 == 0) {
      List<MoverCourse> people = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        Disc person = new Disc(new Vec2(random.nextDouble(6, 16), k == 0 ? 0 : 12), 0.25);
        Vec2 velocity =
            new Vec2(random.nextDouble(-0.5, 0.5), (k == 0 ? 1 : -1) * random.nextDouble(0.6, 1.3));
        people.add(new MoverCourse("person" + k, person, velocity, 0, 0, 25));
      }
      world.extension(
          new Traffic(
              Grade.AT_REST,
              true,
              new Accuracy(0.05, 0.2, 2.5),
              0.3,
              0,
              1,
              people,
              List.of(),
              null));
    }
    return world.build();
  }
}
