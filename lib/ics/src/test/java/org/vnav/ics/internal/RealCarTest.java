package org.vnav.ics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.nav.EscapeStatus;

/** Whole runs of a car with a footprint, a reverse gear and real actuators. */
class RealCarTest {
  private static final Polygon OUTLINE = Polygon.of(Box.of(-0.2, -0.3, 0.8, 0.3).corners());

  private static CarLike car(double reverse) {
    return new CarLike(
        OUTLINE.reachFrom(Vec2.ZERO), Optional.of(OUTLINE), 0.6, 2, reverse, 1.5, 0.55, 1.2);
  }

  private static Tracking bounds(double latency, double lag) {
    return new Tracking(
        50, 0, 0, 0.02, 0.02, latency, 0, Tracking.Commanded.VELOCITY, lag, 0, 0.01, 0);
  }

  private static World.Builder hall(CarLike car, double x, double goalX) {
    Mission mission =
        new Mission(
            new Vec2(x, 3), Vec2.ZERO, 0, List.of(new Vec2(goalX, 3)), 0.5, false, Policy.FASTEST);
    return World.builder(Box.of(0, 0, 14, 6), car).mission(mission);
  }

  private static Outcome run(Setup setup) {
    return Simulator.run(new IcsMethod().prepare(setup), OptionalDouble.empty(), List.of());
  }

  private static void assertArrives(Outcome outcome) {
    assertThat(outcome.good()).as("%s", outcome).isTrue();
    assertThat(outcome.lapses()).isEmpty();
    assertThat(outcome.verdict().goalsReached()).isOne();
  }

  @Test
  void itReachesAGoalBeforeAWallOnABaseThatLags() {
    for (String errors : List.of("worst", "random", "none")) {
      Outcome outcome =
          run(
              Setup.of(hall(car(0), 2, 12.5).tracking(bounds(0.06, 0.3)).build())
                  .withSetting("errors", errors));
      assertArrives(outcome);
      assertThat(outcome.promise().statement())
          .endsWith("while the base keeps its tracking bounds");
    }
  }

  /** A driver who floors it towards the wall, through a filter that is told some bounds. */
  private static Outcome floored(@Nullable Tracking told, Tracking real) {
    Setup base =
        Setup.of(hall(car(0), 2, 12).tracking(real).build()).withSetting("script", "0:2,0");
    Pipeline filter =
        new IcsMethod().pipeline(base.withWorld(hall(car(0), 2, 12).tracking(told).build()));
    return Simulator.run(
        Simulation.of(new IcsMethod().environment(base.withSetting("errors", "worst")), filter),
        12);
  }

  @Test
  void aFilterHoldsOnlyWithTheTrueBoundsAndSaysWhenTheyAreBroken() {
    Tracking real = bounds(0.1, 0.3);
    Outcome honest = floored(real, real);
    assertThat(honest.verdict().episodes()).isEmpty();
    assertThat(honest.lapses()).isEmpty();
    assertThat(honest.verdict().minClearance()).isLessThan(0.3);
    assertThat(floored(bounds(0, 0.05), real).lapses()).containsKey(EscapeStatus.OFF_BOUNDS.text());
  }

  @Test
  void aHostileDriverTouchesNothingUnlessUnguarded() {
    World world =
        hall(car(1), 2, 12)
            .obstacle(Obstacle.fixed("post", Box.of(6, 2.5, 6.2, 2.7)))
            .tracking(bounds(0.05, 0.2))
            .build();
    for (int seed = 0; seed < 3; seed++) {
      Setup setup =
          Setup.of(world)
              .withSeed(seed)
              .withSetting("commander", "hostile")
              .withSetting("errors", "worst");
      Outcome guarded = Simulator.run(new IcsMethod().prepare(setup), 20);
      assertThat(guarded.verdict().episodes()).isEmpty();
      assertThat(guarded.lapses()).isEmpty();
      assertThat(Simulator.run(new IcsMethod().prepare(setup.withoutGuard()), 20).verdict().safe())
          .isFalse();
    }
  }

  @Test
  void theNoseStaysOutOfAWallThatTheAxleCouldReach() {
    Setup setup = Setup.of(hall(car(0), 9, 20).build()).withSetting("script", "0:2,0");
    assertThat(Simulator.run(new IcsMethod().prepare(setup), 8).verdict().episodes()).isEmpty();
    Verdict unguarded = Simulator.run(new IcsMethod().prepare(setup.withoutGuard()), 8).verdict();
    assertThat(unguarded.first().orElseThrow().place().x()).isCloseTo(14 - 0.8, within(0.01));
  }

  @Test
  void aCarThatFacesAWallBacksOutIfItMay() {
    assertArrives(run(Setup.of(hall(car(0.5), 13, 3).build())));
    assertArrives(run(Setup.of(hall(car(0.5), 13, 3).tracking(bounds(0.05, 0.15)).build())));
    assertThat(run(Setup.of(hall(car(0), 13, 3).build())).failures())
        .anyMatch(why -> why.contains("max_reverse_speed"));
  }

  @Test
  void theNodeWatchesTheVeryTimesOnWhichTheProofRests() {
    Setup setup = Setup.of(hall(car(0), 2, 12).tracking(bounds(0.01, 0.1)).build());
    assertThat(new IcsMethod().pipeline(setup).platform().wiring().timing())
        .isEqualTo(new Wiring.Timing(0.02, 0.01, 0.02 + 0.01));
  }
}
