package org.vnav.primitives.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.KernelStore;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;

/** Whole runs past the judge. */
class DrivingTest {
  private static final PrimitiveKernel DOORWAY =
      Scenes.solve(Scenes.doorway(Scenes.LONG, 0.06).tracking(Scenes.BOUNDS).build());
  private static final PrimitiveKernel GATE =
      Scenes.solve(
          Scenes.room(Scenes.SMALL).obstacle(Scenes.gate()).tracking(Scenes.BOUNDS).build());
  private static final PrimitiveKernel OPEN = Scenes.solve(Scenes.room(Scenes.SMALL).build());

  private static Outcome clean(Setup setup, double seconds) {
    Outcome outcome = Scenes.run(setup, seconds);
    assertThat(outcome.verdict().episodes()).isEmpty();
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.failures()).isEmpty();
    return outcome;
  }

  @Test
  void aLongRobotPassesADoorwayThatItsDiscCannot() {
    assertThat(2 * Scenes.LONG.radius()).isGreaterThan(1);
    assertThat(
            clean(Scenes.setup(DOORWAY, Scenes.across()).withSetting("errors", "worst"), 25)
                .verdict()
                .goalsReached())
        .isOne();
  }

  @Test
  void itWaitsForAGateAndComesBack() {
    Mission back = Mission.of(new Vec2(1, 1.5), new Vec2(5, 1), new Vec2(1, 1));
    Outcome outcome = clean(Scenes.setup(GATE, back).withSetting("errors", "worst"), 28);
    assertThat(outcome.verdict().goalTimes()).hasSize(2);
  }

  @Test
  void aStraightRouteTakesLittleMoreThanTheLimitsAllow() {
    // 3.7 m to the tolerance at 1 m/s, and half a second each for starting and for stopping.
    assertThat(clean(Scenes.setup(OPEN, Scenes.across()), 8).verdict().goalTimes().get(0))
        .isLessThan(1.15 * 4.7);
  }

  @Test
  void itJoinsFromAnOddStateAndFacesTheGoalsHeading() {
    Mission mission =
        new Mission(
                new Vec2(1.013, 1.21),
                new Pose(0, 0, 0.37).apply(new Vec2(0.6, 0)),
                0.37,
                List.of(new Vec2(4, 2)),
                0.1,
                false,
                org.vnav.core.world.Policy.FASTEST)
            .withGoalHeadings(List.of(OptionalDouble.of(-2)), 0.13);
    assertThat(clean(Scenes.setup(OPEN, mission), 14).verdict().goalsReached()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "steady", "farthest", "greedy"})
  void everyPolicyIsSafe(String policy) {
    clean(Scenes.setup(GATE, Scenes.across()).withSetting("policy", policy), 30);
  }

  @Test
  void theFilterKeepsAHostileDriverFromTheCrashThatItWouldHave() {
    Setup hostile =
        Scenes.setup(GATE, Scenes.across())
            .withSetting("commander", "hostile")
            .withSetting("errors", "worst");
    assertThat(Scenes.run(hostile.withoutGuard(), 20).verdict().safe()).isFalse();
    clean(hostile, 40);
  }

  @Test
  void aRobotThatCannotReverseIsPressedAgainstTheWallsWithNoError() {
    WheeledRobot oneWay =
        WheeledRobot.polygon(Scenes.LONG.footprint().orElseThrow(), 1, 0, 1, 1.5, 3);
    PrimitiveKernel kernel = Scenes.solve(Scenes.room(oneWay).tracking(Scenes.BOUNDS).build());
    for (long seed = 0; seed < 6; seed++) {
      clean(
          Scenes.setup(kernel, Mission.of(new Vec2(2, 1.5)))
              .withSeed(seed)
              .withSetting("commander", "hostile")
              .withSetting("errors", "worst"),
          40);
    }
  }

  @Test
  void theFilterPassesASafeRequestUnchanged() {
    Outcome outcome =
        clean(
            Scenes.setup(OPEN, Mission.of(new Vec2(1.02, 1.5), new Vec2(3, 1.5)))
                .withSetting("script", "0:0.4,0 6:silent"),
            9);
    assertThat(outcome.figures()).containsEntry("share_corrected", 0.0);
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @Test
  void aGoalBehindTooNarrowADoorwayIsReported() {
    World world =
        Scenes.doorway(WheeledRobot.disc(0.51, 1, 0, 1, 1.5, 3), 0)
            .mission(Scenes.across())
            .build();
    assertThat(Scenes.run(Setup.of(world), 1).failures())
        .anyMatch(why -> why.contains("out of reach"));
  }

  @Test
  void theRuleThatClosesAWayIsNamedWithItsPlace() {
    World world =
        World.builder(Box.of(0, 0, 6, 1.5), Scenes.ROUND)
            .rule(new Rule.SpeedLimit(Box.of(1.5, 0, 2, 1.5), 0.8))
            .rule(new Rule.SpeedLimit(Box.of(3, 0, 3.5, 1.5), 0.01))
            .mission(Mission.of(new Vec2(0.7, 0.75), new Vec2(5, 0.75)))
            .build();
    assertThat(Scenes.run(Setup.of(world), 1).failures())
        .anyMatch(why -> why.matches(".*closed at \\([23].* by the speed_limit of 0.01 m/s.*"));
  }

  @Test
  void aSlowZoneIsCrossedThoughAnotherIsTooSlowToEnter() {
    World world =
        World.builder(Box.of(0, 0, 3, 1.5), Scenes.ROUND)
            .tracking(Scenes.BOUNDS)
            .rule(new Rule.SpeedLimit(Box.of(1.4, 0, 1.5, 1.5), 0.25))
            .rule(new Rule.SpeedLimit(Box.of(0, 0, 0.1, 0.1), 0.21))
            .mission(Mission.of(new Vec2(0.7, 0.75), new Vec2(2.3, 0.75)))
            .build();
    assertThat(clean(Setup.of(world).withSetting("errors", "worst"), 35).verdict().goalsReached())
        .isOne();
  }

  @Test
  void aRobotThatStartsInsideItsMarginReportsThatAndDrivesOut() {
    Mission docked = Mission.of(new Vec2(0.55, 1.5), new Vec2(1.8, 1.5));
    Outcome outcome = Scenes.run(Scenes.setup(DOORWAY, docked), 15);
    assertThat(outcome.lapses()).containsKey(Status.RECOVERING.text());
    assertThat(outcome.failures()).anyMatch(why -> why.contains("the start is not viable"));
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @Test
  void aKernelFileDrivesAsTheKernelDoes(@TempDir Path folder) throws IOException {
    Path yaml = folder.resolve("world.yaml");
    Files.writeString(
        yaml,
        """
        version: 1
        bounds: {min: [0, 0], max: [3, 1.5]}
        robot: {model: differential_drive, radius: 0.2, max_speed: 1, max_acceleration: 1,
                max_turn_rate: 1.5, max_turn_acceleration: 3}
        obstacles:
          - {name: fan, box: {min: [1.4, 0.1], max: [1.6, 0.2]}, motion: {rotate: {center: [1.5, 0], period: 2}}}
        mission: {start: {position: [0.5, 0.5]}, goals: [[2.5, 0.5]]}
        """);
    WorldFile file = WorldFile.read(yaml);
    Precomputer precomputer = Precomputer.of(file.world());
    Precomputed solved = precomputer.job(file.world()).solve(1, fraction -> {}, line -> {});
    KernelStore.write(folder.resolve("k.vk"), file, solved.data(), 1);
    Object data = KernelStore.read(folder.resolve("k.vk")).dataFor(file);
    Precomputed read = precomputer.restore(file.world(), data);
    assertThat(read.viableStates()).isEqualTo(solved.viableStates()).isPositive();
    assertThat(read.whyNoStart(file.world().mission().orElseThrow())).isEmpty();
    assertThat(read.whyNoStart(Mission.of(new Vec2(0.1, 0.5))).orElseThrow()).contains("bounds");
    StateQuery query = read.query().orElseThrow();
    assertThat(query.ask(new double[] {0, 0.5, 0.75, 0, 0}).controls()).startsWith("wait faster");
    assertThat(query.ask(new double[] {0, 0.1, 0.75, 0, 0})).isEqualTo(StateQuery.Answer.of(""));
    assertThat(query.ask(new double[] {0, 0.5, 0.75, 0.01, 0}).nearest()).isPresent();
    assertThat(clean(Setup.of(file.world()).withPrecomputed(data), 8).verdict().goalsReached())
        .isOne();
  }

  @Test
  void aRouteThatIsLateIsWaitedForSafely() {
    for (PrimitiveKernel kernel : List.of(OPEN, GATE)) {
      Setup late =
          Scenes.setup(kernel, Scenes.across()).inNode(Planning.replay(0.75, step -> step < 6));
      assertThat(clean(late, 26).verdict().goalTimes().get(0)).isGreaterThan(1.5 + 4.2);
    }
  }

  /** Runs with each input passed through a filter, and returns the decisions by time. */
  private static NavigableMap<Double, Decision> disturbed(
      Setup setup,
      double seconds,
      Function<Input.Odometry, List<Input>> disturbance,
      Consumer<Outcome> result) {
    PrimitiveMethod method = new PrimitiveMethod();
    Environment environment = method.environment(setup);
    Pipeline pipeline = method.pipeline(setup);
    NavigableMap<Double, Decision> decisions = new TreeMap<>();
    Controller controller =
        new Controller() {
          @Override
          public void decide(double time, State measured, Command out) {
            for (Input input :
                disturbance.apply(Input.Odometry.of(time, measured, measured.extra[0]))) {
              pipeline.accept(input).ifPresent(decision -> decisions.put(time, decision));
            }
            Decision decision = decisions.lastEntry().getValue();
            environment.actuator().apply(decision.setpoints().get(0), measured, out.values);
            out.reason = decision.reason();
          }

          @Override
          public Promise promise() {
            return pipeline.promise();
          }
        };
    result.accept(
        Simulator.run(
            Simulation.of(environment.plant(), controller, environment.scene()), seconds));
    return decisions;
  }

  private static void arrives(Outcome outcome) {
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jump", "gap", "blind", "nan"})
  void aFaultIsAnErrorAndAStopAndThenTheRobotGoesOn(String fault) {
    NavigableMap<Double, Decision> decisions =
        disturbed(
            Scenes.setup(DOORWAY, Scenes.across()),
            30,
            odometry -> {
              if (odometry.time() < 2.01 || odometry.time() > 2.09) {
                return List.of(odometry);
              }
              odometry.state().y += fault.equals("nan") ? Double.NaN : 0.2;
              return switch (fault) {
                case "gap" -> List.of();
                case "blind" -> List.of(new Input.Blind(odometry.time(), Status.NO_ODOMETRY));
                default -> List.of(odometry);
              };
            },
            DrivingTest::arrives);
    Decision first = decisions.ceilingEntry(2.01).getValue();
    assertThat(first.reason().level()).isEqualTo(Reason.Level.ERROR);
    assertThat(first.setpoints()).containsExactly(new Setpoint.BodyVelocity(0, 0, 0));
    assertThat(decisions.lastEntry().getValue().reason()).isEqualTo(Status.TRACKING);
  }

  /** The gate would close on a robot that stopped in it. */
  @Test
  void aRobotThatGoesBlindUnderTheGateDrivesOut() {
    boolean[] blind = {false};
    NavigableMap<Double, Decision> decisions =
        disturbed(
            Scenes.setup(GATE, Scenes.across()),
            14,
            odometry -> {
              blind[0] |= odometry.state().x > 2.5;
              return List.of(
                  blind[0] ? new Input.Blind(odometry.time(), Status.NO_ODOMETRY) : odometry);
            },
            outcome -> assertThat(outcome.verdict().safe()).isTrue());
    assertThat(decisions.lastEntry().getValue())
        .isEqualTo(Decision.of(Status.NO_ODOMETRY, new Setpoint.BodyVelocity(0, 0, 0)));
  }

  @Test
  void aMoverOffItsScheduleIsAnErrorAndTheRobotKeepsOutOfItsReach() {
    NavigableMap<Double, Decision> decisions =
        disturbed(
            Scenes.setup(GATE, Scenes.across()),
            14,
            odometry ->
                List.of(new Input.MoverCenter(odometry.time(), "gate", new Vec2(3, 2)), odometry),
            outcome -> assertThat(outcome.verdict().goalsReached()).isZero());
    assertThat(decisions.lastEntry().getValue().reason()).isEqualTo(Status.MOVER_OFF_SCHEDULE);
  }

  @Test
  void aBaseThatIsWorseThanItsBoundsIsReported() {
    Tracking worse =
        new Tracking(
            50, 0, 0, 0.03, 0.02, 0.04, 0.05, Tracking.Commanded.VELOCITY, 0.3, 0.02, 0.02, 0.03);
    Setup setup = Scenes.setup(DOORWAY, Scenes.across()).withSetting("errors", "worst");
    PrimitiveMethod method = new PrimitiveMethod();
    Environment sluggish =
        method.environment(setup.withWorld(setup.world().toBuilder().tracking(worse).build()));
    assertThat(Simulator.run(Simulation.of(sluggish, method.pipeline(setup)), 10).lapses())
        .isNotEmpty();
  }
}
