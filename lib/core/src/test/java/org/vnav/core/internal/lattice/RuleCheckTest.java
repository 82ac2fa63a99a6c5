package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** The rule check against the judge, with which it shares no code. */
class RuleCheckTest {
  static Stream<Rule> rules() {
    return Stream.of(
        new Rule.KeepInView("guard", 4),
        new Rule.StayInView("guard", 4),
        new Rule.StayHidden("guard", 5, 0.6),
        new Rule.SpeedLimit(new Disc(new Vec2(4, 3), 2), 0.9));
  }

  private static World world(Rule rule) {
    Motion patrol =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(3, new Vec2(4, 1)),
                new Motion.Waypoint(8, Vec2.ZERO)),
            true);
    Polygon hook =
        Polygon.of(
            List.of(
                new Vec2(1, 4),
                new Vec2(3, 4),
                new Vec2(3, 5.5),
                new Vec2(2.8, 5.5),
                new Vec2(2.8, 4.2),
                new Vec2(1, 4.2)));
    Motion spin = new Motion.Rotation(new Vec2(6, 4.5), -3);
    return World.builder(Box.of(0, 0, 8, 6), new DoubleIntegrator(0.1, 2, 1.5, 0.2))
        .obstacle(new Obstacle("guard", new Disc(new Vec2(2, 2.5), 0.2), patrol))
        .obstacle(new Obstacle("blade", Box.of(5, 4.49, 7, 4.51), spin))
        .obstacle(Obstacle.fixed("hook", hook))
        .obstacle(Obstacle.fixed("post", new Disc(new Vec2(5, 1.5), 0.5)))
        .obstacle(Obstacle.fixed("crate", Box.of(2, 1, 3, 1.6)))
        .rule(rule)
        .build();
  }

  @Test
  void theTopSpeedIsKeptWithItsMargin() {
    RuleCheck check =
        new RuleCheck(
            World.builder(Box.of(0, 0, 8, 6), new DoubleIntegrator(0.1, 2, 1.5, 0).withTopSpeed(1))
                .build(),
            Margins.NONE);
    Arc diagonal = new Arc().at(0, 4, 3, 0.6, 0.6).until(0.4, 0.25, 0.25);
    assertThat(check.along(diagonal).safe()).isTrue();
    assertThat(check.along(new Arc().at(0, 4, 3, 0.6, 0.6).until(0.4, 0.3, 0.3)).cause())
        .contains("top_speed");
    check.allowFor(new Margins(0, 0, 0.02, 0));
    assertThat(check.along(diagonal).safe()).isFalse();
  }

  private static Arc arc(Random random) {
    double time = 1 + 24 * random.nextDouble();
    double[] r = random.doubles(6, -1, 1).toArray();
    return new Arc()
        .at(time, 4 + 4 * r[0], 3 + 3 * r[1], 1.3 * r[2], 1.3 * r[3])
        .until(time + 0.4, r[4], r[5]);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void agreesWithTheJudgeAndErrsOnlyTowardsCaution(Rule rule) {
    RuleCheck check = new RuleCheck(world(rule), Margins.NONE);
    Inspector judge = new Inspector(world(rule));
    Random random = new Random(2);
    int good = 0;
    int passed = 0;
    for (int k = 0; k < 3000; k++) {
      Arc arc = arc(random);
      State state = new State().set(arc.x, arc.y, arc.vx, arc.vy);
      boolean keeps = judge.checkArc(arc.start, state, arc.ax, arc.ay, 0.4).isEmpty();
      boolean passes = check.along(arc).safe();
      assertThat(keeps || !passes).as("arc %d", k).isTrue();
      good += keeps ? 1 : 0;
      passed += passes ? 1 : 0;
    }
    assertThat(good).isBetween(300, 2700);
    assertThat(passed).isGreaterThan(good * 9 / 10);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void anArcThatPassesIsSafeWithEveryErrorAtItsBound(Rule rule) {
    RuleCheck check = new RuleCheck(world(rule), Margins.NONE);
    check.allowFor(new Margins(0, 0.08, 0.1, 0.05));
    Inspector judge = new Inspector(world(rule));
    Random random = new Random(3);
    int passed = 0;
    for (int k = 0; k < 3000; k++) {
      Arc arc = arc(random);
      if (check.along(arc).safe()) {
        passed++;
        for (int probe = 0; probe < 20; probe++) {
          double t = arc.start + 0.4 * random.nextDouble();
          double[] s = random.doubles(5, -1, 1).map(Math::signum).toArray();
          State off =
              new State()
                  .set(
                      arc.xAt(t) + 0.08 * s[0],
                      arc.yAt(t) + 0.08 * s[1],
                      arc.vxAt(t) + 0.1 * s[2],
                      arc.vyAt(t) + 0.1 * s[3]);
          assertThat(judge.check(t + 0.05 * s[4], off)).as("arc %d", k).isEmpty();
        }
      }
    }
    assertThat(passed).isGreaterThan(100);
  }
}
