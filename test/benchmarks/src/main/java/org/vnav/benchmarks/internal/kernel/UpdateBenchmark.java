package org.vnav.benchmarks.internal.kernel;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Quoting;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.WorldUpdates;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;

/**
 * How long the kernel of the Willow Garage office takes to follow a pallet that is put down at a
 * random free place and taken away again, as an obstacle and as an edit of the map. The time runs
 * from the change to a kernel that is ready for the swap, in a pipeline as the node has it.
 *
 * <p>The argument is the number of pallets.
 */
public final class UpdateBenchmark {
  private static final Vec2 HALF = new Vec2(0.6, 0.4);

  /** Changes that only warm the code up. */
  private static final int WARM_UP = 4;

  private static final Map<String, String> ROBOTS =
      new TreeMap<>(
          Map.of(
              "holonomic base",
              """
              robot: {radius: 0.25, max_acceleration: 0.8, max_speed: 1.0, top_speed: 1.0}
              tracking: {command: velocity, rate: 50, latency: 0.05, lag: 0.15, command_error: 0.03,
                         position_error: 0.075, heading_error: 0.02, velocity_error: 0.035}
              """,
              "differential drive",
              """
              robot: {model: differential_drive, max_speed: 1, max_reverse_speed: 0.3,
                      footprint: [[0.254, 0.215], [-0.254, 0.215], [-0.254, -0.215], [0.254, -0.215]],
                      max_acceleration: 1, max_turn_rate: 1.5, max_turn_acceleration: 3}
              tracking: {command: velocity, rate: 50, latency: 0.04, lag: 0.05, command_error: 0.02,
                         turn_error: 0.03, position_error: 0.03, heading_error: 0.02,
                         velocity_error: 0.02}
              """));

  private UpdateBenchmark() {}

  public static void main(String[] args) throws IOException {
    int pallets = args.length > 0 ? Integer.parseInt(args[0]) : 40;
    Bench.row("| Robot | Whole solve, s | Change | First, ms | Median, ms | Worst, ms |");
    Bench.row("|---|--:|---|--:|--:|--:|");
    for (Map.Entry<String, String> robot : ROBOTS.entrySet()) {
      measure(robot.getKey(), willow(robot.getValue()), pallets);
    }
  }

  private static World willow(String robot) throws IOException {
    Path file = Files.createTempFile("willow", ".yaml");
    try {
      String map = Quoting.yaml(Bench.shared("data/maps/willow/willow.yaml").toString());
      return WorldFile.read(Files.writeString(file, "map: " + map + "\n" + robot)).world();
    } finally {
      Files.delete(file);
    }
  }

  private static void measure(String robot, World world, int pallets) {
    // The work is run here, so that its time is this thread's.
    Planning oneThread = new OneThread();
    Setup setup = Setup.of(world).inNode(oneThread);
    Pipeline[] made = new Pipeline[1];
    double whole = cpuOfAll(() -> made[0] = Methods.choose(setup, null).pipeline(setup));
    OccupancyMap map = world.map().orElseThrow();
    SplittableRandom random = new SplittableRandom(1);
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int k = 0; k < WARM_UP + pallets; k++) {
      Box pallet = freePlace(map, random);
      Map<String, Input> changes = new LinkedHashMap<>();
      changes.put("a pallet is put down", lasting(List.of(Obstacle.fixed("pallet", pallet))));
      changes.put("it is taken away", lasting(List.of()));
      changes.put("a new map has one", new Input.NewMap(0, with(map, pallet)));
      changes.put("the next map has none", new Input.NewMap(0, map));
      changes.forEach(
          (name, change) ->
              times
                  .computeIfAbsent(name, unused -> new ArrayList<>())
                  .add(follow(made[0], change)));
    }
    times.forEach(
        (name, all) -> {
          List<Double> warm = all.stream().skip(WARM_UP).sorted().toList();
          Bench.row(
              "| %s | %.1f | %s | %.0f | %.0f | %.0f |",
              robot, whole, name, all.get(0), warm.get(warm.size() / 2), warm.get(warm.size() - 1));
        });
  }

  private static Input lasting(List<Obstacle> obstacles) {
    return new Input.StillObstacles(0, Input.StillObstacles.LASTING, obstacles);
  }

  /** Milliseconds of CPU time. */
  private static double follow(Pipeline pipeline, Input change) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long started = clock.getCurrentThreadCpuTime();
    pipeline.accept(change);
    pipeline.accept(new Input.Blind(0, Status.NO_ODOMETRY));
    pipeline.platform().updates().flatMap(WorldUpdates::takeWork).orElseThrow().run();
    pipeline.accept(new Input.KernelReady(0));
    return (clock.getCurrentThreadCpuTime() - started) / 1e6;
  }

  private static double cpuOfAll(Runnable work) {
    Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    work.run();
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().minus(before).toMillis()
        / 1e3;
  }

  private static Box freePlace(OccupancyMap map, SplittableRandom random) {
    while (true) {
      Box all = map.extent();
      Vec2 at = new Vec2(random.nextDouble(all.width()), random.nextDouble(all.height()));
      Box pallet = new Box(at.minus(HALF), at.plus(HALF));
      if (cells(map, pallet).noneMatch(cell -> map.blocked(cell % map.width(), cell / map.width()))
          && all.grown(-2).overlaps(pallet)) {
        return pallet;
      }
    }
  }

  private static IntStream cells(OccupancyMap map, Box box) {
    double cell = map.resolution();
    return IntStream.rangeClosed((int) (box.min().y() / cell), (int) (box.max().y() / cell))
        .flatMap(
            row ->
                IntStream.rangeClosed((int) (box.min().x() / cell), (int) (box.max().x() / cell))
                    .map(column -> row * map.width() + column));
  }

  private static OccupancyMap with(OccupancyMap map, Box pallet) {
    BitSet blocked = new BitSet();
    for (int at = 0; at < map.width() * map.height(); at++) {
      blocked.set(at, map.blocked(at % map.width(), at / map.width()));
    }
    cells(map, pallet).forEach(blocked::set);
    return new OccupancyMap(map.width(), map.height(), map.resolution(), map.origin(), blocked);
  }

  /** As a node's on two cores, of which one is left for the control loop. */
  private static final class OneThread implements Planning {
    @Override
    public double lead() {
      return NODE_LEAD;
    }

    @Override
    public void start(Runnable search) {}

    @Override
    public boolean isLate(Future<?> search, long step) {
      return false;
    }

    @Override
    public int threads() {
      return 1;
    }
  }
}
