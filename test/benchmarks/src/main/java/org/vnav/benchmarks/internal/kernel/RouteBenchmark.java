package org.vnav.benchmarks.internal.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.pilot.MissionPlanner;
import org.vnav.core.internal.pilot.Route;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.Mission;
import org.vnav.formats.WorldFile;

/**
 * The time to find a route to a new goal and to rest there: through the door, and across the site.
 */
public final class RouteBenchmark {
  private static final int GOALS = 40;

  private RouteBenchmark() {}

  public static void main(String[] args) {
    TiledKernel door = solve("door");
    SplittableRandom random = new SplittableRandom(1);
    double[] seconds = new double[GOALS];
    for (int k = 0; k < GOALS; k++) {
      Vec2 from = new Vec2(random.nextDouble(0.5, 3.5), random.nextDouble(0.5, 6.5));
      Vec2 goal = new Vec2(random.nextDouble(8.5, 11.5), random.nextDouble(0.5, 6.5));
      LatticeState start = door.lattice().nearest(random.nextDouble(16), from, Vec2.ZERO);
      // One thread, as in a node on two cores.
      seconds[k] =
          Bench.seconds(
              () -> new MissionPlanner(door, Mission.of(from, goal), 1).plan(start, 0, null));
    }
    double first = seconds[0];
    Arrays.sort(seconds);
    Bench.row(
        "door, %d goals on one thread: first %.2f s, median %.2f s, longest %.2f s",
        GOALS, first, seconds[GOALS / 2], seconds[GOALS - 1]);

    site(3);
  }

  /** Times the first stretch that a node would take across the site, and the whole route. */
  static void site(int runs) {
    TiledKernel site = solve("site");
    Lattice lattice = site.lattice();
    Mission mission = site.world().mission().orElseThrow();
    LatticeState start = lattice.nearest(0, mission.position(), Vec2.ZERO);
    int wait = (int) Math.ceil(Planning.NODE_LEAD / lattice.step());
    long started = System.nanoTime();
    Route stretch =
        new MissionPlanner(site, mission, 1).firstStretch(start, 0, 1, wait).orElseThrow().route();
    Bench.row(
        "site: a first stretch of %.1f s in %.3f s, the first time that its code runs",
        stretch.length() * lattice.step(), (System.nanoTime() - started) / 1e9);
    int threads = Workers.defaultThreads();
    Function<LatticeState, Route> from =
        state -> new MissionPlanner(site, mission, threads).plan(state, 0, null).route();
    int[] steps = {0};
    double seconds =
        Bench.median(runs, () -> Bench.seconds(() -> steps[0] = from.apply(start).length()));
    int afterStretch = stretch.length() + from.apply(stretch.state(stretch.length())).length();
    Bench.row(
        "site: the least-time route of %.1f s in %.1f s; by way of the stretch it takes %.1f s",
        steps[0] * lattice.step(), seconds, afterStretch * lattice.step());
  }

  private static TiledKernel solve(String name) {
    return TiledKernel.of(Solver.solve(WorldFile.read(Bench.reference(name)).world()));
  }
}
