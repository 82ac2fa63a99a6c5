package org.vnav.ics.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.nav.EscapeStatus;

/**
 * The check of a footprint, and of a car that may stray, at the brink of an inevitable collision.
 */
class CarBodyTest {
  private static final Polygon BOX = Polygon.of(Box.of(-0.3, -0.45, 1.5, 0.45).corners());
  private static final Polygon FORK =
      Polygon.of(
          List.of(
              new Vec2(-0.4, -0.4),
              new Vec2(1.6, -0.4),
              new Vec2(1.6, -0.3),
              new Vec2(0.7, -0.3),
              new Vec2(0.7, 0.3),
              new Vec2(1.6, 0.3),
              new Vec2(1.6, 0.4),
              new Vec2(-0.4, 0.4)));

  private static CarLike car(Polygon outline) {
    return new CarLike(outline.reachFrom(Vec2.ZERO), Optional.of(outline), 1.2, 3, 1, 2, 0.6, 2);
  }

  @Test
  void theDiscsHoldTheFootprintAndLittleMore() {
    SplittableRandom random = new SplittableRandom(1);
    for (Polygon outline : List.of(BOX, FORK)) {
      List<DiscTree> discs = DiscTree.of(outline).within(0);
      assertThat(discs).hasSizeLessThan(100);
      for (int k = 0; k < 5000; k++) {
        Vec2 point =
            k < outline.vertices().size()
                ? outline.vertices().get(k)
                : new Vec2(random.nextDouble(-0.6, 1.8), random.nextDouble(-0.6, 0.6));
        boolean held =
            discs.stream()
                .anyMatch(d -> point.distance(new Vec2(d.ahead(), d.left())) <= d.radius() + 1e-12);
        double outside = Planar.distance(outline, point);
        assertThat(held ? outside < 0.05 : outside > 0).as("%s", point).isTrue();
      }
    }
  }

  private static State moving(double speed, double heading, double steering) {
    State state = new State(1).set(0, 0, speed * Math.cos(heading), speed * Math.sin(heading));
    state.heading = heading;
    state.extra[0] = steering;
    return state;
  }

  /** Moves a state from a place with a witness to the last such place on the way to one without. */
  private static Optional<Manoeuvre> atBrink(Checker checker, State state, Vec2 free, Vec2 doomed) {
    Function<Vec2, Optional<Manoeuvre>> witness =
        at -> checker.witness(0, state.set(at.x(), at.y(), state.vx, state.vy));
    Vec2 good = free;
    Vec2 bad = doomed;
    for (int k = 0; k < 24; k++) {
      Vec2 middle = good.plus(bad).times(0.5);
      if (witness.apply(middle).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return witness.apply(good);
  }

  /** Flies a witness under the judge, which takes the true polygon. */
  private static Verdict fly(World world, State state, Manoeuvre witness) {
    Judge judge = new Judge(world);
    State at = new State(1).set(state);
    double speed = at.vx * Math.cos(at.heading) + at.vy * Math.sin(at.heading);
    Command inputs = new Command(2);
    double h = 0.002;
    for (int tick = 0; tick * h < witness.end() + 2; tick++) {
      judge.sample(tick * h, at);
      witness.inputs(tick / 50, inputs, EscapeStatus.ESCAPING);
      double v = speed + inputs.values[0] * h / 2;
      double turn = v * Math.tan(at.extra[0] + inputs.values[1] * h / 2) / 1.2 * h;
      at.x += v * Math.cos(at.heading + turn / 2) * h;
      at.y += v * Math.sin(at.heading + turn / 2) * h;
      at.heading += turn;
      at.extra[0] += inputs.values[1] * h;
      speed += inputs.values[0] * h;
      at.set(at.x, at.y, speed * Math.cos(at.heading), speed * Math.sin(at.heading));
    }
    return judge.verdict();
  }

  @Test
  void aWitnessKeepsTheWholeFootprintClearAndWastesLittle() {
    DoubleSummaryStatistics clearances = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      CarLike car = car(seed % 2 == 0 ? BOX : FORK);
      Shape post = seed % 3 == 0 ? new Disc(new Vec2(8, 0), 0.05) : Box.of(8, -0.5, 9, 0.5);
      World world =
          World.builder(Box.of(-12, -12, 20, 12), car)
              .obstacle(Obstacle.fixed("post", post))
              .build();
      Checker checker = new Checker(Vehicle.of(car), Surroundings.of(world, true));
      State state =
          moving(random.nextDouble(-1, 3), random.nextDouble(-2, 2), random.nextDouble(-0.6, 0.6));
      Vec2 doomed = seed % 5 == 0 ? new Vec2(0, 12) : new Vec2(8, 0);
      Manoeuvre witness = atBrink(checker, state, Vec2.ZERO, doomed).orElseThrow();
      Verdict verdict = fly(world, state, witness);
      assertThat(verdict.episodes()).as("seed %d", seed).isEmpty();
      clearances.accept(verdict.minClearance());
    }
    assertThat(clearances.getMax()).isLessThan(0.07);
  }

  @Test
  void aPointOfTheBodyKeepsToItsTracedPathAndItsCircle() {
    Vehicle vehicle = Vehicle.of(car(BOX));
    Knot start = new Knot();
    start.set(moving(3, 0, -0.6));
    Manoeuvre m = new Manoeuvre(vehicle).begin(0, start);
    Prediction circling = Prediction.exact("c", new Disc(new Vec2(9, 9), 1), new Vec2(0, 2), 0.5);
    assertThat(vehicle.imitate(m, circling)).isTrue();
    Manoeuvre corner = new Manoeuvre(vehicle).trace(m, 4, 1, true);
    Knot at = new Knot();
    at.set(start);
    for (int k = 0; k < m.steps() + 30; k++) {
      Knot inputs = m.knot(Math.min(k, m.steps()));
      for (int part = 0; part < 100; part++) {
        double turn =
            (at.speed + inputs.longitudinal * 5e-4)
                * Math.tan(at.turn + inputs.lateral * 5e-4)
                / 1200;
        double way = (at.speed + inputs.longitudinal * 5e-4) / 1000;
        at.x += way * Math.cos(at.heading + turn / 2);
        at.y += way * Math.sin(at.heading + turn / 2);
        at.heading += turn;
        at.speed += inputs.longitudinal / 1000;
        at.turn += inputs.lateral / 1000;
        Vec2 point = new Pose(at.x, at.y, at.heading).apply(new Vec2(4, 1));
        assertThat(point.distance(corner.positionAt(0.1 * k + (part + 1) / 1000.0)))
            .isLessThan(corner.sag() + 1e-4);
      }
    }
  }

  private static Vehicle lagging(CarLike car) {
    Tracking bounds =
        new Tracking(50, 0, 0, 0.05, 0.05, 0.1, 0, Tracking.Commanded.VELOCITY, 0.2, 0, 0.05, 0);
    return Vehicle.of(World.builder(Box.of(0, 0, 9, 9), car).tracking(bounds).build());
  }

  @Test
  void theSpreadAndTheSwingAreKeptFromWallsObstaclesAndWhatComesLater() {
    Prediction wall = Prediction.exact("wall", Box.of(10, -50, 11, 50), Vec2.ZERO, 0);
    Prediction train = Prediction.exact("train", Box.of(10, 60, 11, 70), new Vec2(0, -3), 0);
    Prediction brief = wall.during(0, 1);
    for (CarLike car : List.of(car(BOX), new CarLike(0.5, 1.2, 3, 2, 0.6, 2))) {
      for (List<Prediction> movers :
          List.of(List.<Prediction>of(), List.of(wall), List.of(train), List.of(brief))) {
        Box walls = movers.isEmpty() ? Box.of(-50, -50, 10, 50) : null;
        Checker checker =
            new Checker(lagging(car), new Surroundings(car.radius(), walls, List.of())).see(movers);
        Manoeuvre stop =
            atBrink(checker, moving(2, 0, 0), Vec2.ZERO, new Vec2(10.5, 0)).orElseThrow();
        Knot end = movers.contains(brief) ? stop.knot(10) : stop.last();
        double nose =
            car.footprint().isPresent()
                ? 1.5 * end.cos + 0.45 * Math.abs(end.sin) + 1.3 * end.swing
                : 0.5;
        assertThat(end.spread).isGreaterThan(0.2);
        assertThat(end.x + nose + end.spread).isLessThan(10);
      }
    }
  }

  @Test
  void aGoodCellOfASliceHasAWitness() {
    CarLike car = car(BOX);
    List<Prediction> posts = List.of(Prediction.exact("post", Box.of(5, 4, 6, 5), Vec2.ZERO, 0));
    for (Vehicle vehicle : List.of(Vehicle.of(car), lagging(car))) {
      Checker checker =
          new Checker(vehicle, new Surroundings(car.radius(), Box.of(0, 0, 12, 9), posts));
      State state = moving(1.5, 0.7, 0.2);
      Slice slice = Slices.cut(checker, 0, state, Vec2.ZERO, 0.2, 60, 45);
      int wasted = 0;
      for (int cell = 0; cell < 60 * 45; cell++) {
        int row = cell / 60;
        state.set(0.2 * (cell % 60) + 0.1, 0.2 * row + 0.1, state.vx, state.vy);
        boolean escapes = checker.witness(0, state).isPresent();
        assertThat(escapes || !slice.good().get(cell)).as("cell %d", cell).isTrue();
        wasted += escapes && !slice.good().get(cell) ? 1 : 0;
      }
      assertThat(wasted).isLessThan(slice.good().cardinality() / 5);
    }
  }
}
