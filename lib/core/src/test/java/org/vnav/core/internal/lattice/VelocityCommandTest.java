package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vnav.core.internal.lattice.Drive.ROBOT;
import static org.vnav.core.internal.lattice.Drive.TYPICAL;
import static org.vnav.core.internal.lattice.Drive.hall;
import static org.vnav.core.internal.lattice.Drive.solve;
import static org.vnav.core.internal.lattice.Drive.velocity;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** A base that takes {@code cmd_vel}, lags, slips and turns. */
class VelocityCommandTest {
  private static final Kernel ROOM =
      solve(
          hall(7, 5, ROBOT, TYPICAL)
              .obstacle(Obstacle.fixed("pillar", new Box(new Vec2(5, 1), new Vec2(5.4, 2)))),
          0.25);

  /** Written for accelerations: the latency stands for a delay and a lag together. */
  private static final Kernel LONG_HALL =
      solve(
          hall(
              28,
              4,
              new DoubleIntegrator(0.25, 0.68, 1.7, 0),
              new Tracking(50, 0.18, 0.05, 0.05, 0.02, 0.2, 0)),
          0.3);

  /** A wall through the middle of a room, at an angle, with a doorway in it. */
  private static World doorway(double width, double degrees) {
    Pose wall = new Pose(2.507, 2.513, Math.toRadians(degrees));
    World.Builder world = hall(5, 5, ROBOT, TYPICAL);
    for (int side = -1; side <= 1; side += 2) {
      Box half =
          new Box(
              new Vec2(-0.1, side * (width / 2 + 2) - 2),
              new Vec2(0.1, side * (width / 2 + 2) + 2));
      world.obstacle(
          Obstacle.fixed(
              "wall" + side, Polygon.of(half.corners().stream().map(wall::apply).toList())));
    }
    world.step(0.25);
    return world
        .mission(Mission.of(wall.apply(new Vec2(-1.3, 0.7)), wall.apply(new Vec2(1.3, -0.7))))
        .build();
  }

  @ParameterizedTest
  @CsvSource({"0.9, 0", "0.9, 90", "1, 17", "1, 30", "1, 45", "1, 128"})
  void passesADoorwayWithEveryErrorAtItsBound(double width, double degrees) {
    World world = doorway(width, degrees);
    Kernel kernel = solve(world.toBuilder(), 0.25);
    Mission mission = world.mission().orElseThrow();
    for (int seed = 0; seed < 4; seed++) {
      Drive drive = new Drive(kernel, mission.position().x(), mission.position().y());
      Random random = new Random(seed);
      drive.base.truth.heading = seed;
      drive.base.lag = seed == 3 ? 0 : TYPICAL.lag();
      double[] nearest = {Double.POSITIVE_INFINITY};
      drive.beforeTick =
          () -> {
            if (random.nextInt(40) == 0) {
              drive.base.shuffle(random);
            }
            Vec2 at = new Vec2(drive.truth().x, drive.truth().y);
            nearest[0] = Math.min(nearest[0], at.distance(mission.goals().get(0)));
          };
      drive.until(12);
      drive.assertPromiseKept();
      assertThat(nearest[0]).isLessThan(mission.tolerance());
    }
  }

  @Test
  void aBaseThatSlipsTwiceAsMuchAsItMayIsStillHeldAtItsGoal() {
    World world =
        ROOM.world().toBuilder().mission(Mission.of(new Vec2(1, 1), new Vec2(2, 2))).build();
    Drive drive = new Drive(ROOM, world, 1, 1);
    drive.until(8);
    double arrived = drive.truth().x;
    drive.base.push[0] = 2;
    drive.beforeTick = () -> assertThat(Math.abs(drive.truth().x - arrived)).isLessThan(0.08);
    drive.until(30);
  }

  @Test
  void aBaseThatLagsFarMoreThanItsBoundIsReported() {
    Drive drive = new Drive(ROOM, 1, 3.5, "mode=filter");
    drive.base.lag = 1.5;
    drive.commander = time -> velocity(1, 0, 0);
    drive.until(12);
    assertThat(drive.errors).contains(Status.LEFT_TUBE.text());
  }

  private static void turnByTheWall(Drive drive, double turn) {
    drive.base.delay = 0.05;
    drive.base.lag = 0.15;
    drive.commander = time -> velocity(1, 0.3, time < 8 ? 0 : turn);
    drive.until(20);
  }

  @ParameterizedTest
  @CsvSource({"2", "-2", "0.4", "50"})
  void aCommanderThatTurnsByAWallCannotSteerIntoIt(double turn) {
    Drive drive = new Drive(LONG_HALL, 2, 2.6, "mode=filter", "output=twist");
    turnByTheWall(drive, turn);
    drive.assertPromiseKept();
    assertThat(drive.truth().x).isGreaterThan(17);
    assertThat(drive.base.turned * Math.signum(turn)).isGreaterThan(1);
  }

  @Test
  void aTurnThatIsPassedOnUncheckedDoesTakeTheRobotOutOfItsTube() {
    Drive drive = new Drive(LONG_HALL, 2, 2.6, "mode=filter", "output=twist");
    drive.addedTurn = time -> time < 8 ? 0 : 2;
    turnByTheWall(drive, 0);
    assertThat(drive.broken).contains("bounds");
  }

  @Test
  void withNoBoundsTheRobotTurnsOnlyWhileItStandsAndAClampIsAnError() {
    Kernel ideal =
        solve(hall(12, 2, new DoubleIntegrator(0.25, 1, 1, 0), TYPICAL).tracking(null), 0.25);
    Drive drive = new Drive(ideal, 1, 1, "mode=filter", "output=twist", "look_ahead=0");
    drive.commander = time -> time < 2 ? velocity(0, 0, -2) : velocity(0.9, 0.3, -2);
    drive.until(2.5);
    double turned = drive.base.turned;
    drive.until(9);
    assertThat(turned).isLessThan(-3);
    assertThat(drive.base.turned).isEqualTo(turned);
    assertThat(drive.errors).isEmpty();

    Drive held = new Drive(ideal, 1, 1, "mode=filter", "output=twist");
    held.base.lag = 1e9;
    held.commander = time -> velocity(0.2, 0, 0);
    held.until(5);
    assertThat(held.errors).anyMatch(text -> text.contains("held back"));
  }

  @Test
  void aSampleThatIsOutOfOrderDoesNotTurnTheCommand() {
    Drive drive = new Drive(ROOM, 1.5, 3, "mode=filter");
    drive.commander = time -> velocity(0.5, 0, 0);
    drive.until(3);
    State stale = drive.base.measure();
    stale.heading += 1;
    Decision answer = drive.pipeline.accept(Input.Odometry.of(2.5, stale, 0)).orElseThrow();
    assertThat(answer.reason()).isEqualTo(Status.OUT_OF_ORDER);
    assertThat(answer.setpoints().get(0).values()).isEqualTo(drive.command());
  }

  @Test
  void aBaseThatTurnsAtTheStartHasNoPromiseUntilThatHasDiedAway() {
    Drive drive = new Drive(ROOM, 1.5, 3, "mode=filter");
    drive.reportedTurn = 2;
    drive.until(2);
    assertThat(drive.decisions.get(0).reason()).isEqualTo(Status.RECOVERING);
    assertThat(drive.decisions.get(99).reason()).isEqualTo(Intervention.SILENT);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0", "2, 0.4"})
  void noHostileCommanderBreaksARuleOrALimit(int seed, double lag) {
    Drive drive = new Drive(ROOM, 2, 2.5, "mode=filter");
    drive.base.lag = lag * TYPICAL.lag();
    Random random = new Random(seed);
    Commander hostile = Commanders.hostile(ROOM.world(), Commanders.Limits.of(ROBOT), seed);
    drive.commander = time -> hostile.request(time, drive.base.measure()).orElse(null);
    drive.beforeTick = () -> maybeShuffle(drive, random);
    drive.until(150);
    drive.assertPromiseKept();
    double fastestTurn = 0;
    for (Decision decision : drive.decisions) {
      fastestTurn = Math.max(fastestTurn, Math.abs(decision.setpoints().get(0).values().get(2)));
      assertThat(decision.setpoints().get(1).values()).allMatch(a -> Math.abs(a) <= 0.8);
    }
    assertThat(fastestTurn).isEqualTo(2);
  }

  private static void maybeShuffle(Drive drive, Random random) {
    if (random.nextInt(50) == 0) {
      drive.base.shuffle(random);
    }
  }

  @Test
  void turnsAsAskedInTheOpenAndMoreSlowlyByAWall() {
    Drive open = new Drive(ROOM, 2.5, 2.2, "mode=filter");
    open.commander = time -> new Setpoint.BodyVelocity(0.3, 0, 1.5);
    open.until(4);
    double before = open.base.turned;
    open.until(14);
    open.assertPromiseKept();
    assertThat(open.base.turned - before).isBetween(14.9, 15.1);

    Drive near = new Drive(ROOM, 2.5, 0.425, "mode=filter");
    near.commander = time -> velocity(0, 0, 1.5);
    near.until(10);
    near.assertPromiseKept();
    assertThat(near.base.turned).isBetween(3.0, 10.0);
    assertThat(near.decisions).anyMatch(d -> d.reason() == Intervention.TURNING_SLOWER);
  }

  @ParameterizedTest
  @CsvSource({"0.005", "0.07"})
  void aRobotAtItsGoalDoesNotFollowItsLocalisersNoise(double noise) {
    World world =
        ROOM.world().toBuilder().mission(Mission.of(new Vec2(1, 1), new Vec2(3, 2))).build();
    Drive drive = new Drive(ROOM, world, 1, 1);
    Random random = new Random(1);
    drive.beforeTick =
        () -> {
          drive.base.misplaced[0] = noise / TYPICAL.positionError() * (2 * random.nextDouble() - 1);
          drive.base.misplaced[1] = noise / TYPICAL.positionError() * (2 * random.nextDouble() - 1);
        };
    drive.until(30);
    List<Decision> atRest = drive.decisions.subList(750, 1500);
    assertThat(atRest.stream().filter(d -> !isZero(d.setpoints().get(0))).count()).isLessThan(20);
  }

  private static boolean isZero(Setpoint command) {
    return command.values().stream().allMatch(value -> value == 0);
  }

  @Test
  void aStoppedRobotIgnoresStepsOfItsLocaliserButNotASlope() {
    Drive drive = new Drive(ROOM, 1.5, 3, "mode=filter");
    drive.commander = time -> velocity(time < 3 ? 0.5 : 0, 0, 0);
    drive.beforeTick = () -> drive.base.misplaced[0] = (int) drive.base.time() % 2 == 0 ? 1 : -1;
    drive.until(15);
    assertThat(drive.decisions.subList(250, 750)).allMatch(d -> isZero(d.setpoints().get(0)));
    double stopped = drive.truth().x;
    drive.base.push[0] = 1;
    drive.until(60);
    drive.assertPromiseKept();
    assertThat(drive.truth().x - stopped).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"0", "1.5"})
  void withoutOdometryTheCommandEndsAtExactlyZeroAndThenGoesOn(double turn) {
    Drive drive = new Drive(ROOM, 1.5, 3.2, "mode=filter");
    drive.commander = time -> velocity(0.4, 0, turn);
    drive.until(3);
    drive.blind = true;
    drive.until(10);
    assertThat(drive.command()).allMatch(value -> value == 0);
    drive.blind = false;
    drive.until(13);
    assertThat(drive.broken).isEmpty();
    assertThat(drive.decisions.get(drive.decisions.size() - 1).reason())
        .isInstanceOf(Intervention.class);
  }

  @Test
  void theCommandDoesNotWindUpAgainstABaseThatIsHeld() {
    Drive drive = new Drive(ROOM, 1.5, 3, "mode=filter");
    drive.base.lag = 1e9;
    drive.commander = time -> velocity(1, 0, 0);
    drive.until(20);
    assertThat(drive.errors).contains(Status.LEFT_TUBE.text());
    assertThat(drive.decisions).allMatch(d -> d.setpoints().get(0).values().get(0) < 0.6);
  }

  @ParameterizedTest
  @CsvSource({"random", "worst", "none"})
  void theSimulatedBaseStartsOnTheMoveUnderThePromise(String errors) {
    Mission goal = Mission.of(new Vec2(1, 3), new Vec2(6, 3));
    Mission moving =
        new Mission(
            goal.position(), new Vec2(0.5, 0.1), 1, goal.goals(), 0.3, false, goal.policy());
    Setup setup =
        Setup.of(ROOM.world().toBuilder().mission(moving).build())
            .withPrecomputed(ROOM)
            .withSetting("errors", errors);
    Outcome outcome = Simulator.run(new KernelMethod().prepare(setup), 15);
    assertThat(outcome.verdict().first()).isEqualTo(Optional.empty());
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"fastest, true", "greedy, true", "fastest, false"})
  void facesEachGoalThatHasAHeadingLapAfterLap(String policy, boolean tracked) {
    List<Vec2> goals = List.of(new Vec2(2, 3), new Vec2(3.5, 3.5), new Vec2(3, 2));
    Mission mission =
        new Mission(new Vec2(1.5, 2.5), Vec2.ZERO, 0, goals, 0.3, true, Policy.parse(policy))
            .withGoalHeadings(
                List.of(OptionalDouble.of(3), OptionalDouble.empty(), OptionalDouble.of(-1)), 0.1);
    World.Builder world = ROOM.world().toBuilder().mission(mission);
    Setup setup =
        tracked
            ? Setup.of(world.build()).withPrecomputed(ROOM)
            : Setup.of(world.tracking(null).build());
    Outcome outcome = Simulator.run(new KernelMethod().prepare(setup), 60);
    assertThat(outcome.good()).isTrue();
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.verdict().goalsReached()).isGreaterThan(6);
  }

  @Test
  void turnsToTheHeadingOfANewGoalAndThenStopsTurning() {
    Drive drive = new Drive(ROOM, 1.5, 3);
    drive.until(1);
    drive.pipeline.accept(new Input.Goal(1, new Vec2(3, 3), OptionalDouble.of(-2.5)));
    drive.beforeTick = () -> drive.base.misturned = drive.decisions.size() % 2 * 2 - 1;
    drive.until(25);
    drive.assertPromiseKept();
    assertThat(drive.base.turned).isBetween(-2.6, -2.4);
    assertThat(drive.decisions.subList(1000, 1250)).allMatch(d -> isZero(d.setpoints().get(0)));
  }

  @Test
  void itsKernelIsNeverFollowedByAccelerations() {
    assertThatThrownBy(() -> new Navigator(ROOM, (state, controls) -> 0))
        .hasMessageContaining("takes velocities");
    assertThatThrownBy(() -> new Drive(ROOM, 1, 1, "output=accel"))
        .hasMessageContaining("tracking.command is velocity");
  }
}
