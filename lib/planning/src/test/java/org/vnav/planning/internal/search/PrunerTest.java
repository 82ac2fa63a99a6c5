package org.vnav.planning.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.planning.Planner.Algorithm;
import org.vnav.planning.Worlds;
import org.vnav.planning.internal.agent.DubinsCar;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.space.AgentSpace;

/** That a filter is safe to leave on, counted in work rather than in time. */
class PrunerTest {
  private static Options with(Filter filter, long seed) {
    return Options.of(Algorithm.BLOSSOM_VF, filter, seed);
  }

  private static Search plain(AgentSpace space, long seed) {
    return Worlds.search(space, Options.of(Algorithm.BLOSSOM, Filter.NONE, seed));
  }

  @Test
  void aSearchThatWastesLittleIsThePlainOneAndNeverAsks() {
    Mission across = Worlds.mission(new Vec2(10, 10), Vec2.ZERO, new Vec2(30, 30));
    AgentSpace open =
        AgentSpace.of(World.builder(Box.of(0, 0, 40, 40), Worlds.CAR).mission(across).build());
    Filter unasked =
        (state, time, reverse) -> {
          throw new AssertionError("asked");
        };
    for (int seed = 0; seed < 5; seed++) {
      Search search = Worlds.search(open, with(unasked, seed));
      assertThat(search.nodes()).isEqualTo(plain(open, seed).nodes());
      assertThat(search.figures()).containsEntry("filter_used", false);
    }
  }

  @Test
  void aFilterThatShutsTheOnlyGateCostsUnderTwiceTheWork() {
    World yard =
        World.builder(Box.of(0, 0, 26, 16), new DubinsCar(0.3, 2, 1, 0.45, 0.125))
            .obstacle(Obstacle.fixed("south", Box.of(11, 0, 15, 7.1)))
            .obstacle(Obstacle.fixed("north", Box.of(11, 8.9, 15, 16)))
            .mission(Worlds.mission(new Vec2(4, 3), Vec2.ZERO, new Vec2(21, 12)))
            .build();
    AgentSpace space = AgentSpace.of(yard);
    Filter shut = (state, time, reverse) -> space.terrain.clearance(state[0], state[1]) > 0.7;
    long[] iterations = new long[3];
    for (int seed = 0; seed < 12; seed++) {
      Search adaptive = Worlds.search(space, with(shut, seed));
      Worlds.assertValid(space, adaptive);
      iterations[0] += plain(space, seed).iterations();
      iterations[1] += adaptive.iterations();
      iterations[2] += Worlds.search(space, with(shut, seed).adapting(false)).iterations();
    }
    assertThat(iterations[1]).isLessThan(2 * iterations[0]);
    assertThat(iterations[2])
        .as("believed until the search stalls")
        .isGreaterThan(2 * iterations[0]);
  }

  @Test
  void aRejectionIsOverruledOnlyByControlsThatSurvive() {
    AgentSpace space = AgentSpace.of(Worlds.room(Worlds.CAR));
    Filter never = (state, time, reverse) -> false;
    double[] facingWall = {7.3, 3, 0};
    assertThat(new Pruner(space, never, false).keeps(facingWall, facingWall, 0)).isFalse();
    assertThat(new Pruner(space, never, true).keeps(facingWall, facingWall, AgentSpace.UNTIMED))
        .isTrue();
  }

  @Test
  void aLearnedFilterSparesABikeManyNodes() {
    AgentSpace space = AgentSpace.of(Worlds.room(Worlds.BIKE));
    Filter learned =
        ViabilityModel.learn(List.of(space), new ViabilityModel.Training(500, 0.05, 0.08, 0))
            .filter(space);
    long saved = 0;
    for (int seed = 0; seed < 12; seed++) {
      saved +=
          plain(space, seed).nodes() * 3 / 4 - Worlds.search(space, with(learned, seed)).nodes();
    }
    assertThat(saved).isPositive();
  }
}
