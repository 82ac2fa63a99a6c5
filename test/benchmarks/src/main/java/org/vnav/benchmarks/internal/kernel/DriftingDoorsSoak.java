package org.vnav.benchmarks.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.PrimitiveMethod;

/**
 * Robots with {@code phase=observed} among three gates that nobody synchronised, and that each miss
 * their measured period by up to 0.3%. In every third run the last gate also sticks for a while as
 * it is open. The judge sees the true gates. The arguments are the first seed and the number of
 * runs.
 */
public final class DriftingDoorsSoak {
  private static final double[] PERIODS = {12.3, 17.9, 21};
  private static final double SECONDS = 120;
  private static final double MOST_DRIFT = 0.003;
  private static final double STUCK = 4;

  /** A gate on a clock of its own, which stands still for {@code stuck} seconds from a time. */
  private record Drifting(Obstacle gate, double ahead, double rate, double sticksAt, double stuck)
      implements Mover {
    @Override
    public String name() {
      return gate.name();
    }

    @Override
    public Shape shape() {
      return gate.shape();
    }

    @Override
    public Pose poseAt(double time) {
      double lost = Math.max(0, Math.min(stuck, time - sticksAt));
      return gate.motion().poseAt(ahead + rate * (time - lost));
    }

    @Override
    public double speedBound(double from, double to) {
      return 1;
    }
  }

  private DriftingDoorsSoak() {}

  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 0;
    int runs = args.length > 1 ? Integer.parseInt(args[1]) : 12;
    Bench.row(
        "| Robot | Driven by | Runs | Violations | Goals | Longest ERROR, s | The same with a stuck gate |");
    Bench.row("|---|---|--:|--:|--:|--:|--:|");
    Tracking wheels =
        new Tracking(
            50, 0, 0, 0.03, 0.02, 0.04, 0.1, Tracking.Commanded.VELOCITY, 0.05, 0.02, 0.02, 0.03);
    for (World world :
        List.of(
            corridor(
                new DoubleIntegrator(0.2, 1.6, 1.7, 0),
                new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.1)),
            corridor(WheeledRobot.disc(0.2, 1, 0.3, 1, 1.5, 3), wheels))) {
      for (String driver : List.of("policy=fastest", "commander=goals")) {
        soak(world, driver, first, runs);
      }
    }
  }

  private static World corridor(Robot robot, Tracking bounds) {
    World.Builder world = World.builder(Box.of(0, 0, 22, 3), robot).step(0.5).tracking(bounds);
    for (int k = 0; k < PERIODS.length; k++) {
      List<Motion.Waypoint> path =
          List.of(
              new Motion.Waypoint(0, Vec2.ZERO),
              new Motion.Waypoint(PERIODS[k] / 2, new Vec2(0, -2.8)),
              new Motion.Waypoint(PERIODS[k], Vec2.ZERO));
      Box block = Box.of(3.8 + 7 * k, 2.9, 4.2 + 7 * k, 5.9);
      world.obstacle(new Obstacle("gate" + k, block, new Motion.Waypoints(path, true)));
    }
    Vec2 start = new Vec2(1, 1.5);
    List<Vec2> goals = List.of(new Vec2(21, 1.5), start);
    return world
        .mission(new Mission(start, Vec2.ZERO, 0, goals, 0.4, true, Policy.FASTEST))
        .build();
  }

  private static void soak(World world, String driver, int first, int runs) {
    String[] setting = driver.split("=", -1);
    long violations = 0;
    long goals = 0;
    double[] lapses = new double[2];
    for (int seed = first; seed < first + runs; seed++) {
      boolean sticks = seed % 3 == 2;
      Setup setup =
          Setup.of(world).withSetting("phase", "observed").withSetting(setting[0], setting[1]);
      Outcome outcome = run(setup, new SplittableRandom(seed), sticks);
      violations += outcome.verdict().violations();
      goals += outcome.verdict().goalsReached();
      double lapsed = outcome.lapses().values().stream().mapToDouble(seconds -> seconds).sum();
      lapses[sticks ? 1 : 0] = Math.max(lapses[sticks ? 1 : 0], lapsed);
    }
    Bench.row(
        "| %s | %s | %d | %d | %d | %.1f | %.1f |",
        world.robot().model(), driver, runs, violations, goals, lapses[0], lapses[1]);
  }

  private static Outcome run(Setup setup, SplittableRandom random, boolean sticks) {
    List<Drifting> gates = new ArrayList<>();
    for (Obstacle gate : setup.world().movers()) {
      double period = gate.motion().repeatsAfter();
      double ahead = random.nextDouble(period);
      double rate = 1 + random.nextDouble(-MOST_DRIFT, MOST_DRIFT);
      boolean last = gates.size() == PERIODS.length - 1;
      gates.add(
          new Drifting(gate, ahead, rate, (3 * period - ahead) / rate, sticks && last ? STUCK : 0));
    }
    Environment.Source sightings =
        (time, measured, out) ->
            gates.forEach(
                gate ->
                    out.accept(
                        new Input.MoverCenter(
                            time, gate.name(), gate.poseAt(time).apply(gate.shape().center()))));
    Method method =
        setup.world().robot() instanceof WheeledRobot ? new PrimitiveMethod() : new KernelMethod();
    Environment environment =
        method
            .environment(setup)
            .withScene(Scene.of(setup.world()).withStandIns(gates))
            .withSources(List.of(sightings));
    return Simulator.run(Simulation.of(environment, method.pipeline(setup)), SECONDS);
  }
}
