package org.vnav.core.internal.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.internal.solver.Corridors.blade;
import static org.vnav.core.internal.solver.Corridors.corridor;
import static org.vnav.core.internal.solver.Corridors.gate;
import static org.vnav.core.internal.solver.Corridors.inStep;
import static org.vnav.core.internal.solver.Corridors.ram;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.World;

class RoutesAmongGroupsTest {
  private static final Vec2 START = new Vec2(1, 1.5);
  private static final Vec2 END = new Vec2(21, 1.5);

  private static Mission mission(boolean repeat, Vec2... goals) {
    return new Mission(START, Vec2.ZERO, 0, List.of(goals), 0.3, repeat, Policy.FASTEST);
  }

  private static World.Builder doors(double a, double b, double c) {
    return corridor(22)
        .obstacle(gate("a", 4, a))
        .obstacle(blade("b", 11, b))
        .obstacle(gate("c", 18, c));
  }

  private static MissionPlanner.Plan plan(Kernel kernel, Mission mission, double time) {
    return new MissionPlanner(TiledKernel.of(kernel), mission, 1)
        .plan(kernel.lattice().nearest(time, START, Vec2.ZERO), 0, null);
  }

  private static Outcome run(World world, double seconds) {
    Setup setup = Setup.of(world);
    return Simulator.run(Methods.choose(setup, null).prepare(setup), seconds);
  }

  @Test
  void aRouteThroughThreeDoorsTakesAsLongAsInThePlainKernel() {
    World world = doors(4.5, 10, 7).build();
    Kernel apart = Solver.solve(world);
    Kernel plain = Solver.solve(inStep(world));
    assertThat(TiledKernel.of(apart).states().groups()).hasSize(3);
    for (double time : new double[] {0, 3.5, 1001}) {
      Route route = plan(apart, mission(false, END), time).route();
      Route expected = plan(plain, mission(false, END), time).route();
      assertThat(route.arrivals()).isOne();
      assertThat(route.length()).isEqualTo(expected.length());
      assertThat(route.stepsTo(0)).isEqualTo(expected.stepsTo(0));
    }
  }

  @Test
  void lapsGoOnThroughDoorsThatNeverRepeatTogether() {
    Outcome outcome =
        run(doors(12.3, 2 * Math.PI + 11, 21).mission(mission(true, END, START)).build(), 150);
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.verdict().goalsReached()).isGreaterThanOrEqualTo(5);
  }

  @Test
  void aGoalBehindAWallIsFoundOutOfReachWithNoCommonCycle() {
    Kernel kernel =
        Solver.solve(
            doors(12.3, 2 * Math.PI + 11, 21)
                .obstacle(Obstacle.fixed("wall", Box.of(19.5, 0, 20, 3)))
                .build());
    assertThat(kernel.lattice().repeats()).isFalse();
    assertThat(plan(kernel, mission(false, END), 0).ending())
        .isEqualTo(MissionPlanner.Ending.OUT_OF_REACH);
  }

  @Test
  void aRouteWaitsOutAStillStretchForTheWayToOpen() {
    Kernel kernel = Solver.solve(corridor(8).obstacle(ram("a", 4, 3600, new Vec2(0, 4))).build());
    MissionPlanner.Plan plan = plan(kernel, mission(false, new Vec2(7, 1.5)), 0);
    assertThat(plan.ending()).isEqualTo(MissionPlanner.Ending.RESTS);
    assertThat(plan.route().stepsTo(0) * kernel.lattice().step()).isBetween(3601.0, 3608.0);
  }

  @Test
  void aMonthOfStillnessIsNotSearchedStepByStep() {
    World world = corridor(8).obstacle(ram("a", 4, 2.6e6, new Vec2(-3, 0))).build();
    Kernel kernel =
        Solver.solve(
            world.toBuilder().obstacle(Obstacle.fixed("wall", Box.of(5, 0, 5.5, 3))).build());
    LatticeState start = kernel.lattice().nearest(0, new Vec2(7, 1.5), Vec2.ZERO);
    assertThat(
            new MissionPlanner(TiledKernel.of(kernel), mission(false, START), 1)
                .plan(start, 0, null)
                .ending())
        .isEqualTo(MissionPlanner.Ending.OUT_OF_REACH);
  }

  @Test
  void aRouteDoesNotWaitAnHourForRestAtItsGoal() {
    Obstacle cart =
        new Obstacle(
            "cart",
            new Disc(new Vec2(7, 1.5), 0.3),
            new Motion.Waypoints(
                List.of(
                    new Motion.Waypoint(3600, Vec2.ZERO),
                    new Motion.Waypoint(3606, new Vec2(-3, 0))),
                false));
    MissionPlanner.Plan plan =
        plan(
            Solver.solve(corridor(8).obstacle(cart).build()),
            mission(false, new Vec2(5.5, 1.5)),
            0);
    assertThat(plan.ending()).isEqualTo(MissionPlanner.Ending.PASSES);
    assertThat(plan.route().length()).isLessThan(12);
  }
}
