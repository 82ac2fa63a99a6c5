package org.vnav.planning.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.Plan;
import org.vnav.planning.Planner.Algorithm;
import org.vnav.planning.Worlds;
import org.vnav.planning.internal.space.AgentSpace;

/** Goals with a heading and a speed, and where a plan may end. */
class GoalTest {
  private static Options blossom(long seed) {
    return Options.of(Algorithm.BLOSSOM, Filter.NONE, seed);
  }

  private static double[] end(Search search) {
    Plan plan = search.plan().orElseThrow();
    return plan.state(plan.steps());
  }

  private static AgentSpace room(Agent agent, UnaryOperator<Mission> change) {
    World room = Worlds.room(agent);
    return AgentSpace.of(
        room.toBuilder().mission(change.apply(room.mission().orElseThrow())).build());
  }

  @Test
  void aCarAndABikeArriveFacingTheWayThatIsAsked() {
    for (Agent agent : List.of(Worlds.CAR, Worlds.BIKE)) {
      AgentSpace space =
          room(agent, mission -> mission.withGoalHeadings(List.of(OptionalDouble.of(1.5)), 0.2));
      for (int seed = 0; seed < 3; seed++) {
        Search search =
            Worlds.search(
                space,
                blossom(seed)
                    .withShape(seed > 0 || agent.equals(Worlds.BIKE), Options.Growth.EXT_EXT));
        Worlds.assertValid(space, search);
        assertThat(end(search)[2]).isBetween(1.3, 1.7);
      }
    }
  }

  @Test
  void aPointArrivesAtASpeedAndTheJudgeMindsIt() {
    UnaryOperator<Mission> fast =
        mission -> mission.withGoalSpeeds(List.of(OptionalDouble.of(1.8)), 0.1);
    AgentSpace space = room(Worlds.POINT, fast);
    Search search = Worlds.search(space, blossom(0));
    Worlds.assertValid(space, search);
    assertThat(Math.hypot(end(search)[2], end(search)[3])).isBetween(1.7, 1.9);

    Judge judge = new Judge(space.world);
    judge.sample(0, 13, 3, 1, 0);
    assertThat(judge.goalsReached()).isZero();
    judge.sample(0.1, 13.14, 3, 1.8, 0);
    assertThat(judge.goalsReached()).isOne();
  }

  @Test
  void whatAnAgentCannotHaveIsRefused() {
    AgentSpace stopped =
        room(Worlds.CAR, mission -> mission.withGoalSpeeds(List.of(OptionalDouble.of(0)), 0.1));
    assertThatThrownBy(() -> Worlds.search(stopped, blossom(0)))
        .hasMessageContaining("cannot have a goal's speed");
    AgentSpace facing =
        room(Worlds.POINT, mission -> mission.withGoalHeadings(List.of(OptionalDouble.of(1)), 0.2));
    assertThatThrownBy(() -> Worlds.search(facing, blossom(0))).hasMessageContaining("has none");
  }

  /** Tries every sequence of controls. */
  private static boolean goesOn(AgentSpace space, double[] state, int steps) {
    for (int k = 0; k < space.controls.length && steps > 0; k++) {
      double[] next = new double[state.length];
      if (space.move(state, space.controls[k], 0, space.step, next)
          && goesOn(space, next, steps - 1)) {
        return true;
      }
    }
    return steps == 0;
  }

  @Test
  void aBikesPlanEndsDoomedOnlyIfThatIsAllowed() {
    Mission toWall = Worlds.mission(new Vec2(3, 6), Vec2.ZERO, new Vec2(15.3, 6));
    AgentSpace space =
        AgentSpace.of(World.builder(Box.of(0, 0, 18, 12), Worlds.BIKE).mission(toWall).build());
    int doomed = 0;
    for (int seed = 0; seed < 8; seed++) {
      Search search = Worlds.search(space, blossom(seed));
      Worlds.assertValid(space, search);
      assertThat(goesOn(space, end(search), 15)).isTrue();
      assertThat(search.promise().statement()).contains("go on for 10 s");
      doomed +=
          goesOn(space, end(Worlds.search(space, blossom(seed).endingViable(false))), 15) ? 0 : 1;
    }
    assertThat(doomed).isPositive();
  }

  @Test
  void aGoalInALongDeadEndHasNoViableEndAndTheFailureSaysSo() {
    // The end is 12 s beyond the goal, and there is no room to turn.
    Mission down = Worlds.mission(new Vec2(1, 0.6), Vec2.ZERO, new Vec2(6, 0.6));
    AgentSpace space =
        AgentSpace.of(World.builder(Box.of(0, 0, 30, 1.2), Worlds.CAR).mission(down).build());
    assertThat(Worlds.search(space, blossom(0).withLimit(200, () -> false)).failure().orElseThrow())
        .contains("doomed", "--end any");
    Worlds.assertValid(space, Worlds.search(space, blossom(0).endingViable(false)));
  }
}
