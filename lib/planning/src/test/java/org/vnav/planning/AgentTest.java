package org.vnav.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.world.World;

class AgentTest {
  /** A user's own agent, made of the public interface alone. It drifts east unless it rows. */
  private record Boat(String model, double radius, double step, double topSpeed) implements Agent {
    @Override
    public List<Coordinate> coordinates() {
      return List.of(Coordinate.X, Coordinate.Y);
    }

    @Override
    public List<Input> inputs() {
      return List.of(new Input("course", -Math.PI, Math.PI));
    }

    @Override
    public List<double[]> controls() {
      return List.of(new double[] {-2}, new double[] {0}, new double[] {2});
    }

    @Override
    public void advance(double[] from, double[] control, double seconds, double[] to) {
      to[0] = from[0] + (0.2 + Math.cos(control[0])) * seconds;
      to[1] = from[1] + Math.sin(control[0]) * seconds;
    }
  }

  @ParameterizedTest
  @EnumSource(Planner.Algorithm.class)
  void plansForAUsersOwnAgent(Planner.Algorithm algorithm) {
    Boat boat = new Boat("boat", 0.2, 0.5, 1.2);
    World world = Worlds.room(boat);
    Plan plan =
        new Planner(world, algorithm).plan(world.mission().orElseThrow(), 1, 50_000).orElseThrow();
    Inspector inspector = new Inspector(world);
    double[] state = {2, 3};
    for (int k = 0; k < plan.steps(); k++) {
      double[] from = state.clone();
      for (int part = 1; part <= 20; part++) {
        boat.advance(from, plan.control(k), plan.step() * part / 20, state);
        assertThat(inspector.clearance(0, state[0], state[1])).isPositive();
      }
    }
    assertThat(Math.hypot(state[0] - 13, state[1] - 3)).isLessThan(0.5);
  }

  @Test
  void theBikeFollowsItsEquationsAndKeepsItsLeanWithinAdmittedSteps() {
    SplittableRandom random = new SplittableRandom(1);
    int admitted = 0;
    for (int trial = 0; trial < 500; trial++) {
      double[] from = {0, 0, 1, random.nextDouble(-0.6, 0.6), random.nextDouble(-2, 2)};
      double steering = random.nextDouble(-0.78, 0.78);
      double[] x = from.clone();
      double furthest = 0;
      for (int k = 0; k < 20_000; k++) {
        double h = 1e-5;
        double tipping = 9.81 * Math.sin(x[3]) - 9 * Math.tan(steering) * Math.cos(x[3]);
        x[0] += 3 * Math.cos(x[2]) * h;
        x[1] += 3 * Math.sin(x[2]) * h;
        x[2] += 3 * Math.tan(steering) * h;
        x[3] += x[4] * h;
        x[4] += tipping * h;
        furthest = Math.max(furthest, Math.abs(x[3]));
      }
      double[] to = new double[5];
      Worlds.BIKE.advance(from, new double[] {steering}, 0.2, to);
      assertThat(to).containsExactly(x, within(2e-3));
      if (Worlds.BIKE.admits(from, to, 0.2)) {
        admitted++;
        assertThat(furthest).isLessThan(0.6005);
      }
    }
    assertThat(admitted).isBetween(100, 450);
  }

  @Test
  void reverseTimeUndoesAStep() {
    for (Agent agent : List.of(Worlds.POINT, Worlds.CAR, Worlds.BIKE, Worlds.LANDER)) {
      double[] state =
          Arrays.copyOf(new double[] {1, 2, 0.3, 0.2, -0.1}, agent.coordinates().size());
      for (double[] control : agent.controls()) {
        double[] after = new double[state.length];
        double[] back = new double[state.length];
        agent.advance(state, control, agent.step(), after);
        agent.advance(after, control, -agent.step(), back);
        assertThat(back).containsExactly(state, within(2e-3));
      }
    }
  }

  @Test
  void aPointMayNotDipBelowItsLeastSpeedWithinAStep() {
    assertThat(
            Worlds.POINT.admits(
                new double[] {0, 0, 0.25, 0.2}, new double[] {0, 0, 0.25, -0.2}, 0.4))
        .isFalse();
    assertThat(
            Worlds.POINT.admits(
                new double[] {0, 0, 0.31, 0.2}, new double[] {0, 0, 0.31, -0.2}, 0.4))
        .isTrue();
  }
}
