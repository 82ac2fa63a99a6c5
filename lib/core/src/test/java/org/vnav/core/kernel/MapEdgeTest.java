package org.vnav.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class MapEdgeTest {
  /** A free map, 4 m square, and a target that walks east from x = 3. */
  private static World watching(double metres) {
    OccupancyMap map = new OccupancyMap(40, 40, 0.1, Pose.IDENTITY, new BitSet());
    Motion walk =
        new Motion.Waypoints(
            List.of(new Motion.Waypoint(0, Vec2.ZERO), new Motion.Waypoint(2, new Vec2(metres, 0))),
            false);
    return World.builder(map.extent(), new DoubleIntegrator(0.2, 1, 1, 0))
        .step(0.25)
        .map(map)
        .obstacle(new Obstacle("target", new Disc(new Vec2(3, 2), 0.1), walk))
        .rule(new Rule.KeepInView("target", 5))
        .build();
  }

  @Test
  void aTargetThatLeavesTheMapIsOutOfView() {
    for (double metres : new double[] {0.8, 2}) {
      World world = watching(metres);
      boolean seen = new Inspector(world).check(2, new State().set(2, 2, 0, 0)).isEmpty();
      assertThat(seen).isEqualTo(metres < 1);
      Kernel kernel = Solver.solve(world);
      assertThat(kernel.viable(kernel.lattice().nearest(0, new Vec2(2, 2), Vec2.ZERO)))
          .isEqualTo(seen);
    }
  }
}
