package org.vnav.benchmarks.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vnav.benchmarks.internal.Bench;

/**
 * What unrelated periods and long waits cost {@code vnav compute}, as a whole process, against a
 * world with one mover. The argument is the number of runs, of which the median is given.
 */
public final class GroupsBenchmark {
  /** Seconds, as a stopwatch gives them. The first takes about the mean number of phases. */
  private static final double[] PERIODS = {
    15.1, 12.3, 17.9, 21, 14.1, 19.7, 16.3, 13.7, 22.9, 18.7
  };

  private GroupsBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 5;
    Path scratch = Files.createTempDirectory("vnav-bench");
    List<Path> office =
        Stream.of("one_mover", "three_periods", "long_wait")
            .map(name -> Bench.shared("cases/speed/" + name + ".yaml"))
            .toList();
    List<Path> doors = List.of(doors(scratch, 1), doors(scratch, 3), doors(scratch, 10));
    Bench.row(
        "The reference solver takes %.2f million states a second on room.%n",
        ComputeBenchmark.referenceRate() / 1e6);
    Bench.row("| World | Groups | Seconds | CPU seconds | Ratio | CPU ratio | Peak MB |");
    Bench.row("|---|--:|--:|--:|--:|--:|--:|");
    for (List<Path> worlds : List.of(office, doors)) {
      Computation first = null;
      for (Path world : worlds) {
        Computation own = Computation.of(world, runs);
        first = first == null ? own : first;
        Bench.row(
            "| %s | %d | %.1f | %.1f | %.1f | %.1f | %.0f |",
            own.name(),
            own.result().get("groups").getAsInt(),
            own.seconds(),
            own.cpuSeconds(),
            own.seconds() / first.seconds(),
            own.cpuSeconds() / first.cpuSeconds(),
            own.peakMegabytes());
      }
    }
    for (Path world : doors) {
      Files.delete(world);
    }
    Files.delete(scratch);
  }

  /** A hall of eleven rooms in a row, with revolving doors in the first so many walls. */
  private static Path doors(Path folder, int count) throws IOException {
    StringBuilder text =
        new StringBuilder(
            """
            version: 1
            bounds: {min: [0, 0], max: [88, 7]}
            robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
            lattice: {step: 0.25}
            mission: {start: {position: [2, 3.5]}, goals: [[86, 3.5]]}
            obstacles:
            """);
    for (int k = 0; k < PERIODS.length; k++) {
      double x = 8.0 * (k + 1);
      text.append("  - {box: {min: [" + (x - 0.2) + ", 0], max: [" + (x + 0.2) + ", 1.6]}}\n");
      text.append("  - {box: {min: [" + (x - 0.2) + ", 5.4], max: [" + (x + 0.2) + ", 7]}}\n");
      if (k < count) {
        text.append(
            "  - {name: door"
                + k
                + ", box: {min: ["
                + (x - 1.8)
                + ", 3.45], max: ["
                + (x + 1.8)
                + ", 3.55]},");
        text.append(" motion: {rotate: {center: [" + x + ", 3.5], period: " + PERIODS[k] + "}}}\n");
      }
    }
    return Files.writeString(folder.resolve("doors_" + count + ".yaml"), text);
  }
}
