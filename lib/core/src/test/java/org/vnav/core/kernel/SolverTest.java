package org.vnav.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class SolverTest {
  private static final DoubleIntegrator ROBOT = new DoubleIntegrator(0.2, 1, 1.5, 0);

  private static World.Builder room() {
    return World.builder(Box.of(0, 0, 8, 4), ROBOT).step(0.25);
  }

  private static Motion path(boolean loop, double seconds, Vec2 out) {
    List<Motion.Waypoint> points = new ArrayList<>(List.of(new Motion.Waypoint(0, Vec2.ZERO)));
    points.add(new Motion.Waypoint(loop ? seconds / 2 : seconds, out));
    if (loop) {
      points.add(new Motion.Waypoint(seconds, Vec2.ZERO));
    }
    return new Motion.Waypoints(points, loop);
  }

  @Test
  void everyControlLeadsFromTheLatticeToTheLattice() {
    Lattice lattice = new Solver(room().build()).lattice();
    for (int n = -6; n <= 6; n++) {
      for (int u = -1; u <= 1; u++) {
        double exact = lattice.position(5, n) + lattice.velocity(n) * 0.25 + u * 0.25 * 0.25 / 2;
        assertThat(lattice.position(5 + Lattice.shift(n, u), n + u)).isEqualTo(exact);
      }
    }
  }

  @Test
  void approachesTheBrakingParabolaFromInsideAsTheStepShrinks() {
    double lastGap = Double.POSITIVE_INFINITY;
    for (double step : new double[] {0.5, 0.25, 0.125, 0.0625}) {
      Kernel kernel =
          Solver.solve(
              World.builder(Box.of(0, 0, 4, 1), new DoubleIntegrator(0.1, 1, 1, 0))
                  .step(step)
                  .obstacle(Obstacle.fixed("wall", Box.of(3.1, 0, 4, 1)))
                  .build());
      Lattice lattice = kernel.lattice();
      double gap = 0;
      for (int n = 0; n <= lattice.levels(); n++) {
        LatticeState state =
            new LatticeState().set(0, lattice.nearestCell(4, n), lattice.nearestCell(0.5, 0), n, 0);
        while (!kernel.viable(state)) {
          state.i--;
        }
        // x + v²/2a < wall - radius
        double stop = lattice.position(state.i, n) + Math.pow(lattice.velocity(n), 2) / 2;
        assertThat(stop).isLessThan(3);
        gap = Math.max(gap, 3 - stop);
      }
      assertThat(gap).isLessThanOrEqualTo(1.5 * lattice.cell()).isLessThan(lastGap / 3);
      lastGap = gap;
    }
  }

  @Test
  void timeIsAPrefixAndThenTheLeastCommonMultiple() {
    Shape disc = new Disc(new Vec2(2, 2), 0.2);
    Lattice lattice =
        new Solver(
                room()
                    .obstacle(new Obstacle("once", disc, path(false, 2.1, new Vec2(1, 0))))
                    .obstacle(new Obstacle("shuttle", disc, path(true, 1.2, new Vec2(0, 1))))
                    .obstacle(new Obstacle("arm", disc, new Motion.Rotation(new Vec2(2, 1), -4)))
                    .build())
            .lattice();
    assertThat(lattice.prefix()).isEqualTo(9);
    assertThat(lattice.cycle()).isEqualTo(48);
    assertThat(lattice.phase(9 + 48 + 5)).isEqualTo(14);
  }

  @Test
  void aLatticeTooLargeIsRefusedNamingAStepThatFits() {
    World.Builder huge = World.builder(Box.of(0, 0, 300, 300), ROBOT).step(0.02);
    assertThatThrownBy(() -> new Solver(huge.build()))
        .isInstanceOfSatisfying(
            InputException.class,
            e -> {
              Matcher step = Pattern.compile("step: ([0-9.]+)").matcher(e.remedy());
              assertThat(step.find()).isTrue();
              assertThat(
                      new Solver(huge.step(Double.parseDouble(step.group(1))).build())
                          .estimatedBytes())
                  .isLessThan(Runtime.getRuntime().maxMemory());
            });
  }

  @Test
  void periodsThatHardlyEverLineUpAreNamed() {
    Motion odd = new Motion.Rotation(new Vec2(4, 2), 3.3333333333);
    Motion even = new Motion.Rotation(new Vec2(4, 2), 4);
    World world =
        room()
            .obstacle(new Obstacle("arm", Box.of(4, 2, 5, 2.1), odd))
            .obstacle(new Obstacle("hand", Box.of(3, 2, 4, 2.1), even))
            .build();
    assertThatThrownBy(() -> new Solver(world)).hasMessageContaining("repeat together only after");
  }

  @Test
  void aStepIsChosenWhenNoneIsGiven() {
    Lattice lattice = new Solver(World.builder(Box.of(0, 0, 12, 7), ROBOT).build()).lattice();
    assertThat(lattice.levels()).isGreaterThanOrEqualTo(4);
    assertThat(lattice.cell()).isBetween(0.02, ROBOT.radius() / 2);
  }

  @Test
  void aStepTooLongToMoveAtAllIsRefused() {
    assertThatThrownBy(() -> new Solver(room().step(2).build())).hasMessageContaining("top speed");
  }

  @Test
  void aDoomedStateIsExplainedByRuleAndPlace() {
    Kernel kernel =
        Solver.solve(room().obstacle(Obstacle.fixed("shelf", Box.of(4, 0, 5, 4))).build());
    assertThat(Explanation.ofState(kernel, 0, new Vec2(3, 2), new Vec2(1.5, 0)).orElseThrow())
        .contains("hits 'shelf'", "near (3.");
    assertThat(Explanation.ofState(kernel, 0, new Vec2(9, 2), Vec2.ZERO).orElseThrow())
        .contains("bounds");
    assertThat(Explanation.ofState(kernel, 0, new Vec2(1, 2), new Vec2(3, 0)).orElseThrow())
        .contains("max_speed");
    assertThat(Explanation.ofState(kernel, 0, new Vec2(2, 2), new Vec2(1.5, 0))).isEmpty();
  }

  @Test
  void anEmptyKernelIsExplained() {
    Obstacle runner =
        new Obstacle("runner", new Disc(new Vec2(1, 2), 0.1), path(true, 3, new Vec2(6, 0)));
    Kernel kernel =
        Solver.solve(room().obstacle(runner).rule(new Rule.KeepInView("runner", 1)).build());
    assertThat(kernel.viableStates()).isZero();
    assertThat(Explanation.ofEmptyKernel(kernel)).contains("keep_in_view(runner)", "near (");
  }

  @Test
  void abuttingWallsHideAsOneAndAThinWallHidesFromAStillEye() {
    Kernel kernel =
        Solver.solve(
            room()
                .obstacle(Obstacle.fixed("eye", new Disc(new Vec2(1, 2), 0.1)))
                .obstacle(Obstacle.fixed("lower", Box.of(3, 0, 3.02, 2)))
                .obstacle(Obstacle.fixed("upper", Box.of(3, 2, 3.02, 4)))
                .rule(new Rule.StayHidden("eye", 20, 0))
                .build());
    assertThat(kernel.viable(kernel.lattice().nearest(0, new Vec2(5, 2), Vec2.ZERO))).isTrue();
    assertThat(kernel.viable(kernel.lattice().nearest(0, new Vec2(2, 2), Vec2.ZERO))).isFalse();
  }

  @Test
  void statesBeyondTheLatticeAreNotViable() {
    Kernel kernel = Solver.solve(room().build());
    for (int far : new int[] {Integer.MIN_VALUE, -1000, 1000, Integer.MAX_VALUE}) {
      assertThat(kernel.controls(new LatticeState().set(0, far, 30, 0, 0))).isZero();
      assertThat(kernel.freeControls(new LatticeState().set(0, 30, 30, 0, far))).isZero();
    }
    assertThat(kernel.viable(new LatticeState().set(-1, 30, 30, 0, 0))).isFalse();
  }
}
