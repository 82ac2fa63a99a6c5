package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.vnav.core.internal.solver.Corridors.blade;
import static org.vnav.core.internal.solver.Corridors.corridor;
import static org.vnav.core.internal.solver.Corridors.gate;
import static org.vnav.core.internal.solver.Corridors.inStep;
import static org.vnav.core.internal.solver.Corridors.ram;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

class GroupsTest {
  private static TiledKernel solve(World world) {
    return TiledKernel.of(Solver.solve(world));
  }

  private static Arguments in(String name, int groups, World.Builder world) {
    return Arguments.of(Named.of(name, world.build()), groups);
  }

  private static World.Builder twoGates(double gap) {
    return corridor(12).obstacle(gate("a", 4, 4.5)).obstacle(gate("b", 4.4 + gap, 5.5));
  }

  static Stream<Arguments> worlds() {
    Obstacle eye = Obstacle.fixed("eye", new Disc(new Vec2(1, 1.5), 0.1));
    Obstacle guard =
        new Obstacle(
            "guard", new Disc(new Vec2(1.5, 1.5), 0.1), new Motion.Rotation(new Vec2(1, 1.5), 4.5));
    Vec2 crush = new Vec2(-3, 0);
    return Stream.of(
        in("gates far apart", 2, twoGates(4)),
        in("gates within braking distance", 1, twoGates(1.5)),
        in(
            "gates across a border of tiles",
            1,
            corridor(20).obstacle(gate("a", 15, 4.5)).obstacle(gate("b", 17, 5.5))),
        in(
            "gates with a wall between",
            2,
            twoGates(1.5).obstacle(Obstacle.fixed("wall", Box.of(4.85, 0, 5.05, 3)))),
        in(
            "a robot that cannot stop",
            2,
            corridor(20)
                .robot(new DoubleIntegrator(0.2, 1, 1.5, 0.3))
                .obstacle(gate("a", 5, 4.5))
                .obstacle(gate("b", 15, 5.5))),
        in(
            "an eye that sees one gate",
            2,
            twoGates(4).obstacle(eye).rule(new Rule.StayHidden("eye", 3.5, 0.6))),
        in(
            "an eye that sees neither",
            2,
            twoGates(4).obstacle(eye).rule(new Rule.StayHidden("eye", 1, 0))),
        in(
            "a target that keeps the robot from a gate",
            2,
            corridor(14)
                .obstacle(guard)
                .obstacle(gate("b", 11, 5.5))
                .rule(new Rule.KeepInView("guard", 3))),
        in(
            "a one-off beside a period that is no multiple of the step",
            2,
            corridor(12).obstacle(ram("a", 3.5, 20, crush)).obstacle(blade("b", 9.5, 3.3))),
        in("a long wait", 1, corridor(6).obstacle(ram("a", 3.5, 600, crush))),
        in(
            "a long wait on a clock that is off",
            1,
            corridor(6)
                .robot(new DoubleIntegrator(0.2, 1.6, 1.5, 0))
                .tracking(new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.3))
                .obstacle(ram("a", 3.5, 60, crush))));
  }

  @ParameterizedTest
  @MethodSource("worlds")
  void theKernelIsTheOneThatAPlainCycleGives(World world, int groups) {
    TiledKernel apart = solve(world);
    TiledKernel plain = solve(inStep(world));
    assertThat(plain.states().isPlain()).isTrue();
    assertThat(apart.states().isPlain()).isFalse();
    assertThat(apart.states().groups()).hasSize(groups);
    Lattice lattice = plain.lattice();
    assertThat(apart.lattice()).isEqualTo(lattice);
    assertThat(apart.viableStates()).isEqualTo(plain.viableStates()).isPositive();
    for (int step = 0; step < lattice.phases() + 3; step++) {
      for (int velocity = 0; velocity < lattice.velocities(); velocity++) {
        if (!Arrays.deepEquals(apart.plane(step, velocity), plain.plane(step, velocity))) {
          fail("the planes differ at step %d", step);
        }
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 20_000; k++) {
      LatticeState state = anyState(lattice, random, 3L * lattice.phases());
      if (apart.controls(state) != plain.controls(state)
          || apart.freeControls(state) != plain.freeControls(state)
          || apart.restsFrom(state.i, state.j) != plain.restsFrom(state.i, state.j)) {
        fail("the controls differ at %s", state);
      }
    }
  }

  private static LatticeState anyState(Lattice lattice, SplittableRandom random, long steps) {
    int top = lattice.levels();
    return new LatticeState()
        .set(
            random.nextLong(steps),
            lattice.minI() + random.nextInt(lattice.columns()),
            lattice.minJ() + random.nextInt(lattice.rows()),
            random.nextInt(-top, top + 1),
            random.nextInt(-top, top + 1));
  }

  /** Viable states with no viable control, and viable arcs at which the judge finds fault. */
  private static int faults(Kernel kernel, World truth, long steps) {
    Lattice lattice = kernel.lattice();
    Inspector judge = new Inspector(truth);
    SplittableRandom random = new SplittableRandom(2);
    int faults = 0;
    int viable = 0;
    for (int k = 0; k < 50_000; k++) {
      LatticeState from = anyState(lattice, random, steps);
      int controls = kernel.controls(from);
      viable += kernel.viable(from) ? 1 : 0;
      faults += kernel.viable(from) && controls == 0 ? 1 : 0;
      int control = random.nextInt(Controls.COUNT);
      if (Controls.contains(controls, control)) {
        double t = lattice.step() * random.nextDouble();
        Vec2 a = new Vec2(Controls.x(control), Controls.y(control)).times(lattice.acceleration());
        Vec2 v = lattice.velocity(from).plus(a.times(t));
        Vec2 p = lattice.position(from).plus(v.times(t)).minus(a.times(t * t / 2));
        State state = new State().set(p.x(), p.y(), v.x(), v.y());
        faults += judge.check(from.step * lattice.step() + t, state).isEmpty() ? 0 : 1;
      }
    }
    assertThat(viable).isGreaterThan(3000);
    return faults;
  }

  @Test
  void groupsThatHinderTheSameStateWouldNotBeInvariantApart() {
    World world = twoGates(0.9).build();
    TiledKernel a = solve(corridor(12).obstacle(world.movers().get(0)).build());
    TiledKernel b = solve(corridor(12).obstacle(world.movers().get(1)).build());
    SplittableRandom random = new SplittableRandom(3);
    assertThat(Stream.generate(() -> anyState(a.lattice(), random, 99)).limit(150_000))
        .anyMatch(s -> a.viable(s) && b.viable(s) && (a.controls(s) & b.controls(s)) == 0);
    assertThat(faults(solve(world), world, 99)).isZero();
  }

  @Test
  void measuredPeriodsAddTheirPhases() {
    World world =
        corridor(22)
            .obstacle(gate("a", 4, 12.3))
            .obstacle(blade("b", 11, 17.9))
            .obstacle(gate("c", 18, 21))
            .build();
    TiledKernel kernel = solve(world);
    assertThat(kernel.states().groups()).hasSize(3);
    assertThat(kernel.states().groups().stream().mapToInt(group -> group.table().phases()).sum())
        .isLessThanOrEqualTo(123 + 179 + 42);
    assertThat(faults(kernel, world, 100_000_000)).isZero();
  }

  @Test
  void aPeriodThatFitsNoStepIsRoundedSoundly() {
    World world = corridor(5).obstacle(blade("a", 2.5, Math.PI)).build();
    TiledKernel kernel = solve(world);
    assertThat(kernel.lattice().repeats()).isFalse();
    assertThat(kernel.states().groups().get(0).table().phases()).isLessThan(100);
    assertThat(faults(kernel, world, 10_000_000_000L)).isZero();
    // The nearest period that fits the step will not do.
    assertThat(faults(solve(corridor(5).obstacle(blade("a", 2.5, 3)).build()), world, 99))
        .isPositive();
  }

  @Test
  void aTableWithOneLaneAllowsForHalfAStep() {
    World world = corridor(8).obstacle(blade("a", 4, Math.PI)).build();
    Space space = solve(world).space();
    Grain grain = new Grain(space.lattice.step(), space.lattice.cell(), 0);
    Kernel coarse =
        FixedPoint.solve(
            space,
            Phasing.unsynchronised(world, grain, List.of(MoverGroup.whole(world)), 1),
            1,
            part -> {});
    assertThat(faults(coarse, world, 1_000_000)).isZero();
  }

  @Test
  void aMonthOfWaitingEndsInTheSameCrush() {
    Vec2 crush = new Vec2(-3, 0);
    TiledKernel soon = solve(inStep(corridor(6).obstacle(ram("a", 3.5, 40, crush)).build()));
    TiledKernel late = solve(corridor(6).obstacle(ram("a", 3.5, 2_600_040, crush)).build());
    for (int step = 0; step < 120; step++) {
      for (int velocity = 0; velocity < soon.lattice().velocities(); velocity++) {
        assertThat(late.plane(step + 5_200_000, velocity))
            .isDeepEqualTo(soon.plane(step, velocity));
      }
    }
    assertThat(Explanation.ofState(late, 0, new Vec2(2, 1.5), Vec2.ZERO))
        .hasValueSatisfying(why -> assertThat(why).contains("hits 'a'"));
  }

  @Test
  void moversThatMeetWithUnrelatedPeriodsAreRefusedByName() {
    World world =
        corridor(12).obstacle(gate("a", 4, 12.3457)).obstacle(gate("b", 5.9, 17.9011)).build();
    assertThatThrownBy(() -> solve(world))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'a', 'b'", "cannot always stop between");
  }

  private static World.Builder hall() {
    return World.builder(Box.of(0, 0, 60, 45), new DoubleIntegrator(0.25, 1, 1.5, 0));
  }

  private static List<String> warnings(World world) {
    Solver solver = new Solver(world);
    return LatticeRemarks.shortcomings(world, solver.lattice(), solver.margins());
  }

  @Test
  void unrelatedPeriodsDoNotCoarsenTheLatticeThatIsChosen() {
    World world =
        hall()
            .obstacle(blade("a", 10, 20))
            .obstacle(blade("b", 25, 26))
            .obstacle(blade("c", 40, 34))
            .build();
    assertThat(new Solver(world).lattice().cell()).isLessThanOrEqualTo(0.15);
    assertThat(warnings(world)).isEmpty();
    assertThat(new Solver(LatticeChoice.unrevised(world)).lattice().cell()).isGreaterThan(0.25);
  }

  @Test
  void aLatticeThatIsCoarseForLackOfMemoryIsNamed() {
    World world =
        hall()
            .obstacle(blade("a", 10, 20))
            .obstacle(blade("b", 11, 26))
            .obstacle(blade("c", 12, 34))
            .build();
    assertThat(warnings(world))
        .anySatisfy(line -> assertThat(line).contains("has cells of", "'a', 'b', 'c'", "4420 s"));
  }
}
