package org.vnav.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.vnav.core.control.Pilot;
import org.vnav.core.control.Pilots;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.formats.WorldFile;

/**
 * How fast the judge is, on a random walk through each world's kernel: with one sample for each
 * lattice step, and with odometry at 64 Hz. Arguments are world files; the default is all that
 * ship.
 */
public final class JudgeBenchmark {
  private static final int SAMPLES = 1_000_000;
  private static final int ODOMETRY_PER_STEP = 16;

  private JudgeBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<Path> worlds = Arrays.stream(args).map(Path::of).toList();
    if (worlds.isEmpty()) {
      try (Stream<Path> all = Files.list(Bench.ROOT.resolve("worlds"))) {
        worlds = all.filter(path -> path.toString().endsWith(".yaml")).sorted().toList();
      }
    }
    System.out.println("world                   steps/s  odometry/s  violations");
    for (Path path : worlds) {
      WorldFile file = WorldFile.read(path);
      if (file.world().robot() instanceof DoubleIntegrator && file.world().mission().isPresent()) {
        Kernel kernel = Solver.solve(file.world());
        Judge steps = new Judge(file.world());
        Judge odometry = new Judge(file.world());
        System.out.printf(
            Locale.ROOT,
            "%-20s %,10.0f %,11.0f %11d%n",
            file.name(),
            rate(steps, walk(kernel, 1)),
            rate(odometry, walk(kernel, ODOMETRY_PER_STEP)),
            steps.violations() + odometry.violations());
      }
    }
  }

  private static double rate(Judge judge, double[][] samples) {
    long started = System.nanoTime();
    for (double[] s : samples) {
      judge.sample(s[0], s[1], s[2], s[3], s[4]);
    }
    return samples.length * 1e9 / (System.nanoTime() - started);
  }

  /** Rows of t, x, y, vx and vy. */
  private static double[][] walk(Kernel kernel, int perStep) {
    Lattice lattice = kernel.lattice();
    Mission mission = kernel.world().mission().orElseThrow().withPolicy(Policy.RANDOM);
    Pilot pilot = Pilots.of(kernel, mission, 1);
    LatticeState state = lattice.nearest(0, mission.position(), mission.velocity());
    double[][] samples = new double[SAMPLES][];
    for (int k = 0; k < SAMPLES; ) {
      int control = pilot.choose(state, kernel.controls(state));
      Vec2 a = new Vec2(Controls.x(control), Controls.y(control)).times(lattice.acceleration());
      for (int part = 0; part < perStep; part++) {
        double s = lattice.step() * part / perStep;
        Vec2 v = lattice.velocity(state).plus(a.times(s));
        Vec2 p = lattice.position(state).plus(v.minus(a.times(s / 2)).times(s));
        samples[k++] = new double[] {state.step * lattice.step() + s, p.x(), p.y(), v.x(), v.y()};
      }
      state.advance(control);
    }
    return samples;
  }
}
