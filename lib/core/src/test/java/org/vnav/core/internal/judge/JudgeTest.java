package org.vnav.core.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

class JudgeTest {
  private static World.Builder room(double radius) {
    return World.builder(Box.of(0, 0, 10, 10), new DoubleIntegrator(radius, 1, 2, 0));
  }

  /** Judges samples of t, x, y, vx, vy. */
  private static Verdict judge(Scene scene, double... samples) {
    Judge judge = new Judge(scene, 0);
    for (int k = 0; k < samples.length; k += 5) {
      judge.sample(samples[k], samples[k + 1], samples[k + 2], samples[k + 3], samples[k + 4]);
    }
    return judge.verdict();
  }

  private static Verdict judge(World.Builder world, double... samples) {
    return judge(Scene.of(world.build()), samples);
  }

  private static void assertFirst(Verdict verdict, String rule, double time) {
    assertThat(verdict.first().map(Violation::rule)).contains(rule);
    assertThat(verdict.first().get().time()).isCloseTo(time, within(1e-4));
  }

  @Test
  void findsAThinWallBetweenTwoSamples() {
    World.Builder world = room(0).obstacle(Obstacle.fixed("foil", Box.of(5, 1, 5.000001, 9)));
    Verdict verdict = judge(world, 0, 1, 5, 2, 0, 4, 9, 5, 2, 0);
    assertFirst(verdict, "collision(foil)", 2);
    assertThat(verdict.violations()).isOne();
    assertThat(verdict.first().get().speed()).isCloseTo(2, within(1e-9));
  }

  @Test
  void findsAFastBladeThatPassesARestingRobot() {
    Motion spin = new Motion.Rotation(new Vec2(5, 5), 0.01);
    World.Builder world = room(0.001).obstacle(new Obstacle("fan", Box.of(5, 5, 8, 5.001), spin));
    assertFirst(judge(world, 0, 3, 5, 0, 0, 0.01, 3, 5, 0, 0), "collision(fan)", 0.005);
  }

  @Test
  void touchingIsACollisionAndAHairLessIsNot() {
    World.Builder world = room(0.25).obstacle(Obstacle.fixed("wall", Box.of(5, 0, 6, 10)));
    // The arc turns round half way, at 0.5 m from where it starts.
    assertFirst(judge(world, 0, 4.25, 5, 1, 0, 2, 4.25, 5, -1, 0), "collision(wall)", 1);
    double x = 4.25 - 1e-7;
    Verdict near = judge(world, 0, x, 5, 1, 0, 2, x, 5, -1, 0);
    assertThat(near.safe()).isTrue();
    assertThat(near.minClearance()).isBetween(0.0, 1.1e-4);
    assertThat(judge(world, 0, 4.75 - 1e-8, 1, 0, 2, 4, 4.75 - 1e-8, 9, 0, 2).safe()).isTrue();
  }

  @Test
  void aStartDeepInsideAnObstacleOrBeyondTheBoundsIsCaught() {
    World.Builder world = room(0.2).obstacle(Obstacle.fixed("block", Box.of(2, 2, 8, 8)));
    assertFirst(judge(world, 7, 5, 5, 0, 0), "collision(block)", 7);
    assertFirst(judge(world, 0, 50, 5, 0, 0), "bounds", 0);
    assertThat(judge(world, 0, 5, 5, 0, 0).minClearance()).isCloseTo(-3.2, within(1e-9));
  }

  @Test
  void speedsAtALimitAreAllowed() {
    World.Builder world = room(0.2).rule(new Rule.SpeedLimit(Box.of(5, 0, 10, 10), 0.3));
    assertThat(judge(world, 0, 6, 5, 0.1 + 0.2, 0, 1, 6.3, 5, 0.1 + 0.2, 0).safe()).isTrue();
    assertThat(judge(world, 0, 1, 1, 2, 2, 1, 3, 3, 2, 2).safe()).isTrue();
    assertFirst(judge(world, 0, 1, 1, 1.5, 0, 1, 3, 1, 2.5, 0), "max_speed", 0.5);
    assertFirst(
        judge(world, 0, 4, 5, 1, 0, 2, 6, 5, 1, 0), world.build().rules().get(0).label(), 0.8);
  }

  @Test
  void minSpeedIsJudgedBetweenSamples() {
    World.Builder world = room(0.2).robot(new DoubleIntegrator(0.2, 1, 2, 0.5));
    assertFirst(judge(world, 0, 5, 5, 1, 0, 2, 5, 5, -1, 0), "min_speed", 0.5);
    assertThat(judge(world, 0, 5, 5, 1, 0.5, 2, 5, 6, -1, 0.5).safe()).isTrue();
  }

  @Test
  void positionsThatOutrunTheirVelocitiesAreSpeedUnlessTheyAreStatedNoise() {
    for (double error : new double[] {0, 0.03}) {
      Judge judge = new Judge(Scene.of(room(0.2).build()), error);
      judge.sample(0, 5, 5, 0, 0);
      judge.sample(0.02, 5.05, 5, 0, 0);
      assertThat(judge.verdict().safe()).isEqualTo(error > 0);
    }
  }

  @Test
  void findsAGlimpseThroughASlit() {
    World.Builder world =
        room(0.01)
            .obstacle(Obstacle.fixed("eye", new Disc(new Vec2(1, 5), 0.1)))
            .obstacle(Obstacle.fixed("low", Box.of(3, 0, 3.1, 5)))
            .obstacle(Obstacle.fixed("high", Box.of(3, 5.001, 3.1, 10)))
            .rule(new Rule.StayHidden("eye", 9, 0));
    assertFirst(judge(world, 0, 5, 1, 0, 2, 4, 5, 9, 0, 2), "stay_hidden(eye)", 1.995);
    world.obstacle(Obstacle.fixed("plug", Box.of(3, 5, 3.1, 5.001)));
    assertThat(judge(world, 0, 5, 1, 0, 2, 4, 5, 9, 0, 2).safe()).isTrue();
  }

  @Test
  void episodesAreCountedOnceAndGapsAreNotJudged() {
    World world = room(0.2).obstacle(Obstacle.fixed("wall", Box.of(4, 0, 6, 10))).build();
    Judge judge = new Judge(world);
    for (int k = 0; k <= 400; k++) {
      judge.sample(k * 0.02, 1 + k * 0.02, 5, 1, 0);
    }
    judge.interrupt();
    judge.sample(9, 1, 5, 0, 0);
    assertThat(judge.violations()).isOne();
    assertThat(judge.verdict().first().get().until()).isCloseTo(5.2, within(0.01));
    assertThatThrownBy(() -> judge.sample(9, 1, 5, 0, 0)).hasMessageContaining("not after");
    assertThatThrownBy(() -> judge.sample(10, Double.NaN, 5, 0, 0)).hasMessageContaining("finite");
  }

  @Test
  void goalsCountInOrderAndALapNeedsMotion() {
    List<Vec2> goals = List.of(new Vec2(7, 5), new Vec2(3, 5));
    Mission two = new Mission(Vec2.ZERO, Vec2.ZERO, 0, goals, 0.5, true, Policy.GREEDY);
    Verdict verdict = judge(room(0.2).mission(two), 0, 1, 5, 1, 0, 8, 9, 5, 1, 0);
    assertThat(verdict.goalsReached()).isOne();
    assertThat(verdict.goalTimes().get(0)).isCloseTo(5.5, within(1e-3));
    Mission one =
        new Mission(Vec2.ZERO, Vec2.ZERO, 0, goals.subList(0, 1), 0.5, true, Policy.GREEDY);
    assertThat(judge(room(0.2).mission(one), 0, 7, 5, 0, 0, 9, 7, 5, 0, 0).goalsReached()).isOne();
  }

  private record Walker(String name, Shape shape, double appears, double leaves) implements Mover {
    @Override
    public Pose poseAt(double time) {
      return new Pose(time, 0, 0);
    }

    @Override
    public double speedBound(double from, double to) {
      return 1;
    }
  }

  @Test
  void addedMoversCountOnlyWhileTheyAreThere() {
    Scene scene = Scene.of(room(0.2).build());
    Shape disc = new Disc(new Vec2(0, 5), 0.3);
    double[] resting = {0, 5, 5, 0, 0, 10, 5, 5, 0, 0};
    assertFirst(
        judge(scene.withMovers(List.of(new Walker("a", disc, 1, 9))), resting),
        "collision(a)",
        4.5);
    assertFirst(
        judge(scene.withMovers(List.of(new Walker("b", disc, 5, 9))), resting), "collision(b)", 5);
    assertThat(judge(scene.withMovers(List.of(new Walker("c", disc, 0, 4))), resting).safe())
        .isTrue();
  }

  @Test
  void aCorridorKeepsTheRobotBetweenItsEdges() {
    Corridor track =
        new Corridor("track", List.of(Box.of(1, 1, 9, 9).corners(), Box.of(3, 3, 7, 7).corners()));
    Scene scene = Scene.of(room(0.2).build()).withCorridor(track);
    assertThat(judge(scene, 0, 2, 2, 1, 0, 6, 8, 2, 1, 0).safe()).isTrue();
    assertFirst(judge(scene, 0, 2, 5, 1, 0, 2, 4, 5, 1, 0), "track", 0.8);
    assertFirst(judge(scene, 0, 5, 5, 0, 0), "track", 0);
  }

  @Test
  void theNotchOfAConcavePolygonIsFree() {
    Shape cup =
        Polygon.of(
            List.of(
                new Vec2(2, 2), new Vec2(8, 2), new Vec2(8, 8), new Vec2(5, 3), new Vec2(2, 8)));
    Inspector inspector = new Inspector(room(0.2).obstacle(Obstacle.fixed("cup", cup)).build());
    State state = new State().set(5, 7, 0, 0);
    assertThat(inspector.check(0, state)).isEmpty();
    assertThat(inspector.checkArc(0, state, 0, -0.5, 4).map(Violation::rule))
        .contains("collision(cup)");
  }
}
