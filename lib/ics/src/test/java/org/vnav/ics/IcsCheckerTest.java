package org.vnav.ics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;

/** The public checker, with vehicles that vnav does not know. */
class IcsCheckerTest {
  /** A trolley on a rail along x, with z = (v) and u = (a). It brakes at 2 m/s². */
  private record Trolley(double maxAcceleration, double sideways) implements VehicleModel {
    @Override
    public int coordinates() {
      return 1;
    }

    @Override
    public int inputs() {
      return 1;
    }

    @Override
    public double radius() {
      return 0.5;
    }

    @Override
    public void rates(double[] z, double[] u, double[] rates) {
      rates[0] = u[0];
    }

    @Override
    public Vec2 velocity(double[] z, double[] u) {
      return new Vec2(z[0], sideways);
    }

    private EvasiveManoeuvre reach(String name, double speed) {
      return new EvasiveManoeuvre(
          name, (time, z) -> new double[] {Math.max(-2, Math.min(2, (speed - z[0]) / step()))});
    }

    @Override
    public List<EvasiveManoeuvre> brakes() {
      return List.of(reach("brake", 0));
    }

    @Override
    public Optional<EvasiveManoeuvre> imitating(MovingObstacle obstacle) {
      return Optional.of(reach("run ahead", obstacle.velocity().x()));
    }
  }

  /** A boat that never slows, with z = (heading, wear) and u = (rate of turn). */
  private record Boat(double wearing) implements VehicleModel {
    @Override
    public int coordinates() {
      return 2;
    }

    @Override
    public boolean isAngle(int coordinate) {
      return coordinate == 0;
    }

    @Override
    public int inputs() {
      return 1;
    }

    @Override
    public double radius() {
      return 0.5;
    }

    @Override
    public double maxAcceleration() {
      return 1;
    }

    @Override
    public void rates(double[] z, double[] u, double[] rates) {
      rates[0] = u[0];
      rates[1] = wearing;
    }

    @Override
    public Vec2 velocity(double[] z, double[] u) {
      return new Vec2(Math.cos(z[0]), Math.sin(z[0]));
    }

    @Override
    public List<EvasiveManoeuvre> brakes() {
      return List.of(new EvasiveManoeuvre("hold course", (time, z) -> new double[] {0}));
    }

    @Override
    public Optional<EvasiveManoeuvre> imitating(MovingObstacle obstacle) {
      return Optional.of(
          new EvasiveManoeuvre(
              "follow",
              (time, z) -> {
                Vec2 next = obstacle.velocityAt(time + step());
                double turn =
                    Math.IEEEremainder(Math.atan2(next.y(), next.x()) - z[0], 2 * Math.PI);
                return new double[] {Math.max(-1, Math.min(1, turn / step()))};
              }));
    }
  }

  private static final VehicleModel TROLLEY = new Trolley(2, 0);
  private static final MovingObstacle BUFFER =
      MovingObstacle.fixed("buffer", Box.of(10, -1, 11, 1));

  @Test
  void theBrinkIsTheBrakingDistance() {
    // From 4 m/s it takes v² / 2a = 4 m.
    IcsChecker checker = new IcsChecker(TROLLEY, List.of(BUFFER));
    assertThat(checker.witness(0, new Vec2(5.501, 0), 4)).isEmpty();
    EscapeWitness witness = checker.witness(3, new Vec2(5.49, 0), 4).orElseThrow();
    assertThat(witness.name()).isEqualTo("brake");
    assertThat(witness.steps()).hasSize(21);
    assertThat(witness.steps().get(0).u()).containsExactly(-2.0);
    assertThat(witness.steps().get(20).time()).isCloseTo(5, within(1e-9));
    assertThat(witness.steps().get(20).position().x()).isCloseTo(9.49, within(1e-9));
  }

  @Test
  void onlyImitatingEscapesFromBehindAndWallsForbidIt() {
    MovingObstacle train = MovingObstacle.of("train", Box.of(-3, -1, -2, 1), new Vec2(2, 0), 0);
    IcsChecker open = new IcsChecker(TROLLEY, List.of(train));
    // While it gains 2 m/s, the train closes in by 1 m.
    assertThat(open.witness(0, new Vec2(-0.49, 0), 0).orElseThrow().name()).isEqualTo("run ahead");
    assertThat(open.witness(0, new Vec2(-0.501, 0), 0)).isEmpty();
    assertThat(
            new IcsChecker(TROLLEY, List.of(train), Box.of(-9, -9, 99, 9)).witness(0, Vec2.ZERO, 0))
        .isEmpty();
    MovingObstacle unsure =
        new MovingObstacle("train", train.shape(), train.velocity(), 0, 0, 0.01);
    assertThat(new IcsChecker(TROLLEY, List.of(unsure)).witness(0, Vec2.ZERO, 0)).isEmpty();
  }

  @Test
  void aCircleIsAnEscapeOnlyIfItsLapRepeats() {
    List<MovingObstacle> buoy =
        List.of(MovingObstacle.of("buoy", new Disc(new Vec2(4, 0), 1), new Vec2(0, 1), 0.25));
    Box pond = Box.of(-20, -20, 20, 20);
    EscapeWitness witness =
        new IcsChecker(new Boat(0), buoy, pond).witness(0, Vec2.ZERO, 1, 0).orElseThrow();
    assertThat(witness.steps().get(witness.steps().size() - 1).u().get(0))
        .isCloseTo(0.25, within(1e-9));
    assertThat(new IcsChecker(new Boat(0), buoy, Box.of(-6, -6, 6, 6)).witness(0, Vec2.ZERO, 1, 0))
        .isEmpty();
    // At 0.25 the wear grows by exactly 2π in a lap.
    for (double wearing : new double[] {0.01, 0.25}) {
      assertThat(new IcsChecker(new Boat(wearing), buoy, pond).witness(0, Vec2.ZERO, 1, 0))
          .isEmpty();
    }
  }

  @Test
  void aSliceAgreesWithTheSingleStates() {
    IcsChecker checker = new IcsChecker(TROLLEY, List.of(BUFFER));
    boolean[][] safe = checker.slice(0, Box.of(0, -3, 14, 3), 0.2, 4);
    assertThat(safe).hasDimensions(30, 70);
    int wasted = 0;
    for (int row = 0; row < 30; row += 3) {
      for (int column = 0; column < 70; column++) {
        boolean escapes =
            checker.witness(0, new Vec2(0.1 + 0.2 * column, -2.9 + 0.2 * row), 4).isPresent();
        assertThat(escapes || !safe[row][column]).isTrue();
        wasted += escapes && !safe[row][column] ? 1 : 0;
      }
    }
    assertThat(safe[15][40]).isFalse();
    assertThat(wasted).isLessThan(40);
  }

  @Test
  void aModelOrAStateThatBreaksTheContractIsRefused() {
    IcsChecker checker = new IcsChecker(TROLLEY, List.of(BUFFER));
    assertThatThrownBy(() -> new IcsChecker(new Trolley(1, 0), List.of()).witness(0, Vec2.ZERO, 4))
        .hasMessageContaining("accelerates at 2");
    assertThatThrownBy(
            () -> new IcsChecker(new Trolley(2, Double.NaN), List.of()).witness(0, Vec2.ZERO, 0))
        .hasMessageContaining("velocity is not finite");
    assertThatThrownBy(() -> checker.witness(0, Vec2.ZERO, 4, 1))
        .hasMessageContaining("2 coordinates");
    assertThatThrownBy(() -> checker.witness(0, Vec2.ZERO, Double.NaN))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> checker.slice(0, Box.of(0, 0, 9, 9), 1e-4, 0))
        .hasMessageContaining("4096");
    assertThatThrownBy(() -> new IcsChecker(TROLLEY, List.of(BUFFER, BUFFER)))
        .hasMessageContaining("two obstacles");
  }

  @Test
  void holdingCourseEscapesOnlyInOpenSpace() {
    Box pond = Box.of(0, 0, 10, 10);
    assertThat(new IcsChecker(new Boat(0), List.of()).slice(0, pond, 1, 0, 0)[5])
        .containsOnly(true);
    for (boolean[] row : new IcsChecker(new Boat(0), List.of(), pond).slice(0, pond, 1, 0, 0)) {
      assertThat(row).containsOnly(false);
    }
  }
}
