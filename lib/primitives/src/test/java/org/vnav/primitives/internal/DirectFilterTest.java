package org.vnav.primitives.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.Crossing;

/** A filter's requests, passed on with no reference, past the judge. */
class DirectFilterTest {
  /** A Waffle under AMCL, whose tube is wider than itself. */
  private static final WheeledRobot WAFFLE =
      WheeledRobot.polygon(
          Polygon.of(Box.of(-0.2, -0.155, 0.08, 0.155).corners()), 0.26, 0.26, 1, 1.82, 3.2);

  private static final Tracking AMCL =
      new Tracking(
          20, 0, 0, 0.07, 0.008, 0.05, 0.05, Tracking.Commanded.VELOCITY, 0.1, 0.008, 0.06, 0.03);

  /** Two rooms, and a gap of 0.75 m between a pillar and a wall. */
  private static final PrimitiveKernel GAP =
      Scenes.solve(
          World.builder(Box.of(0, 0, 4, 2), WAFFLE)
              .tracking(AMCL)
              .obstacle(Obstacle.fixed("pillar", new Disc(new Vec2(2, 0.2), 0.425)))
              .obstacle(Obstacle.fixed("wall", Box.of(1.9, 1.375, 2.1, 2)))
              .build());

  private static Setup from(PrimitiveKernel kernel, Vec2 start, Vec2 goal, String script) {
    return Scenes.setup(kernel, Mission.of(start, goal)).withSetting("script", script);
  }

  private static Outcome clean(Setup setup, double seconds) {
    Outcome outcome = Scenes.run(setup, seconds);
    assertThat(outcome.verdict().episodes()).isEmpty();
    assertThat(outcome.lapses()).isEmpty();
    return outcome;
  }

  @Test
  void aGapThatTheTubeClosesIsPassedAtFullSpeed() {
    Mission across = Mission.of(new Vec2(1, 1), new Vec2(3.2, 1));
    assertThat(Scenes.run(Scenes.setup(GAP, across), 1).failures())
        .anyMatch(why -> why.contains("out of reach"));
    Outcome outcome =
        clean(
            Scenes.setup(GAP, across)
                .withSetting("script", "0:0.26,0")
                .withSetting("errors", "none"),
            10);
    assertThat(outcome.verdict().goalTimes().get(0))
        .isLessThan(1.15 * (2.2 - across.tolerance()) / 0.26);
  }

  @Test
  void aRequestThatWouldClipACornerIsSteeredPastIt() {
    Setup setup =
        from(GAP, new Vec2(1, 1.25), new Vec2(3, 1.1), "0:0.26,0").withSetting("errors", "none");
    assertThat(Scenes.run(setup.withoutGuard(), 10).verdict().safe()).isFalse();
    assertThat(clean(setup, 20).figures().get("share_corrected")).isNotEqualTo(0.0);
    Slice places = allowed(GAP);
    assertThat(places.good(column(places, 2), row(places, 1))).isTrue();
    assertThat(places.good(column(places, 2), row(places, 1.25))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"worst", "random"})
  void aRobotThatWasPressedAgainstAWallBacksAway(String errors) {
    Setup setup =
        Scenes.setup(GAP, Mission.of(new Vec2(3.3, 1), new Vec2(2.7, 1)))
            .withSetting("mode", "filter")
            .withSetting("errors", errors);
    PrimitiveMethod method = new PrimitiveMethod();
    Commander teleop =
        (time, measured) ->
            Optional.of(
                time < 40
                    ? new Setpoint.BodyVelocity(0.26, 0, 0.05 * Math.sin(3 * time))
                    : new Setpoint.BodyVelocity(-0.2, 0, 0));
    Environment base = method.environment(setup).withSources(List.of(teleop.asSource()));
    Outcome outcome = Simulator.run(Simulation.of(base, method.pipeline(setup)), 50);
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.verdict().goalTimes()).singleElement().matches(time -> time > 40);
  }

  @Test
  void aRobotBesideAWallShufflesClearToTurnAway() {
    Setup setup =
        from(GAP, new Vec2(0.8, 0.265), new Vec2(0.8, 1.3), "0:0,0.2")
            .withSetting("errors", "none");
    assertThat(clean(setup, 25).verdict().goalsReached()).isOne();
  }

  @Test
  void aRobotThatStartsTooNearAWallEdgesAwayWithAnError() {
    Outcome outcome =
        Scenes.run(
            from(GAP, new Vec2(0.25, 1), new Vec2(1.3, 1), "0:0.2,0").withSetting("errors", "none"),
            10);
    assertThat(outcome.lapses()).containsKey(Status.RECOVERING.text());
    assertThat(outcome.verdict().safe()).isTrue();
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @Test
  void aRobotThatIsTooNearAWallDoesNotMoveUnasked() {
    Outcome outcome = Scenes.run(from(GAP, new Vec2(0.25, 1), new Vec2(0.7, 1), "0:silent"), 10);
    assertThat(outcome.lapses()).containsOnlyKeys(Status.OUTSIDE_KERNEL.text());
    assertThat(outcome.verdict().goalsReached()).isZero();
  }

  @Test
  void aPoseFarBeyondTheMapIsAnErrorAndNoCommand() {
    Pipeline pipeline =
        new PrimitiveMethod().pipeline(from(GAP, new Vec2(1, 1), new Vec2(3, 1), "0:silent"));
    State far = new State(1).set(1e11, 1, 0, 0);
    assertThat(pipeline.accept(Input.Odometry.of(0, far, 0)))
        .contains(Decision.of(Status.OUTSIDE_KERNEL, new Setpoint.BodyVelocity(0, 0, 0)));
  }

  @Test
  void requestsPassWhateverPhaseAMoverIsSeenToHave() {
    Pipeline pipeline =
        new PrimitiveMethod()
            .pipeline(
                from(hall(Scenes.ROUND), new Vec2(1, 1), new Vec2(3, 1), "0:silent")
                    .withSetting("phase", "observed"));
    State standing = new State(1).set(1, 1, 0, 0);
    for (int tick = 0; tick < 200; tick++) {
      pipeline.accept(new Input.MoverAngle(tick * 0.02, "fan", Math.PI / 4 * (tick * 0.02 + 3)));
      pipeline.accept(Input.Odometry.of(tick * 0.02, standing, 0));
    }
    Setpoint ahead = new Setpoint.BodyVelocity(0.3, 0, 0);
    pipeline.accept(new Input.Request(4, ahead));
    assertThat(pipeline.platform().scheduleOffset()).isNotZero();
    assertThat(pipeline.accept(Input.Odometry.of(4, standing, 0)))
        .contains(Decision.of(Intervention.NONE, ahead));
  }

  @Test
  void aCrossingIsFoundAlongAnAxisOfTheMap() {
    PrimitiveKernel kernel = hall(Scenes.ROUND);
    PoseNode node = kernel.nearest(0, new Pose(5, 1.2, 0), 0);
    Crossing crossing = Crossing.ahead(kernel, Planning.instant(), kernel.pose(node)).orElseThrow();
    for (var move = crossing.choose(node); move != null; move = crossing.choose(node)) {
      node = node.after(move);
    }
    assertThat(kernel.pose(node).x()).isGreaterThan(7.5);
    assertThat(kernel.isOutOfReach(node)).isTrue();
  }

  /** A hall that is long enough for the filter to change both ways. */
  private static PrimitiveKernel hall(WheeledRobot robot) {
    Vec2 hub = new Vec2(7, 0.4);
    return Scenes.solve(
        World.builder(Box.of(0, 0, 14, 2.4), robot)
            .step(0.5)
            .tracking(Scenes.BOUNDS)
            .obstacle(new Obstacle("fan", Box.of(7, 0.35, 8.2, 0.45), new Motion.Rotation(hub, 8)))
            .obstacle(Obstacle.fixed("post", new Disc(new Vec2(2.5, 2), 0.05)))
            .rule(new Rule.SpeedLimit(Box.of(5.5, 0, 6, 2.4), 0.6))
            .build());
  }

  @Test
  void theKernelTakesOverNearAMoverAndHandsBack() {
    Setup setup =
        Scenes.setup(hall(Scenes.ROUND), Mission.of(new Vec2(1, 1.2), new Vec2(13, 1.2)))
            .withSetting("commander", "goals");
    assertThat(Scenes.run(setup.withoutGuard(), 20).verdict().safe()).isFalse();
    for (long seed = 0; seed < 3; seed++) {
      assertThat(clean(setup.withSeed(seed), 50).verdict().goalsReached()).isOne();
    }
  }

  @Test
  void aHostileCommanderBreaksNoRule() {
    for (PrimitiveKernel kernel : List.of(GAP, hall(Scenes.LONG))) {
      for (long seed = 0; seed < 6; seed++) {
        Setup hostile =
            Scenes.setup(kernel, Mission.of(new Vec2(kernel == GAP ? 1 : 1 + seed / 2.0, 1)))
                .withSeed(seed)
                .withSetting("commander", "hostile")
                .withSetting("errors", seed % 3 == 0 ? "random" : "worst");
        assertThat(Scenes.run(hostile.withoutGuard(), 40).verdict().safe()).isFalse();
        clean(hostile, 40);
      }
    }
  }

  @Test
  void theMaskLeavesOpenADoorInWhichTheRobotMayNeverStand() {
    Vec2 hub = new Vec2(4, 2);
    PrimitiveKernel door =
        Scenes.solve(
            World.builder(Box.of(0, 0, 8, 2), Scenes.ROUND)
                .obstacle(
                    new Obstacle("wing", Box.of(2, 1.95, 6, 2.05), new Motion.Rotation(hub, 8)))
                .build());
    Slice places = allowed(door);
    for (double x = 1; x < 7; x += places.cell()) {
      assertThat(places.good(column(places, x), row(places, 1))).as("at %s", x).isTrue();
    }
  }

  private static Slice allowed(PrimitiveKernel kernel) {
    Setup setup = from(kernel, new Vec2(1, 1), new Vec2(1, 1), "0:silent");
    return ((KeepOut.Outside) new PrimitiveMethod().pipeline(setup).keepOuts().get(0))
        .allowed()
        .get();
  }

  private static int column(Slice slice, double x) {
    return (int) ((x - slice.corner().x()) / slice.cell());
  }

  private static int row(Slice slice, double y) {
    return (int) ((y - slice.corner().y()) / slice.cell());
  }
}
