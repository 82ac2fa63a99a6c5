package org.vnav.benchmarks.internal.planning;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.agent.DubinsCar;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * The car beside OMPL's control planners, on the same worlds with the same controls, step and goal.
 * It builds a small program against libompl-dev. Times are CPU milliseconds, set-up included.
 * Arguments: the worlds, by default three.
 */
public final class OmplBenchmark {
  private static final int SEEDS = 20;

  /** CPU seconds after which one of OMPL's runs counts as unsolved, with that time. */
  private static final String LIMIT = "0.3";

  private OmplBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path program = build();
    ViabilityModel model =
        ViabilityModel.learn(
            List.of(AgentSpace.of(Bench.world("car_complex"))), ViabilityModel.Training.USUAL);
    Bench.row("%-14s %-16s %7s %10s %10s", "world", "planner", "solved", "median ms", "mean ms");
    for (String name :
        args.length > 0 ? List.of(args) : List.of("car_complex", "car_rooms", "car_showroom")) {
      World world = Bench.world(name);
      for (Planner.Algorithm algorithm :
          List.of(Planner.Algorithm.BLOSSOM, Planner.Algorithm.BLOSSOM_VF)) {
        ours(name, world, algorithm, model);
      }
      theirs(name, world, program);
    }
  }

  private static void ours(
      String name, World world, Planner.Algorithm algorithm, ViabilityModel model) {
    List<Double> times = new ArrayList<>();
    int solved = 0;
    // Negative seeds warm the code up.
    for (int seed = -3 * SEEDS; seed < SEEDS; seed++) {
      double started = Lab.millis();
      AgentSpace space = AgentSpace.of(world);
      Search search =
          Search.run(
              space,
              Options.of(algorithm, model.filter(space), seed).endingViable(false).adapting(false),
              world.mission().orElseThrow());
      if (seed >= 0) {
        times.add(Lab.millis() - started);
        solved += Lab.solved(space, search) ? 1 : 0;
      }
    }
    print(name, "vnav " + Options.word(algorithm), solved, times);
  }

  private static void theirs(String name, World world, Path program)
      throws IOException, InterruptedException {
    Path problem = program.resolveSibling(name + ".txt");
    Files.writeString(problem, describe(world));
    for (String planner : List.of("RRT", "KPIECE1", "EST", "PDST", "SST", "SyclopRRT")) {
      Process process =
          new ProcessBuilder(program.toString(), planner, Integer.toString(SEEDS), LIMIT)
              .redirectInput(problem.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      List<Double> times = new ArrayList<>();
      int solved = 0;
      try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
        for (String line : lines.lines().toList()) {
          solved += line.startsWith("1") ? 1 : 0;
          times.add(Double.parseDouble(line.substring(2)));
        }
      }
      if (process.waitFor() != 0) {
        throw new IOException("OMPL's " + planner + " failed");
      }
      print(name, "OMPL " + planner, solved, times);
    }
  }

  private static void print(String world, String planner, int solved, List<Double> times) {
    double[] sorted = times.stream().mapToDouble(time -> time).sorted().toArray();
    Bench.row(
        "%-14s %-16s %4d/%d %10.1f %10.1f",
        world,
        planner,
        solved,
        SEEDS,
        (sorted[SEEDS / 2 - 1] + sorted[SEEDS / 2]) / 2,
        Arrays.stream(sorted).sum() / SEEDS);
  }

  /** The problem as numbers, in the order in which the program reads them. */
  private static String describe(World world) {
    DubinsCar car = (DubinsCar) world.robot();
    Mission mission = world.mission().orElseThrow();
    Box bounds = world.bounds();
    Vec2 goal = mission.goals().get(0);
    List<Double> numbers = new ArrayList<>();
    Collections.addAll(numbers, car.radius(), car.speed(), 1 / car.turningRadius(), car.step());
    Collections.addAll(
        numbers, bounds.min().x(), bounds.min().y(), bounds.max().x(), bounds.max().y());
    Collections.addAll(numbers, mission.position().x(), mission.position().y(), mission.heading());
    Collections.addAll(numbers, goal.x(), goal.y(), mission.tolerance());
    for (Obstacle obstacle : world.obstacles()) {
      double radius = obstacle.shape() instanceof Disc disc ? disc.radius() : 0;
      List<Vec2> ring =
          radius > 0 ? List.of(obstacle.shape().center()) : Sketch.outline(obstacle.shape());
      for (int k = 0; k < ring.size(); k++) {
        Vec2 next = ring.get((k + 1) % ring.size());
        Collections.addAll(numbers, ring.get(k).x(), ring.get(k).y(), next.x(), next.y(), radius);
      }
    }
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private static Path build() throws IOException, InterruptedException {
    Path source = Bench.ROOT.resolve("test/benchmarks/src/main/cpp/ompl_car.cpp");
    Path program =
        Files.createDirectories(Bench.ROOT.resolve("test/benchmarks/target/ompl"))
            .resolve("ompl_car");
    if (Files.exists(program)
        && Files.getLastModifiedTime(program).compareTo(Files.getLastModifiedTime(source)) > 0) {
      return program;
    }
    String script =
        "g++ -std=c++17 -O2 \"$0\" -o \"$1\" -I/usr/include/eigen3 $(printf -- '-I%s ' /usr/include/ompl-*) -lompl";
    if (new ProcessBuilder("sh", "-c", script, source.toString(), program.toString())
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      System.err.println(
          "this benchmark needs g++ and OMPL: sudo apt install g++ libompl-dev libeigen3-dev");
      System.exit(2);
    }
    return program;
  }
}
