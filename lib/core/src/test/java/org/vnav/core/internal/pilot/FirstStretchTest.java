package org.vnav.core.internal.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

class FirstStretchTest {
  private static final Vec2 START = new Vec2(3, 1);

  /** So many times as long as usual, at which even a room's search counts as long. */
  private static final double PATIENCE = 1000;

  /** The way from the start to the right leads up first, round a wall. */
  private static World.Builder room(double width, double height) {
    return World.builder(Box.of(0, 0, width, height), new DoubleIntegrator(0.2, 1, 1, 0))
        .step(0.25)
        .obstacle(Obstacle.fixed("wall", Box.of(4, 0, 4.1, 6)));
  }

  private static Optional<Route> stretch(
      World world, Vec2 goal, RouteStyle style, double patience) {
    TiledKernel kernel = TiledKernel.of(Solver.solve(world));
    return new MissionPlanner(kernel, Mission.of(START, goal), 1, style)
        .firstStretch(kernel.lattice().nearest(0, START, Vec2.ZERO), 0, patience, 3)
        .map(Plan::route);
  }

  private static Vec2 end(Route route) {
    LatticeState state = route.state(route.length());
    return new Vec2(state.i, state.j).times(0.0625);
  }

  @Test
  void setsOffRoundAWallThatHidesTheGoal() {
    Route route =
        stretch(room(8, 8).build(), new Vec2(5, 1), RouteStyle.QUICK, PATIENCE).orElseThrow();
    assertThat(end(route).y()).isGreaterThan(4.5);
  }

  @Test
  void isLeftOutIfTheSearchIsShortTheGoalShutInOrTheRoutePlain() {
    assertThat(stretch(room(8, 8).build(), new Vec2(5, 1), RouteStyle.QUICK, 1)).isEmpty();
    assertThat(stretch(room(8, 6).build(), new Vec2(5, 1), RouteStyle.QUICK, PATIENCE)).isEmpty();
    assertThat(stretch(room(8, 8).build(), new Vec2(5, 1), RouteStyle.PLAIN, PATIENCE)).isEmpty();
  }

  @Test
  void stopsShortOfAGateThatWillShut() {
    Motion shuts =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(8, Vec2.ZERO),
                new Motion.Waypoint(12, new Vec2(4, 0))),
            false);
    World world = room(8, 8).obstacle(new Obstacle("gate", Box.of(-4, 4, 0, 4.2), shuts)).build();
    Route route = stretch(world, new Vec2(5, 1), RouteStyle.QUICK, PATIENCE).orElseThrow();
    double speed = route.state(route.length()).ny * 0.25;
    assertThat(end(route).y() + speed * speed / 2).isBetween(2.0, 3.8);
  }

  @Test
  void aNodeDrivesWhileItSearchesAndLosesLittleTime() {
    Vec2 goal = new Vec2(32, 32);
    TiledKernel kernel = TiledKernel.of(Solver.solve(room(34, 34).build()));
    Mission mission = Mission.of(START, goal);
    List<Runnable> searches = new ArrayList<>();
    MissionPilot pilot =
        new MissionPilot(
            kernel,
            mission,
            0,
            Planning.background(
                search -> {
                  searches.add(search);
                  search.run();
                },
                step -> {}));
    LatticeState state = kernel.lattice().nearest(0, START, Vec2.ZERO);
    while (kernel.lattice().position(state).distance(goal) > mission.tolerance()) {
      int control = pilot.choose(state, kernel.controls(state));
      assertThat(Controls.contains(kernel.controls(state), control)).isTrue();
      state.advance(control);
      // A wait of 0.75 s, 5 m up, 28 m to the right, and a second or two to gain speed.
      assertThat(state.step * 0.25).isLessThan(35.5);
    }
    assertThat(searches).as("the stretch and the route").hasSize(2);
  }
}
