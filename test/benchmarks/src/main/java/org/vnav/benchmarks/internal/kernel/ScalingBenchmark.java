package org.vnav.benchmarks.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** How a warm solver's time and memory grow at ten times the area, the phases and the movers. */
public final class ScalingBenchmark {
  private ScalingBenchmark() {}

  public static void main(String[] args) {
    Bench.row("| World | Million states | Seconds | Time ratio | Kernel MB | Memory ratio |");
    Bench.row("|---|--:|--:|--:|--:|--:|");
    var unused = measure(hall(1, 16, 10)); // Warms the code up.
    double[] base = measure(hall(1, 16, 1));
    print("40 x 20 m, one door, 64 phases", base, base);
    print("ten times the area", measure(hall(Math.sqrt(10), 16, 1)), base);
    print("ten times the phases", measure(hall(1, 160, 1)), base);
    print("ten times the movers", measure(hall(1, 16, 10)), base);
  }

  private static World hall(double scale, double period, int doors) {
    World.Builder world =
        World.builder(Box.of(0, 0, 40 * scale, 20 * scale), new DoubleIntegrator(0.2, 1, 1.5, 0))
            .step(0.25);
    for (int door = 0; door < doors; door++) {
      Vec2 pivot = new Vec2(4 + 7.9 * (door % 5), door < 5 ? 5 : 15);
      Vec2 half = new Vec2(1.8, 0.05);
      world.obstacle(
          new Obstacle(
              "door " + door,
              new Box(pivot.minus(half), pivot.plus(half)),
              new Motion.Rotation(pivot, period)));
    }
    return world.build();
  }

  /** States, seconds and bytes. */
  private static double[] measure(World world) {
    double seconds = Bench.median(7, () -> Bench.seconds(() -> Solver.solve(world)));
    long before = Bench.heapInUse();
    List<Kernel> held = new ArrayList<>(List.of(Solver.solve(world)));
    long bytes = Bench.heapInUse() - before;
    return new double[] {(double) held.remove(0).lattice().states(), seconds, (double) bytes};
  }

  private static void print(String name, double[] own, double[] base) {
    Bench.row(
        "| %s | %,.0f | %.2f | %.1f | %.0f | %.1f |",
        name, own[0] / 1e6, own[1], own[1] / base[1], own[2] / 1e6, own[2] / base[2]);
  }
}
