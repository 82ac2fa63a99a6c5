package org.vnav.planning.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.Plan;
import org.vnav.planning.Planner.Algorithm;
import org.vnav.planning.Worlds;
import org.vnav.planning.internal.PlanMethod;
import org.vnav.planning.internal.agent.Agents;
import org.vnav.planning.internal.agent.GoalState;
import org.vnav.planning.internal.learn.KernelFilter;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.Metric;

class SearchTest {
  private static Options blossom(Filter filter, long seed) {
    return Options.of(Algorithm.BLOSSOM_VF, filter, seed);
  }

  @ParameterizedTest
  @EnumSource(names = {"RRT", "RRT_CT", "BLOSSOM"})
  void everyShapeOfSearchGivesAContinuousPlan(Algorithm algorithm) {
    for (Agent agent : List.of(Worlds.POINT, Worlds.CAR)) {
      AgentSpace space = AgentSpace.of(Worlds.room(agent));
      for (Options.Growth growth : Options.Growth.values()) {
        for (boolean dual : List.of(true, false)) {
          Worlds.assertValid(
              space,
              Worlds.search(space, Options.of(algorithm, Filter.NONE, 1).withShape(dual, growth)));
        }
      }
    }
  }

  @Test
  void theGapBetweenTwoTreesIsClosedForABike() {
    AgentSpace space = AgentSpace.of(Worlds.room(Worlds.BIKE));
    for (int seed = 0; seed < 10; seed++) {
      Search search = Worlds.search(space, blossom(Filter.NONE, seed));
      Worlds.assertValid(space, search);
      assertThat(search.joinSteps()).isPositive();
      Sketch sketch = new Sketch();
      PlanMethod.following(space, search, space.world.mission().orElseThrow())
          .display()
          .backdrop(sketch);
      assertThat(sketch.figures())
          .extracting(figure -> figure.layer().name())
          .contains("tree from the start", "tree from the goal", "plan");
    }
  }

  @Test
  void visitsGoalsInTurn() {
    Mission tour =
        Worlds.mission(
            new Vec2(2, 3), Vec2.ZERO, new Vec2(15, 1.5), new Vec2(1, 10), new Vec2(12, 9));
    AgentSpace space = AgentSpace.of(Worlds.room(Worlds.CAR).toBuilder().mission(tour).build());
    Worlds.assertValid(space, Worlds.search(space, blossom(Filter.NONE, 0)));
  }

  @Test
  void landsSoftly() {
    Mission descent = Worlds.mission(new Vec2(0, 20), new Vec2(0, -2), new Vec2(0, 0.8));
    AgentSpace space =
        AgentSpace.of(World.builder(Box.of(-5, 0, 5, 30), Worlds.LANDER).mission(descent).build());
    Search search = Worlds.search(space, blossom(Filter.NONE, 0));
    Worlds.assertValid(space, search);
    Plan plan = search.plan().orElseThrow();
    assertThat(plan.state(plan.steps())[2]).isBetween(-0.5, 0.5);
  }

  @Test
  void aFilterThatBlocksTheOnlyPassageIsPhasedOut() {
    AgentSpace space = AgentSpace.of(Worlds.room(Worlds.CAR));
    for (int seed = 0; seed < 4; seed++) {
      Search search =
          Worlds.search(
              space,
              blossom((state, time, reverse) -> Math.abs(state[0] - 8) > 2.5, seed)
                  .adapting(false));
      Worlds.assertValid(space, search);
      assertThat(search.phasedOut()).isPositive();
      Worlds.assertValid(
          space,
          Worlds.search(
              space, blossom((state, time, reverse) -> false, seed).adapting(seed % 2 == 0)));
    }
  }

  @Test
  void blossomRegressesOnlyToLeaveADeadlockAndKeepsItsStatusesInStep() {
    AgentSpace space = AgentSpace.of(World.builder(Box.of(0, 0, 6, 6), Worlds.CAR).build());
    SplittableRandom random = new SplittableRandom(2);
    Blossom tree = new Blossom(space, false, 0, Filter.NONE, null, random);
    tree.addRoot(new double[] {2, 3, 0});
    int whenStuck = 0;
    for (int k = 0; k < 20_000 && tree.deadlocks < 20; k++) {
      List<TreeNode> before = tree.nodes.stream().filter(node -> !node.dead).toList();
      TreeNode fresh = tree.extend(space.metric.point(space.metric.sample(random)));
      if (fresh != null && tree.deadlocks == 0) {
        double fromParent = Metric.distance(fresh.parent.point, fresh.point);
        assertThat(
                before.stream()
                    .mapToDouble(node -> Metric.distance(node.point, fresh.point))
                    .min()
                    .orElseThrow())
            .isGreaterThan(fromParent - 1e-8);
        whenStuck = tree.nodes.size();
      }
    }
    assertThat(tree.deadlocks).isEqualTo(20);
    assertThat(tree.nodes.size()).isGreaterThanOrEqualTo(whenStuck + 20);
    assertThat(tree.nodes)
        .anyMatch(node -> node.dead)
        .anyMatch(node -> node.has(TreeNode.Edge.DORMANT));
    for (TreeNode node : tree.nodes) {
      assertThat(node.dead)
          .isEqualTo(Stream.of(node.edges).allMatch(edge -> edge == TreeNode.Edge.DEAD));
      if (node.parent != null) {
        assertThat(node.parent.edges[node.control])
            .isEqualTo(node.dead ? TreeNode.Edge.DEAD : TreeNode.Edge.LIVE);
      }
    }
  }

  @Test
  void collisionTendencyReachesOneForADoomedRoot() {
    AgentSpace space = AgentSpace.of(World.builder(Box.of(0, 0, 3, 1.5), Worlds.CAR).build());
    SplittableRandom random = new SplittableRandom(2);
    CollisionTendency tree = new CollisionTendency(space, false, 0, random);
    TreeNode root = tree.addRoot(new double[] {1, 0.75, 0});
    for (int k = 0; k < 10_000 && !tree.exhausted(); k++) {
      tree.extend(space.metric.point(space.metric.sample(random)));
    }
    assertThat(root.tendency).isCloseTo(1, within(1e-9));
  }

  @Test
  void aDoubleIntegratorKeepsRulesAmongMoversWithOrWithoutItsKernel() {
    World world =
        World.builder(Box.of(0, 0, 8, 4), new DoubleIntegrator(0.2, 1, 1.5, 0))
            .step(0.5)
            .obstacle(
                new Obstacle(
                    "door", Box.of(2.4, 1.95, 5.6, 2.05), new Motion.Rotation(new Vec2(4, 2), 12)))
            .rule(new Rule.SpeedLimit(Box.of(6, 0, 8, 4), 0.6))
            .mission(Worlds.mission(new Vec2(1, 2), Vec2.ZERO, new Vec2(7.3, 2), new Vec2(1, 2)))
            .build();
    Kernel kernel = Solver.solve(world);
    AgentSpace space = new AgentSpace(world, Agents.of(world, Optional.of(kernel)), 0);
    for (int seed = 0; seed < 3; seed++) {
      Worlds.assertValid(space, Worlds.search(space, blossom(Filter.NONE, seed)));
      Worlds.assertValid(space, Worlds.search(space, blossom(new KernelFilter(kernel), seed)));
    }
    assertThat(new KernelFilter(kernel).viable(new double[] {1, 2, 0, 0}, 0, false)).isTrue();
    assertThat(new KernelFilter(kernel).viable(new double[] {1, 2, -1.5, 0}, 0, false)).isFalse();
  }

  @Test
  void saysWhyThereIsNoPlan() {
    AgentSpace space =
        AgentSpace.of(
            Worlds.room(Worlds.CAR).toBuilder()
                .obstacle(Obstacle.fixed("block", Box.of(7, 6, 11, 12)))
                .build());
    Options brief = blossom(Filter.NONE, 0).withLimit(3000, () -> false);
    Function<double[], String> why =
        start -> Search.run(space, brief, start, goal(space, 13, 3)).failure().orElseThrow();
    assertThat(why.apply(new double[] {2, 3, 0})).contains("not reached in 3,000 iterations");
    assertThat(why.apply(new double[] {9, 9, 0})).contains("the start touches");
    assertThat(why.apply(new double[] {7.2, 3, 0})).contains("every sequence of controls");
    assertThat(
            Search.run(space, brief, new double[] {2, 3, 0}, goal(space, 9, 9))
                .failure()
                .orElseThrow())
        .contains("does not fit");
  }

  private static List<GoalState> goal(AgentSpace space, double x, double y) {
    return GoalState.of(Worlds.mission(Vec2.ZERO, Vec2.ZERO, new Vec2(x, y)), space.agent);
  }
}
