package org.vnav.benchmarks.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;

/**
 * Ragged walls, rules on sight, long routes and a report: whole processes on real maps, beside the
 * reference solver. The argument is the number of runs, of which the median is given.
 */
public final class RealMapsBenchmark {
  private static final String OFFICE = "data/maps/willow/willow.yaml";
  private static final String DEPOT = "data/maps/depot/depot.yaml";

  private static final String HEAVY =
      """
      robot: {radius: 0.25, max_acceleration: 0.5, max_speed: 2}
      lattice: {step: 0.25}
      """;

  private static final String CART =
      """
      robot: {radius: 0.25, max_acceleration: 1, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - name: eye
          disc: {center: [20, 17.5], radius: 0.35}
          motion: {waypoints: [[0, 0, 0], [10, 10, 0], [20, 0, 0]], loop: true}
      """;

  private static final String GUARD =
      """
      robot: {radius: 0.25, max_acceleration: 1, max_speed: 1}
      obstacles:
        - name: eye
          disc: {center: [10, 2.5], radius: 0.25}
          motion: {waypoints: [[0, 0, 0], [10, 0, 10], [20, 0, 0]], loop: true}
      mission: {start: {position: [3, 7.5]}, goals: [[24, 9]]}
      """;

  /** A TurtleBot 3's data sheet. */
  private static final String SLOW_AND_BRISK =
      """
      robot: {radius: 0.105, max_acceleration: 2.5, max_speed: 0.22}
      mission: {start: {position: [3, 6]}, goals: [[46, 17.5]]}
      """;

  private final Path scratch = Files.createTempDirectory("vnav-bench");
  private final int runs;
  private final double reference = ComputeBenchmark.referenceRate();

  private RealMapsBenchmark(int runs) throws IOException {
    this.runs = runs;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    RealMapsBenchmark bench =
        new RealMapsBenchmark(args.length > 0 ? Integer.parseInt(args[0]) : 5);
    bench.kernels();
    bench.missions();
    RouteBenchmark.site(bench.runs);
    try (Stream<Path> files = Files.list(bench.scratch)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(bench.scratch);
  }

  private void kernels() throws IOException, InterruptedException {
    Bench.row(
        "The reference solver takes %.2f million states a second on room.%n", reference / 1e6);
    Bench.row(
        "| World | Million states | Seconds | CPU seconds | Peak MB | File MB | Times the reference"
            + " | Times the world without the rule, and in CPU |");
    Bench.row("|---|--:|--:|--:|--:|--:|--:|--:|");
    print(Computation.of(world("office_heavy_robot", OFFICE, HEAVY), runs), "");
    withAndWithoutSight("office_cart", OFFICE, CART, "range: 10, unless_slower_than: 0.3");
    withAndWithoutSight("depot_guard", DEPOT, GUARD, "range: 15, unless_slower_than: 0.1");
  }

  private void withAndWithoutSight(String name, String map, String text, String rule)
      throws IOException, InterruptedException {
    Computation plain = Computation.of(world(name, map, text), runs);
    print(plain, "");
    String hidden = text + "rules: [stay_hidden: {observer: eye, " + rule + "}]\n";
    Computation watched = Computation.of(world(name + "_watching", map, hidden), runs);
    print(watched, watched.against(plain));
  }

  private void print(Computation run, String ratios) {
    double states = run.result().get("states").getAsDouble();
    Bench.row(
        "| %s | %,.0f | %.1f | %.1f | %.0f | %.1f | %,.0f | %s |",
        run.name(),
        states / 1e6,
        run.seconds(),
        run.cpuSeconds(),
        run.peakMegabytes(),
        run.result().get("bytes").getAsDouble() / 1e6,
        states / run.seconds() / reference,
        ratios);
  }

  private void missions() throws IOException, InterruptedException {
    Bench.row("%n| `vnav run` | Seconds | CPU seconds | Peak MB | Remark |");
    Bench.row("|---|--:|--:|--:|---|");
    Path slow = world("office_slow_robot", OFFICE, SLOW_AND_BRISK);
    World world = WorldFile.read(slow).world();
    Lattice lattice = new Solver(world).lattice();
    double share = lattice.velocity(lattice.levels()) / world.doubleIntegrator().maxSpeed();
    printRun(
        Computation.of("office_slow_robot", runs, List.of("run", slow.toString())),
        "the lattice has " + Math.round(100 * share) + "% of its speed");
    String field = Bench.ROOT.resolve("worlds/asteroids.yaml").toString();
    Computation bare = Computation.of("asteroids", runs, List.of("run", field));
    printRun(bare, "");
    String page = scratch.resolve("run.html").toString();
    Computation reported =
        Computation.of("asteroids --report", runs, List.of("run", field, "--report", page));
    printRun(reported, "times the run, and in CPU: " + reported.against(bare));
    Bench.row("");
  }

  private static void printRun(Computation run, String remark) {
    Bench.row(
        "| %s | %.1f | %.1f | %.0f | %s |",
        run.name(), run.seconds(), run.cpuSeconds(), run.peakMegabytes(), remark);
  }

  private Path world(String name, String map, String text) throws IOException {
    String quoted = "'" + Bench.shared(map).toString().replace("'", "''") + "'";
    return Files.writeString(scratch.resolve(name + ".yaml"), "map: " + quoted + "\n" + text);
  }
}
