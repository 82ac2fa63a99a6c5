package org.vnav.benchmarks.internal.lidar;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.HdrHistogram.Histogram;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.World;
import org.vnav.ics.internal.traffic.MoverCourse;
import org.vnav.ics.internal.traffic.Traffic;

/**
 * Thread CPU time of a decision with all guards, 720 beams and 30 tracks, in a hall with the
 * revolving door. Routes are searched on another thread, as in a node. The first run warms up.
 */
public final class AllGuardsBenchmark {
  private static final int TRACKS = 30;
  private static final double SECONDS = 60;

  private AllGuardsBenchmark() {}

  public static void main(String[] args) {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 3;
    World site = Bench.world("all_guards");
    Bench.row(
        "| Base | Mode | Goals | Median, ms | 99%%, ms | 99.9%%, ms |%n|---|---|---|---|---|---|");
    for (Sites.Base base : Sites.Base.values()) {
      World.Builder builder = base.fit(site.toBuilder());
      Setup solved = AllGuardsSoak.solved(builder.extension(crowd(site.bounds())).build(), 0);
      for (String mode : List.of("navigate", "filter")) {
        Histogram nanos = new Histogram(3);
        long goals = 0;
        for (int run = 0; run <= runs; run++) {
          Setup setup = solved.withSeed(run).withSettings(Map.of("mode", mode));
          long reached = time(setup, run == 0 ? new Histogram(3) : nanos);
          goals += run == 0 ? 0 : reached;
        }
        Bench.row(
            "| %s | %s | %d | %.2f | %.2f | %.1f |",
            base.name().toLowerCase(Locale.ROOT),
            mode,
            goals,
            nanos.getValueAtPercentile(50) / 1e6,
            nanos.getValueAtPercentile(99) / 1e6,
            nanos.getValueAtPercentile(99.9) / 1e6);
      }
    }
  }

  /**
   * People who stroll in small circles beside the robot's way, so that all are tracked throughout.
   */
  private static Traffic crowd(Box hall) {
    SplittableRandom random = new SplittableRandom(1);
    List<MoverCourse> walks = new ArrayList<>();
    for (int k = 0; k < TRACKS; k++) {
      double in = 0.8 + 2.5 * k / TRACKS;
      double x = k % 4 < 2 ? hall.min().x() + in : hall.max().x() - in;
      double y = k % 2 == 0 ? hall.min().y() + 1.5 : hall.max().y() - 2.5;
      double speed = random.nextDouble(0.2, 0.5);
      walks.add(
          new MoverCourse(
              "person" + k,
              new Disc(new Vec2(x, y), 0.25),
              new Vec2(speed, 0),
              speed / 0.5,
              0,
              Double.POSITIVE_INFINITY));
    }
    return Sites.traffic(walks, 0.03);
  }

  /** Records all that the pipeline does for each measurement, and returns the goals reached. */
  private static long time(Setup setup, Histogram nanos) {
    Method method = Methods.choose(setup, null);
    Planning aside =
        Planning.background(
            search -> CompletableFuture.runAsync(search, work -> new Thread(work).start()).join(),
            late -> {});
    Simulation run =
        Simulation.of(Methods.environment(method, setup), method.pipeline(setup.inNode(aside)));
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long[] began = new long[1];
    run.tap(
        input -> began[0] = input instanceof Input.Odometry ? threads.getCurrentThreadCpuTime() : 0,
        decision -> nanos.recordValue(threads.getCurrentThreadCpuTime() - began[0]));
    return Simulator.run(run, SECONDS).verdict().goalsReached();
  }
}
