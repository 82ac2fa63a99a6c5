package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class LayersTest {
  /** A mover that is 2 m out after so many seconds, and back after its period. */
  private static Obstacle shuttle(String name, double x, double y, double out, double period) {
    List<Motion.Waypoint> path =
        List.of(
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(out, new Vec2(2, 0)),
            new Motion.Waypoint(period, Vec2.ZERO));
    return new Obstacle(name, new Disc(new Vec2(x, y), 0.4), new Motion.Waypoints(path, true));
  }

  /** The layer of the movers, or that of the first one's sight, in steps of a quarter second. */
  private static PaintedLayer layer(int rule, Margins margins, Obstacle... movers) {
    World.Builder builder =
        World.builder(Box.of(0, 0, 20, 12), new DoubleIntegrator(0.2, 1, 1, 0)).step(0.25);
    Arrays.stream(movers).forEach(builder::obstacle);
    World world = builder.rule(new Rule.StayHidden(movers[0].name(), 4, 0)).build();
    Space space = new Space(world, new Solver(world).lattice(), margins);
    try (Workers workers = new Workers(1)) {
      return Layers.paint(space, PhaseTable.plain(0, space.lattice.cycle()), workers).stream()
          .filter(layer -> layer.rule() == rule && !layer.fixed())
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void paintsAPatrolsWayBackWithTheTilesOfItsWayOut() {
    PaintedLayer sight = layer(0, Margins.NONE, shuttle("eye", 9, 6, 2, 4));
    assertThat(Grid.count(sight.plane(3, 0, 0))).isPositive();
    assertThat(Grid.differences(sight.plane(3, 0, 0), sight.plane(13, 0, 0)).isEmpty()).isTrue();
    assertThat(Arrays.deepEquals(sight.plane(3, 0, 0), sight.plane(12, 0, 0))).isFalse();
  }

  @Test
  void paintsAnewWhereABlockerHasMoved() {
    PaintedLayer sight =
        layer(0, Margins.NONE, shuttle("eye", 9, 6, 2, 4), shuttle("cart", 9, 8, 1, 4));
    assertThat(Arrays.deepEquals(sight.plane(3, 0, 0), sight.plane(13, 0, 0))).isFalse();
  }

  @Test
  void paintsAnewWhereAMoverPassesMoreQuickly() {
    // Half way, at 0.5 m/s on the way out and at 1 m/s on the way back, on a clock that may be off.
    PaintedLayer cart =
        layer(PaintedLayer.COLLISION, new Margins(0, 0, 0, 0.3), shuttle("cart", 9, 6, 4, 6));
    assertThat(Grid.count(cart.plane(20, 0, 0))).isGreaterThan(Grid.count(cart.plane(8, 0, 0)));
  }
}
