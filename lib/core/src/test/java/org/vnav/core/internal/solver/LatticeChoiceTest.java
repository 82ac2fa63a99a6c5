package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.MissionPlanner;
import org.vnav.core.internal.pilot.RouteStyle;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

class LatticeChoiceTest {
  private static final Tracking BASE =
      new Tracking(50, 0, 0, 0.05, 0.03, 0.05, 0, Tracking.Commanded.VELOCITY, 0.15, 0.03, 0.02, 0);

  private static World.Builder room(double side, DoubleIntegrator robot) {
    return World.builder(Box.of(0, 0, side, side), robot);
  }

  /** A room of 5 m, parted by a wall with a door that is off the lattice's rows. */
  private static World.Builder door(DoubleIntegrator robot, double width) {
    return room(5, robot)
        .obstacle(Obstacle.fixed("low", Box.of(2.4, 0, 2.6, 2.03)))
        .obstacle(Obstacle.fixed("high", Box.of(2.4, 2.03 + width, 2.6, 5)))
        .mission(Mission.of(new Vec2(1, 1), new Vec2(4, 1)));
  }

  private static boolean arrives(World world) {
    Kernel kernel = Solver.solve(world);
    Mission mission = world.mission().orElseThrow();
    LatticeState start = kernel.lattice().nearest(0, mission.position(), Vec2.ZERO);
    return new MissionPlanner(TiledKernel.of(kernel), mission, 1, RouteStyle.PLAIN)
            .plan(start, 0, null)
            .route()
            .arrivals()
        == 1;
  }

  private static List<String> warnings(World world) {
    Solver solver = new Solver(world);
    return LatticeRemarks.warnings(world, solver.lattice(), solver.margins());
  }

  @Test
  void aSlowBriskRobotGetsAGentlerAccelerationAndKeepsItsSpeed() {
    World world = room(20, new DoubleIntegrator(0.1, 3, 0.25, 0)).build();
    Lattice chosen = new Solver(world).lattice();
    assertThat(chosen.states()).isLessThan(100_000_000);
    assertThat(chosen.velocity(chosen.levels())).isBetween(0.24, 0.25);
    assertThat(LatticeRemarks.choice(world, chosen, Margins.NONE)).contains("of 3 m/s^2 (chosen)");
    assertThat(new Solver(LatticeChoice.plain(world)).lattice().acceleration()).isEqualTo(3);
  }

  @Test
  void aStepThatIsGivenAndAnOrdinaryRobotKeepAllTheAcceleration() {
    Lattice ordinary = new Solver(room(12, new DoubleIntegrator(0.2, 1, 1, 0)).build()).lattice();
    assertThat(List.of(ordinary.step(), ordinary.acceleration())).containsExactly(0.25, 1.0);
    World pinned = room(12, new DoubleIntegrator(0.2, 1, 1.4, 0)).step(0.5).build();
    assertThat(new Solver(pinned).lattice().acceleration()).isEqualTo(1);
    assertThat(warnings(pinned))
        .singleElement()
        .asString()
        .contains("29% of the top speed", "lattice.step");
  }

  @Test
  void noViableStateIsAboveTheTopSpeedAndTheDiagonalGetsNearIt() {
    Kernel kernel =
        Solver.solve(room(4, new DoubleIntegrator(0.2, 0.9, 0.8, 0).withTopSpeed(0.8)).build());
    Lattice lattice = kernel.lattice();
    double diagonal = 0;
    for (int nx = 0; nx <= lattice.levels(); nx++) {
      for (int ny = 0; ny <= lattice.levels(); ny++) {
        Vec2 velocity = new Vec2(lattice.velocity(nx), lattice.velocity(ny));
        if (kernel.viable(lattice.nearest(0, new Vec2(2, 2), velocity))) {
          assertThat(velocity.length()).isLessThan(0.8 + 1e-9);
          diagonal = nx == ny ? velocity.length() : diagonal;
        }
      }
    }
    assertThat(diagonal).isGreaterThan(0.72);
  }

  @Test
  void theTubeComesOffTheTopSpeed() {
    World world =
        room(6, new DoubleIntegrator(0.2, 1.6, 1.5, 0).withTopSpeed(1))
            .step(0.1)
            .tracking(new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0))
            .build();
    Solver solver = new Solver(world);
    Space space = new Space(world, solver.lattice(), solver.margins());
    double unit = solver.lattice().velocity(1);
    double tube = solver.margins().velocity();
    double fastest =
        IntStream.range(0, solver.lattice().velocities())
            .filter(v -> space.legal(v) != 0)
            .mapToDouble(
                v ->
                    Math.hypot(
                        Math.abs(space.nx(v)) * unit + tube, Math.abs(space.ny(v)) * unit + tube))
            .max()
            .orElseThrow();
    assertThat(fastest).isBetween(0.9, 1 + 1e-9);
  }

  @Test
  void cellsAreMadeFineEnoughForTheMissionsDoor() {
    DoubleIntegrator robot = new DoubleIntegrator(0.25, 1, 1, 0);
    World coarse = door(robot, 0.54).step(0.25).build();
    assertThat(arrives(coarse)).isFalse();
    assertThat(warnings(coarse))
        .singleElement()
        .asString()
        .contains("the lattice is too coarse at (2.5, 2.3)", "0.54 m wide");
    assertThat(arrives(door(robot, 0.54).build())).isTrue();
    assertThat(warnings(door(robot, 0.54).build())).isEmpty();
  }

  @Test
  void theReserveGrowsUntilTheTubeFitsTheMissionsDoor() {
    DoubleIntegrator robot = new DoubleIntegrator(0.25, 0.8, 0.6, 0);
    double usual = 0.5 + 2 * Tube.margins(room(5, robot).tracking(BASE).build()).position();
    World tight = door(robot, usual - 0.001).tracking(BASE).build();
    assertThat(arrives(tight)).isTrue();
    Solver solver = new Solver(tight);
    assertThat(solver.margins().reserve()).isGreaterThan(Tube.margins(tight).reserve());
    assertThat(LatticeRemarks.choice(tight, solver.lattice(), solver.margins()))
        .contains("narrowed for a passage");
    World wide = door(robot, 1.5).tracking(BASE).build();
    assertThat(new Solver(wide).margins()).isEqualTo(Tube.margins(wide));
  }
}
