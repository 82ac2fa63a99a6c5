package org.vnav.primitives.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.schedule.MoversInStep;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.wheeled.WheeledBases;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.KernelStore;
import org.vnav.primitives.internal.PrimitiveMethod;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.table.Maneuver;

/** Groups of movers with periods of their own, and still stretches. */
class MoversApartTest {
  private static final WheeledRobot ROBOT = WheeledRobot.disc(0.2, 1, 0, 1, 1.5, 3);
  private static final Vec2 OPEN = new Vec2(0, 1.3);

  /** Periods that fit neither the step nor each other. */
  private static final PrimitiveKernel UNRELATED =
      Scenes.solve(
          corridor(12).obstacle(gate("a", 3, 7.013)).obstacle(gate("b", 9, 8.371)).build());

  private static World.Builder corridor(double length) {
    return World.builder(Box.of(0, 0, length, 1.4), ROBOT).step(0.5);
  }

  /**
   * It slides across the corridor and back. All have one top speed, and so are painted alike in any
   * group.
   */
  private static Obstacle gate(String name, double x, double period) {
    return sliding(
        name,
        x,
        true,
        new Motion.Waypoint(0, Vec2.ZERO),
        new Motion.Waypoint(2, OPEN),
        new Motion.Waypoint(period, Vec2.ZERO));
  }

  private static Obstacle sliding(String name, double x, boolean loop, Motion.Waypoint... points) {
    return new Obstacle(
        name, Box.of(x, 0, x + 0.1, 1.4), new Motion.Waypoints(List.of(points), loop));
  }

  private static List<GroupStates> groups(PrimitiveKernel kernel) {
    return kernel.tables().states().groups();
  }

  @ParameterizedTest
  @CsvSource({"7, 2", "3, 1"})
  void groupsGiveTheKernelOfAllAndMergeWhereOneManoeuvreMeetsBoth(double x, int groups) {
    World.Builder world = corridor(x + 1).obstacle(gate("a", 2, 4)).obstacle(gate("b", x, 5));
    PrimitiveKernel apart = Scenes.solve(world.build());
    PrimitiveKernel together = Scenes.solve(world.extension(new MoversInStep()).build());
    assertThat(groups(apart)).hasSize(groups);
    assertThat(groups(together)).hasSize(1);
    assertSame(apart, together, 45);
  }

  private static void assertSame(PrimitiveKernel one, PrimitiveKernel other, int steps) {
    for (int step = 0; step < steps; step++) {
      for (int mode = 0; mode < one.table().modes(); mode++) {
        assertThat(Arrays.deepEquals(one.plane(step, mode), other.plane(step, mode)))
            .as("step %d, mode %d", step, mode)
            .isTrue();
      }
    }
    assertThat(one.viableStates()).isEqualTo(other.viableStates()).isPositive();
  }

  @Test
  void aStillStretchGivesTheSameKernelFromFewScenes() {
    World.Builder world =
        corridor(3)
            .obstacle(
                sliding(
                    "gate",
                    1.5,
                    true,
                    new Motion.Waypoint(0, OPEN),
                    new Motion.Waypoint(40, OPEN),
                    new Motion.Waypoint(42, Vec2.ZERO),
                    new Motion.Waypoint(44, OPEN)));
    PrimitiveKernel folded = Scenes.solve(world.build());
    assertThat(groups(folded).get(0).table().scenes()).isLessThan(15);
    assertSame(folded, Scenes.solve(world.extension(new MoversInStep()).build()), 100);
  }

  @Test
  void withUnrelatedPeriodsEveryViableNodeGoesOnAtAnyTime() {
    assertThat(groups(UNRELATED)).hasSize(2).allMatch(group -> group.table().bins().rounded());
    SplittableRandom random = new SplittableRandom(1);
    int viable = 0;
    for (int k = 0; k < 60_000; k++) {
      int column = 60 + 120 * random.nextInt(2) + random.nextInt(-20, 20);
      PoseNode node =
          new PoseNode(
              random.nextInt(1_000_000),
              column,
              random.nextInt(30),
              random.nextInt(UNRELATED.table().modes()));
      if (UNRELATED.viable(node)) {
        viable++;
        assertThat(UNRELATED.controls(node)).as("%s", node).isNotEmpty();
      }
    }
    assertThat(viable).isGreaterThan(5000);
  }

  /** A fast disc leaves no room for a phase that is rounded without a margin. */
  @Test
  void aRoundedPeriodForbidsAllThatTheMoverTouches() {
    Obstacle puck =
        new Obstacle(
            "puck",
            new Disc(new Vec2(0.5, 0.7), 0.05),
            new Motion.Waypoints(
                List.of(
                    new Motion.Waypoint(0, Vec2.ZERO),
                    new Motion.Waypoint(0.4, new Vec2(2, 0)),
                    new Motion.Waypoint(1.00001, Vec2.ZERO)),
                true));
    PrimitiveKernel kernel = Scenes.solve(corridor(3).obstacle(puck).build());
    assertThat(groups(kernel).get(0).table().bins().rounded()).isTrue();
    SplittableRandom random = new SplittableRandom(2);
    int free = 0;
    for (int k = 0; k < 4000; k++) {
      Vec2 at = new Vec2(random.nextDouble(0.3, 2.7), 0.7);
      double start = 0.5 * random.nextInt(200_000);
      if (kernel.free().fault(Maneuver.spin(0.5, 0), new Pose(at.x(), at.y(), 0), start) == null) {
        free++;
        for (double time : new double[] {start, start + 0.25, start + 0.5}) {
          assertThat(puck.centerAt(time).distance(at)).isGreaterThan(0.25);
        }
      }
    }
    assertThat(free).isGreaterThan(100);
  }

  @Test
  void cellsThatAreCoarseForLackOfMemoryAreNamed() {
    World.Builder hall =
        World.builder(Box.of(0, 0, 40, 30), ROBOT).step(0.5).obstacle(gate("a", 3, 20));
    assertThat(new PrimitiveMethod().warnings(hall.obstacle(gate("b", 20, 26)).build())).isEmpty();
    assertThat(new PrimitiveMethod().warnings(hall.obstacle(gate("c", 3.2, 34.1)).build()))
        .singleElement()
        .asString()
        .contains("has cells of", "'a', 'c'");
  }

  private static void arrives(Outcome outcome) {
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.verdict().goalsReached()).as("%s", outcome.failures()).isOne();
  }

  @Test
  void aRoutePassesGatesOfUnrelatedPeriods() {
    arrives(
        Scenes.run(Scenes.setup(UNRELATED, Mission.of(new Vec2(1, 0.7), new Vec2(11, 0.7))), 35));
  }

  /** Each gate runs on a clock of its own, and is shown to the robot or not. */
  private static Outcome amongDriftingGates(boolean shown) {
    World world =
        corridor(12)
            .obstacle(gate("a", 3, 7))
            .obstacle(gate("b", 9, 7))
            .tracking(Scenes.BOUNDS)
            .mission(Mission.of(new Vec2(1, 0.7), new Vec2(11, 0.7)))
            .build();
    // The true periods are 0.4% off, and each gate begins elsewhere in its own.
    List<Obstacle> truth = List.of(late("a", 3, 7.028, 3.13), late("b", 9, 6.972, 1.61));
    Setup setup = Setup.of(world).withSetting("phase", shown ? "observed" : "clock");
    World real =
        corridor(12).obstacle(truth.get(0)).obstacle(truth.get(1)).mission(setup.mission()).build();
    Environment.Source sightings =
        (time, measured, out) ->
            truth.forEach(
                gate -> out.accept(new Input.MoverCenter(time, gate.name(), gate.centerAt(time))));
    Environment environment =
        WheeledBases.environment(world, setup.mission(), 0.02, "random", 1)
            .withScene(Scene.of(real))
            .withSources(shown ? List.of(sightings) : List.of());
    return Simulator.run(Simulation.of(environment, new PrimitiveMethod().pipeline(setup)), 45);
  }

  /** A gate that opens so many seconds into its period. */
  private static Obstacle late(String name, double x, double period, double opens) {
    double closing = period * 5 / 7;
    Vec2 first = OPEN.times(opens / closing);
    return sliding(
        name,
        x,
        true,
        new Motion.Waypoint(0, first),
        new Motion.Waypoint(opens, Vec2.ZERO),
        new Motion.Waypoint(opens + period - closing, OPEN),
        new Motion.Waypoint(period, first));
  }

  @Test
  void eachGateTakesItsOwnObservedPhase() {
    Outcome outcome = amongDriftingGates(true);
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.verdict().goalsReached()).as("%s", outcome.failures()).isOne();
    // The phases are unknown for the first second or two, and are never lost again.
    assertThat(outcome.lapses().values().stream().mapToDouble(seconds -> seconds).sum())
        .isLessThan(2.5);
    assertThat(amongDriftingGates(false).verdict().safe()).isFalse();
  }

  @Test
  void aSearchWithNoCommonCycleEndsAndNamesTheGateThatNeverOpens() {
    Obstacle shut =
        sliding(
            "shut",
            5,
            true,
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(1, new Vec2(0, 0.1)),
            new Motion.Waypoint(2.00001, Vec2.ZERO));
    World world = corridor(6).obstacle(shut).build();
    assertThat(
            Scenes.run(
                    Scenes.setup(
                        Scenes.solve(world), Mission.of(new Vec2(1, 0.7), new Vec2(5.6, 0.7))),
                    2)
                .failures())
        .anyMatch(why -> why.matches(".*closed at \\([45].* by the mover 'shut'.*"));
  }

  @Test
  void aRouteWaitsOutALongStillStretch() {
    Obstacle late =
        sliding(
            "late",
            1.5,
            false,
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(600, Vec2.ZERO),
            new Motion.Waypoint(602, OPEN));
    PrimitiveKernel kernel = Scenes.solve(corridor(3).obstacle(late).build());
    arrives(
        Scenes.run(Scenes.setup(kernel, Mission.of(new Vec2(0.5, 0.7), new Vec2(2.5, 0.7))), 607));
  }

  @Test
  void aFileHoldsTheGroupsAndIsRefusedWithoutOne(@TempDir Path folder) throws IOException {
    Path yaml = folder.resolve("world.yaml");
    Files.writeString(
        yaml,
        """
        version: 1
        bounds: {min: [0, 0], max: [9, 1.4]}
        robot: {model: differential_drive, radius: 0.2, max_speed: 1, max_acceleration: 1,
                max_turn_rate: 1.5, max_turn_acceleration: 3}
        lattice: {step: 0.5}
        obstacles:
          - {name: eye, disc: {center: [1, 0.2], radius: 0.05}, motion: {rotate: {center: [1, 0], period: 2.5}}}
          - {name: fan, box: {min: [7.4, 0.1], max: [7.6, 0.2]}, motion: {rotate: {center: [7.5, 0], period: 3}}}
        rules:
          - stay_hidden: {observer: eye, range: 0.5}
        """);
    WorldFile file = WorldFile.read(yaml);
    PrimitiveKernel kernel = Scenes.solve(file.world());
    KernelStore.write(folder.resolve("k.vk"), file, kernel.tables(), 1);
    PrimitiveTables read = (PrimitiveTables) KernelStore.read(folder.resolve("k.vk")).dataFor(file);
    PrimitiveSolver solver = new PrimitiveSolver(file.world());
    assertThat(groups(kernel)).hasSize(2);
    assertSame(solver.restore(read), kernel, 31);
    KernelStates fewer =
        new KernelStates(read.grid(), read.states().base(), read.states().groups().subList(0, 1));
    assertThatThrownBy(
            () -> solver.restore(new PrimitiveTables(read.fingerprint(), read.grid(), fewer, 0)))
        .isInstanceOf(InputException.class);
  }
}
