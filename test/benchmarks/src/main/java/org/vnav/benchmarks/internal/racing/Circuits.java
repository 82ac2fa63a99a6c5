package org.vnav.benchmarks.internal.racing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.racing.internal.RaceModel;
import org.vnav.racing.internal.kernel.TrackSolver;
import org.vnav.racing.internal.kernel.TrimKernel;

/** The worlds of these benchmarks, and their clock. */
final class Circuits {

  /** The paper's kernel: its spacing, its headings, grid points only, and both directions. */
  static final String PAPER = "grid: {cell: 0.04, headings: 84, covers: points, one_way: false}";

  private static final int POINTS = 400;

  private Circuits() {}

  private static Path shared(String name) {
    return Bench.shared("data/tracks/" + name);
  }

  /** The ORCA world, with more keys for the robot and more lines. */
  static World orca(String robot, String lines) {
    return read(
        "robot: {model: race_car, parameters: '%s'%s}\ntrack: '%s'\n%s"
            .formatted(shared("orca/model.json"), robot, shared("orca/track.json"), lines));
  }

  /** The bundled 1:10 car on one of the F1TENTH tracks. */
  static World f1tenth(String name) {
    return oneTenth(rows(name), "", "");
  }

  /** The bundled 1:10 car on a centre line, with more keys for the robot and more lines. */
  static World oneTenth(String rows, String robot, String lines) {
    try {
      Path track = Files.writeString(Files.createTempFile("track", ".csv"), rows);
      try {
        return read(
            """
            robot: {model: race_car, parameters: '%s', max_steering: 0.4189, duty: [-0.7, 1],
                    min_speed: 1, max_speed: 7%s}
            track: '%s'
            %s
            """
                .formatted(
                    Bench.ROOT.resolve("worlds/racing/one_tenth.yaml"), robot, track, lines));
      } finally {
        Files.delete(track);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The centre line of Anvil, or of an F1TENTH track. */
  static String rows(String name) {
    try {
      return Files.readString(
          name.equals("anvil")
              ? Bench.ROOT.resolve("worlds/racing/anvil.csv")
              : shared("f1tenth/" + name + "_centerline.csv"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A random track, 1.6 to 2.2 m wide: a circle with harmonics in its radius, driven either way,
   * whose tightest bend has a radius of 1.2 to 2.5 m.
   */
  static String generated(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      double size = random.nextDouble(6, 11);
      double sense = random.nextBoolean() ? 1 : -1;
      double[] heights = random.doubles(6, 0, 0.7).toArray();
      double[] phases = random.doubles(6, 0, 2 * Math.PI).toArray();
      List<Vec2> line = new ArrayList<>();
      for (int k = 0; k < POINTS; k++) {
        double angle = 2 * Math.PI * k / POINTS;
        double radius = 1;
        for (int order = 2; order < 8; order++) {
          radius +=
              heights[order - 2]
                  / order
                  * Math.cos(order * angle + phases[order - 2])
                  / (order < 5 ? 1 : 2);
        }
        line.add(new Vec2(Math.cos(angle), sense * Math.sin(angle)).times(size * radius));
      }
      double tightest = tightestBend(line);
      if (tightest > 1.2 && tightest < 2.5) {
        return rows(line, random.nextDouble(0.8, 1.1));
      }
    }
  }

  private static double tightestBend(List<Vec2> line) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < line.size(); k++) {
      Vec2 in = line.get((k + 1) % line.size()).minus(line.get(k));
      Vec2 out = line.get((k + 2) % line.size()).minus(line.get((k + 1) % line.size()));
      least = Math.min(least, in.length() / Math.abs(Math.atan2(in.cross(out), in.dot(out))));
    }
    return least;
  }

  private static String rows(List<Vec2> line, double halfWidth) {
    return line.stream()
        .map(at -> at.x() + "," + at.y() + "," + halfWidth + "," + halfWidth + "\n")
        .collect(Collectors.joining());
  }

  private static World read(String yaml) {
    try {
      Path file = Files.writeString(Files.createTempFile("race", ".yaml"), yaml);
      try {
        return WorldFile.read(file).world();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Solves on this thread, and prints what that took. */
  static RaceModel solve(String name, World world) {
    double started = cpuSeconds();
    TrimKernel kernel = new TrackSolver(world).solve(1, done -> {}, System.out::println);
    describe(name, kernel, cpuSeconds() - started);
    return RaceModel.viable(world, kernel);
  }

  static void describe(String name, TrimKernel kernel, double seconds) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d x %d x %d x %d = %,d states of %s m, %,d viable, %,d transitions, %.2f CPU s%n",
        name,
        kernel.cells().grid().columns,
        kernel.cells().grid().rows,
        kernel.trims().headings(),
        kernel.trims().count(),
        kernel.states(),
        kernel.cells().size(),
        kernel.viableStates(),
        kernel.trims().transitions(),
        seconds);
  }

  /** Of this thread. */
  static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
