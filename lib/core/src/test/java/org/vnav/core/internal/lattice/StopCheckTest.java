package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.core.internal.lattice.Drive.ROBOT;
import static org.vnav.core.internal.lattice.Drive.TYPICAL;
import static org.vnav.core.internal.lattice.Drive.hall;
import static org.vnav.core.internal.lattice.Drive.solve;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** The margins of a stop with no reference, and of the square tube. */
class StopCheckTest {
  private static final boolean[] FREE = new boolean[2];
  private static final double TUBE = 0.15424;
  private static final Polygon SPIKE =
      Polygon.of(List.of(new Vec2(1, 1), new Vec2(2.2, 1.5), new Vec2(1.3, 1.3), new Vec2(1.1, 2)));
  private static final Kernel ROOM =
      solve(
          hall(6, 3, ROBOT, TYPICAL)
              .obstacle(Obstacle.fixed("spike", SPIKE))
              .rule(new Rule.SpeedLimit(new Box(new Vec2(5.5, 0), new Vec2(6, 3)), 0.8)),
          0.25);

  private static Geometry spike() throws ParseException {
    return new WKTReader().read("POLYGON ((1 1, 2.2 1.5, 1.3 1.3, 1.1 2, 1 1))");
  }

  private static Geometry rectangle(double x, double y, double halfWidth, double halfHeight) {
    return new GeometryFactory()
        .toGeometry(new Envelope(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight));
  }

  @Test
  void aRectangleIsAsFarFromABodyAsJtsSays() throws ParseException {
    CheckedBody body = new CheckedBody(Obstacle.fixed("spike", SPIKE), "spike");
    Geometry spike = spike();
    Random random = new Random(1);
    for (int k = 0; k < 3000; k++) {
      double x = 3 * random.nextDouble();
      double y = 3 * random.nextDouble();
      double halfWidth = random.nextDouble();
      double halfHeight = 0.3 * random.nextDouble();
      assertThat(Math.max(0, body.distance(x, y, halfWidth, halfHeight)))
          .isCloseTo(spike.distance(rectangle(x, y, halfWidth, halfHeight)), within(1e-9));
    }
  }

  @Test
  void theSolverAndTheRuleCheckGrowAnObstacleByTheSquareAndLittleMore() throws ParseException {
    Geometry spike = spike();
    RuleCheck check = new RuleCheck(ROOM);
    check.allowFor(ROOM.margins());
    for (int i = 18; i < 120; i++) {
      for (int j = 18; j < 102; j++) {
        double room = spike.distance(rectangle(0.025 * i, 0.025 * j, TUBE, TUBE)) - 0.25;
        boolean viable = ROOM.viable(new LatticeState().set(0, i, j, 0, 0));
        boolean passed = check.atEndOf(new Arc().at(0, 0.025 * i, 0.025 * j, 0, 0)).safe();
        assertThat(viable ? room > 0 : room < 0.012).as("cell %d, %d", i, j).isTrue();
        assertThat(passed ? room > -1e-6 : room < 1e-6).as("cell %d, %d", i, j).isTrue();
      }
    }
  }

  @Test
  void theReferenceKeepsBelowTheSpeedLimitsByWhatTheWheelsCanOutrunIt() {
    RuleCheck check = new RuleCheck(ROOM);
    check.allowFor(ROOM.margins());
    // |v + (d, d)| + √2 c, with d = 0.1433 m/s
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.533, 0.533)).safe()).isTrue();
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.535, 0.535)).cause()).contains("top_speed");
    assertThat(ROOM.viable(new LatticeState().set(0, 140, 30, 5, 5))).isTrue();
    assertThat(ROOM.viable(new LatticeState().set(0, 140, 30, 6, 5))).isFalse();
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.803, 0)).safe()).isTrue();
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.804, 0)).cause()).contains("top_speed");
    assertThat(ROOM.viable(new LatticeState().set(0, 140, 30, 8, 0))).isTrue();
    // Where top_speed does not keep it, max_speed less d + c + B = 0.2153 m/s and a little more
    World square = hall(6, 3, ROBOT.withTopSpeed(1.001), TYPICAL).build();
    check = new RuleCheck(square, Tube.margins(square));
    check.allowFor(Tube.margins(square));
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.784, 0)).safe()).isTrue();
    assertThat(check.atEndOf(new Arc().at(0, 4, 1.5, 0.786, 0)).cause()).isEqualTo("max_speed");
  }

  /**
   * The formulas of docs/methods/tracking-proofs.md, worked by hand for a base that drives and
   * begins to turn.
   */
  @Test
  void aStopOfVelocitiesHasTheBoundsOfTheDocs() {
    VelocityLaw law = new VelocityLaw(ROOM);
    State state = new State().set(0, 0, 0.6, 0);
    law.observe(0, state, true);
    law.wheels.settleAt(0.6, 0, 0.01);
    Stop stop = law.openLoop().stopAfter(0, state, new double[2], 1, FREE, 0);
    assertThat(stop.restartBy()).isCloseTo(1.8852, within(1e-4));
    Area swept = stop.swept().get(0);
    assertThat(swept.halfHeight()).isCloseTo(0.1802, within(1e-4));
    assertThat(swept.x() + swept.halfWidth()).isCloseTo(0.357 + 0.1802, within(1e-4));
    assertThat(stop.restarts().halfHeight()).isCloseTo(0.1802 - 0.075, within(1e-4));
    assertThat(stop.speed()).isCloseTo(0.6566, within(1e-4));
    assertThat(stop.axisSpeed()).isCloseTo(0.6441, within(1e-4));
  }

  @Test
  void aStopOfAccelerationsHasTheBoundsOfTheDocs() {
    Kernel kernel =
        solve(
            hall(
                4,
                4,
                new DoubleIntegrator(0.2, 1.6, 1.5, 0),
                new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0)),
            0.25);
    Stop stop =
        new AccelerationLaw(kernel)
            .openLoop()
            .stopAfter(0, new State().set(0, 0, 0.8, 0), new double[] {0.5, 0}, 0, FREE, 0);
    // ν = 0.02 + 0.1 × 0.68 + 2.1 × 0.06, and v₁ = 0.82 + 0.6 × 0.06
    assertThat(stop.restartSpeed()).isCloseTo(0.214 + 0.02, within(1e-9));
    assertThat(stop.axisSpeed()).isCloseTo(0.856, within(1e-9));
    assertThat(stop.ends().x() + stop.ends().halfWidth()).isCloseTo(0.35454, within(1e-5));
    assertThat(stop.restarts().halfWidth() - stop.ends().halfWidth())
        .isCloseTo(0.1472, within(1e-4));
  }

  private static Stop standing(double x, double y, double speed) {
    Area point = new Area(x, y, 0, 0);
    return new Stop(0, 0, 0, List.of(point), speed, speed, 1, 1.1, point, point, 0, 0.2);
  }

  private static boolean certifies(Kernel kernel, Stop stop) {
    OtherGuards none = new OtherGuards(kernel);
    LatticePlatform platform = KernelMethod.platform(Drive.setup(kernel, kernel.world()), kernel);
    none.under(
        new Shield<>(
            platform, (start, shield) -> Status.TRACKING, List.of(new KernelGuard(platform))));
    return new StopCheck(kernel, new RuleCheck(kernel), new Pins(kernel, Loop.of(kernel)), none)
        .certifies(stop);
  }

  @Test
  void aStopNeedsRoomForTheTubeAndTheWayBackToTheLattice() {
    // 0.25 m, the tube and 5 mm are 0.409 m. The nearest rows are at 0.425 m and at 0.4 m.
    assertThat(certifies(ROOM, standing(4, 0.413, 0.5))).isTrue();
    assertThat(certifies(ROOM, standing(4, 0.412, 0.5))).isFalse();
  }

  @Test
  void theWayToTheNearestCellNeedsTheChecksCautionToo() {
    // The row at 0.425 m is viable, with 2 mm to spare.
    DoubleIntegrator wider = new DoubleIntegrator(0.423 - TUBE, 0.8, 1, 0).withTopSpeed(1);
    Kernel kernel = solve(hall(2, 1.5, wider, TYPICAL), 0.25);
    assertThat(certifies(kernel, standing(1, 0.438, 0.5))).isTrue();
    assertThat(certifies(kernel, standing(1, 0.437, 0.5))).isFalse();
  }

  @Test
  void whereTheTubeCountsAsADiscAStopNeedsRoomForThatDisc() {
    Tracking bounds = new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0);
    Obstacle wall = Obstacle.fixed("wall", new Box(Vec2.ZERO, new Vec2(4, 1)));
    Kernel kernel =
        solve(hall(4, 3, new DoubleIntegrator(0.2, 1.6, 1.5, 0), bounds).obstacle(wall), 0.25);
    // The disc ends at 1.311 m, and with 5 mm more that is beyond the row at 1.3125 m.
    assertThat(certifies(kernel, standing(2, 1.35, 0.5))).isTrue();
    assertThat(certifies(kernel, standing(2, 1.34, 0.5))).isFalse();
    RuleCheck check = new RuleCheck(kernel);
    check.allowFor(kernel.margins());
    assertThat(
            check.throughout(new Area(2, 1.31, 0, 0), kernel.margins().position(), 0, 0, 1).safe())
        .isFalse();
  }

  @Test
  void aNewReferenceForgetsWhereTheRobotWasBeforeAShove() {
    VelocityLaw law = new VelocityLaw(ROOM);
    // A step of the localiser pins the robot down to x = 4. Then it is shoved, and seen as before.
    law.observe(0, new State().set(4.075, 1.5, 0, 0), true);
    State seen = new State().set(3.925, 1.5, 0, 0);
    law.observe(0.02, seen, true);
    law.restart(0);
    Reference reference = new Reference(1);
    reference.add(new Arc().at(0, 4, 1.5, 0, 0), Status.TRACKING);
    assertThat(law.follow(0, 0.02, seen, reference)).isPositive();
  }

  @Test
  void aStopKeepsTheLimitsOnSpeed() {
    assertThat(certifies(ROOM, standing(4, 1.5, 0.99))).isTrue();
    assertThat(certifies(ROOM, standing(4, 1.5, 1.01))).isFalse();
    assertThat(certifies(ROOM, standing(5.4, 1.5, 0.79))).isTrue();
    assertThat(certifies(ROOM, standing(5.4, 1.5, 0.81))).isFalse();
  }

  @Test
  void aStopMustNotSweepAnObstacleOnItsWayToAGoodPlace() {
    Area end = new Area(4, 1.5, 0, 0);
    Area way = Area.between(2.4, 1.5, 4, 1.5);
    assertThat(certifies(ROOM, new Stop(0, 0, 0, List.of(way), 0.5, 0.5, 1, 1.1, end, end, 0, 0.2)))
        .isFalse();
  }

  /** The plough is as wide as the hall, and is still far off when the stop has ended. */
  @Test
  void aStopMustNotEndWhereThereIsNoEscapeLater() {
    Motion ploughs =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(3, Vec2.ZERO),
                new Motion.Waypoint(4, new Vec2(3.5, 0))),
            false);
    Obstacle plough = new Obstacle("plough", new Box(Vec2.ZERO, new Vec2(0.2, 2)), ploughs);
    Kernel kernel = solve(hall(6, 2, ROBOT, TYPICAL).obstacle(plough), 0.5);
    Area point = new Area(1.5, 1, 0, 0);
    assertThat(
            certifies(
                kernel, new Stop(0, 0, 0, List.of(point), 0, 0, 0.1, 0.2, point, point, 0, 0.2)))
        .isFalse();
    assertThat(certifies(kernel, standing(5, 1, 0))).isTrue();
  }

  @Test
  void aReferenceStartsOnlyOnceTheWheelsAreNearItAndStaysSteadyUntilTheyHaveSettled() {
    VelocityLaw law = new VelocityLaw(ROOM);
    State state = new State().set(4, 1.5, 0.5, 0);
    law.observe(0, state, true);
    law.wheels.settleAt(0.5, 0, 0.042 + 0.057);
    assertThat(law.canStart(0, state)).isFalse();
    law.wheels.settleAt(0.5, 0, 0.042 + 0.055);
    assertThat(law.canStart(0, state)).isTrue();
    Arc leadIn = new Arc();
    law.leadIn(0, state, leadIn);
    assertThat(leadIn.end)
        .isCloseTo(0.139 + 0.07 + 0.15 * Math.log(0.055 / 0.001737), within(1e-3));
    law.wheels.send(0.5, 0, 0.5);
    assertThat(law.canStart(0, state)).isFalse();
    assertThat(law.turnLimit()).isZero();
  }
}
