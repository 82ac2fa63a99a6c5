package org.vnav.benchmarks.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.benchmarks.internal.reference.ReferenceSolver;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;

/** Times {@code vnav compute} as a whole process, beside the per-state reference solver. */
public final class ComputeBenchmark {
  private static final int RUNS = 5;

  /** Instants at which the reference solver checks an arc. */
  private static final int SAMPLES = 8;

  private ComputeBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {

    List<Path> worlds = new ArrayList<>();
    Stream.of("room", "hall", "door").forEach(name -> worlds.add(Bench.reference(name)));
    Bench.SCENARIOS.forEach(name -> worlds.add(Bench.ROOT.resolve("worlds/" + name + ".yaml")));
    if (Files.exists(Bench.ROOT.resolve("../shared/data/maps/warehouse"))) {
      worlds.add(Bench.reference("warehouse"));
    } else {
      System.err.println("warehouse is left out: worlds/reference/README.md says where its map is");
    }
    worlds.add(Bench.reference("site"));

    double reference = referenceRate();
    Bench.row(
        "The reference solver takes %.2f million states a second on room.%n", reference / 1e6);
    Bench.row(
        "| World | Million states | Seconds | Peak MB | File MB | Million states/s | Times the reference |");
    Bench.row("|---|--:|--:|--:|--:|--:|--:|");
    for (Path world : worlds) {
      print(Computation.of(world, RUNS), reference);
    }
  }

  /** States a second of the reference solver. */
  static double referenceRate() {
    World room = WorldFile.read(Bench.reference("room")).world();
    Lattice lattice = new Solver(room).lattice();
    return lattice.states() / Bench.seconds(() -> ReferenceSolver.upper(room, lattice, SAMPLES));
  }

  private static void print(Computation run, double reference) {
    double states = run.result().get("states").getAsDouble();
    double rate = states / run.seconds();
    Bench.row(
        "| %s | %,.1f | %.2f | %.0f | %.2f | %,.0f | %,.0f |",
        run.name(),
        states / 1e6,
        run.seconds(),
        run.peakMegabytes(),
        run.result().get("bytes").getAsDouble() / 1e6,
        rate / 1e6,
        rate / reference);
  }
}
