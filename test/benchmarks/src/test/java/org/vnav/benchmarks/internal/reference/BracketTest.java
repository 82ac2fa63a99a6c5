package org.vnav.benchmarks.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class BracketTest {
  /** Run more with -Dvnav.worlds=600. */
  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("vnav.worlds", 18));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRegulationSetLiesBetweenTheReferenceSolvers(long seed) {
    var unused = bracket(RandomWorlds.world(seed));
  }

  static LongStream fewSeeds() {
    return LongStream.range(0, Math.max(3, Integer.getInteger("vnav.worlds", 0) / 10));
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void soDoesThatOfUnrelatedPeriodsAndAKernelForAnyPhasesLosesLittle(long seed) {
    World world = RandomWorlds.pair(seed);
    Kernel exact = Solver.solve(world);
    ReferenceSolver upper = bracket(world);
    Kernel rounded = KernelMethod.kernel(Setup.of(world).withSetting("phase", "observed"));
    long[] count = new long[1];
    forEachState(
        exact.lattice(),
        state -> {
          if (rounded.viable(state) && !upper.viable(state)) {
            fail("viable at %s", state);
          }
          count[0] += rounded.viable(state) ? 1 : 0;
        });
    assertThat((double) count[0]).isGreaterThan(0.97 * exact.viableStates());
  }

  @Test
  void mostPairsAreSolvedApart() {
    assertThat(LongStream.range(0, 3).mapToObj(seed -> Solver.solve(RandomWorlds.pair(seed))))
        .filteredOn(kernel -> TiledKernel.of(kernel).states().groups().size() == 2)
        .hasSizeGreaterThanOrEqualTo(2);
  }

  /** Checks the kernel of a world, and returns its upper bound. */
  private static ReferenceSolver bracket(World world) {
    Kernel kernel = Solver.solve(world);
    double top = kernel.lattice().velocity(kernel.lattice().levels());
    assertThat(top + ReferenceMargins.of(world).velocity())
        .isLessThanOrEqualTo(world.doubleIntegrator().maxSpeed());
    ReferenceSolver lower = ReferenceSolver.lower(world, kernel.lattice(), 24);
    ReferenceSolver upper = ReferenceSolver.upper(world, kernel.lattice(), 13);
    forEachState(
        kernel.lattice(),
        state -> {
          boolean viable = kernel.viable(state);
          if (viable ? !upper.viable(state) : lower.viable(state)) {
            fail("viable is %s at %s", viable, state);
          }
          // All nine arcs of each state would take minutes; every seventh state takes seconds.
          if (viable && Math.floorMod(state.i + 3 * state.j + state.nx + state.step, 7) == 0) {
            int controls = kernel.controls(state);
            if ((controls & ~upper.controls(state)) != 0
                || (lower.controls(state) & ~controls) != 0) {
              fail("the controls are [%s] at %s", Controls.format(controls), state);
            }
          }
        });
    assertThat(kernel.viableStates()).isBetween(lower.viableStates(), upper.viableStates());
    return upper;
  }

  @Test
  void mostWorldsWithTrackingHaveAKernelToCompare() {
    assertThat(LongStream.range(12, 18).mapToObj(RandomWorlds::world))
        .allMatch(world -> world.tracking().isPresent() && world.map().isPresent())
        .filteredOn(world -> Solver.solve(world).viableStates() > 1000)
        .hasSizeGreaterThanOrEqualTo(4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void kernelIsInvariantAndMaximal(long seed) {
    Kernel kernel = Solver.solve(RandomWorlds.world(seed));
    LatticeState next = new LatticeState();
    long[] counts = new long[1];
    forEachState(
        kernel.lattice(),
        state -> {
          int intoKernel = 0;
          for (int control = 0; control < Controls.COUNT; control++) {
            if (Controls.contains(kernel.freeControls(state), control)
                && kernel.viable(next.set(state).advance(control))) {
              intoKernel |= 1 << control;
            }
          }
          if (kernel.controls(state) != intoKernel || kernel.viable(state) != (intoKernel != 0)) {
            fail("not a fixed point at %s", state);
          }
          counts[0] += kernel.viable(state) ? 1 : 0;
        });
    assertThat(kernel.viableStates()).isEqualTo(counts[0]);
    assertThat(greatestFixedPoint(kernel)).isEqualTo(counts[0]);
  }

  /** The size of the greatest invariant set under the kernel's own free arcs, state by state. */
  private static long greatestFixedPoint(Kernel kernel) {
    Lattice lattice = kernel.lattice();
    short[] free = new short[(int) lattice.states()];
    forEachState(
        lattice, state -> free[index(lattice, state)] = (short) kernel.freeControls(state));
    LatticeState next = new LatticeState();
    boolean[] changed = {true};
    while (changed[0]) {
      changed[0] = false;
      forEachState(
          lattice,
          state -> {
            int at = index(lattice, state);
            for (int control = 0; control < Controls.COUNT; control++) {
              if (Controls.contains(free[at], control)
                  && free[index(lattice, next.set(state).advance(control))] == 0) {
                free[at] = (short) (free[at] & ~(1 << control));
                changed[0] = true;
              }
            }
          });
    }
    long count = 0;
    for (short controls : free) {
      count += controls == 0 ? 0 : 1;
    }
    return count;
  }

  private static int index(Lattice lattice, LatticeState state) {
    int speeds = 2 * lattice.levels() + 1;
    int slice =
        (lattice.phase(state.step) * speeds + state.nx + lattice.levels()) * speeds
            + state.ny
            + lattice.levels();
    return (slice * lattice.rows() + state.j - lattice.minJ()) * lattice.columns()
        + state.i
        - lattice.minI();
  }

  @Test
  void theClassicAlgorithmTunnelsThroughAThinWallAndOursDoesNot() {
    World world =
        World.builder(Box.of(0, 0, 12, 2), new DoubleIntegrator(0.05, 1, 2, 0))
            .step(0.5)
            .obstacle(Obstacle.fixed("wall", Box.of(5.45, 0, 5.55, 2)))
            .build();
    Kernel kernel = Solver.solve(world);
    // At x = 5 and 2 m/s, the next step ends at x = 6: beyond the wall.
    LatticeState rushing = new LatticeState().set(0, 20, 4, 4, 0);
    assertThat(ReferenceSolver.endPoints(world, kernel.lattice()).viable(rushing)).isTrue();
    assertThat(kernel.viable(rushing)).isFalse();
  }

  @Test
  void theClassicAlgorithmMissesAFastBladeAndOursDoesNot() {
    // The blade makes one turn a step, so it lies along x whenever the classic algorithm looks.
    World world =
        World.builder(Box.of(-3, -3, 3, 3), new DoubleIntegrator(0.1, 1, 1, 0))
            .step(0.5)
            .obstacle(
                new Obstacle(
                    "blade", Box.of(0, -0.01, 2, 0.01), new Motion.Rotation(Vec2.ZERO, 0.5)))
            .build();
    Kernel kernel = Solver.solve(world);
    LatticeState resting = new LatticeState().set(0, 0, 6, 0, 0);
    assertThat(ReferenceSolver.endPoints(world, kernel.lattice()).viable(resting)).isTrue();
    assertThat(kernel.viable(resting)).isFalse();
    assertThat(kernel.viable(resting.set(0, 0, 10, 0, 0))).isTrue();
  }

  @Test
  void theClassicAlgorithmMissesAGlimpseThroughASlitAndOursDoesNot() {
    Motion pace =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(0.5, new Vec2(1, 0)),
                new Motion.Waypoint(1, Vec2.ZERO)),
            true);
    World world =
        World.builder(Box.of(-5, -3, 5, 3), new DoubleIntegrator(0.05, 1, 1, 0))
            .step(0.5)
            .obstacle(Obstacle.fixed("left", Box.of(-5, 0, -0.01, 1)))
            .obstacle(Obstacle.fixed("right", Box.of(0.01, 0, 5, 1)))
            .obstacle(new Obstacle("guard", new Disc(new Vec2(-0.3, 2), 0.1), pace))
            .rule(new Rule.StayHidden("guard", 9, 0))
            .build();
    Kernel kernel = Solver.solve(world);
    LatticeState behindTheSlit = new LatticeState().set(0, 0, -6, 0, 0);
    assertThat(ReferenceSolver.endPoints(world, kernel.lattice()).viable(behindTheSlit)).isTrue();
    assertThat(kernel.viable(behindTheSlit)).isFalse();
    assertThat(kernel.viable(behindTheSlit.set(0, 10, -6, 0, 0))).isTrue();
  }

  static void forEachState(Lattice lattice, Consumer<LatticeState> action) {
    LatticeState state = new LatticeState();
    for (int phase = lattice.phases() - 1; phase >= 0; phase--) {
      for (int nx = -lattice.levels(); nx <= lattice.levels(); nx++) {
        for (int ny = -lattice.levels(); ny <= lattice.levels(); ny++) {
          for (int cell = 0; cell < lattice.rows() * lattice.columns(); cell++) {
            action.accept(
                state.set(
                    phase,
                    lattice.minI() + cell % lattice.columns(),
                    lattice.minJ() + cell / lattice.columns(),
                    nx,
                    ny));
          }
        }
      }
    }
  }
}
