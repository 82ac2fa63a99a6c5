package org.vnav.benchmarks.internal.ics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Slices;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.nav.EscapeStatus;
import org.vnav.ics.internal.traffic.Accuracy;
import org.vnav.ics.internal.traffic.Actor;
import org.vnav.ics.internal.traffic.MoverCourse;
import org.vnav.ics.internal.traffic.SimulatedTracker;
import org.vnav.ics.internal.traffic.Traffic;

/** A random robot in a random state among random obstacles, on which to try the check. */
final class Encounter {
  /** Steps of random inputs that bring the robot into its state. */
  private static final int WARM_UP = 15;

  static final double NOW = WARM_UP * Vehicle.STEP;

  final Vehicle vehicle;
  final Checker checker;
  final List<Prediction> movers;
  final State state;
  private final long seed;
  private final Scene scene;
  private final SplittableRandom random;

  Encounter(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    Robot robot = robot((int) (seed % 3));
    vehicle = Vehicle.of(robot);
    World.Builder builder = World.builder(Box.of(-14, -14, 14, 14), robot);
    for (int k = random.nextInt(3); k > 0; k--) {
      Motion motion =
          random.nextInt(4) > 0 ? Motion.STILL : new Motion.Rotation(point(8), any(10, 40));
      builder.obstacle(new Obstacle("known" + k, shape(), motion));
    }
    World world = builder.build();
    List<MoverCourse> courses = new ArrayList<>();
    for (int k = random.nextInt(1, 6); k > 0; k--) {
      double rate = random.nextBoolean() ? 0 : any(0.05, 0.8) * (random.nextBoolean() ? 1 : -1);
      Vec2 velocity = random.nextInt(10) == 0 ? Vec2.ZERO : point(1.5);
      courses.add(
          new MoverCourse("mover" + k, shape(), velocity, rate, 0, Double.POSITIVE_INFINITY));
    }
    boolean exact = random.nextInt(4) > 0;
    Accuracy accuracy = new Accuracy(exact ? 0 : 0.1, exact || random.nextBoolean() ? 0 : 0.1, 0);
    boolean walls = random.nextInt(4) == 0;
    Traffic traffic = new Traffic(Grade.CLEAR, walls, accuracy, 1, 0, 1, courses, List.of(), null);
    List<Actor> actors = traffic.cast(world, seed);
    scene = traffic.scene(world, actors);
    movers = new SimulatedTracker(traffic, actors, false).predict(NOW);
    checker = new Checker(vehicle, Surroundings.of(world, walls)).see(movers);
    state = plantFrom(Vec2.ZERO).state();
  }

  private Robot robot(int kind) {
    double radius = any(0, 0.8);
    return switch (kind) {
      case 0 ->
          new CarLike(radius, any(0.4, 2), any(1.5, 5), any(1, 4), any(0.3, 1.1), any(0.4, 3));
      case 1 -> new Spaceship(radius, any(1, 5), any(1, 12), 2);
      default -> new DoubleIntegrator(radius, any(0.7, 2), 3.1, 0);
    };
  }

  private double any(double least, double most) {
    return random.nextDouble(least, most);
  }

  Vec2 point(double reach) {
    return new Vec2(any(-reach, reach), any(-reach, reach));
  }

  private Shape shape() {
    double size = any(0.2, 2);
    Shape shape =
        switch (random.nextInt(4)) {
          case 0 -> Box.of(-size, -0.02, size, 0.02);
          case 1 ->
              Polygon.of(
                  List.of(
                      new Vec2(-size, -size), Vec2.ZERO, new Vec2(size, -size), new Vec2(0, size)));
          default -> new Disc(Vec2.ZERO, size);
        };
    Vec2 at = point(8);
    return shape.moved(new Pose(at.x(), at.y(), any(0, 7)));
  }

  private Plant plantFrom(Vec2 start) {
    SplittableRandom inputs = new SplittableRandom(seed + 1);
    Mission mission =
        new Mission(start, Vec2.ZERO, inputs.nextDouble(7), List.of(), 1, false, Policy.STEADY);
    Plant plant =
        vehicle.environment(Setup.of(scene.world().toBuilder().mission(mission).build())).plant();
    Command command = new Command(2);
    for (int k = 0; k < WARM_UP; k++) {
      if (k % 5 == 0) {
        command.set(inputs.nextDouble(-1, 3), inputs.nextDouble(-2, 2), EscapeStatus.UNGUARDED);
      }
      plant.command(command);
      var unused = plant.advance(k * Vehicle.STEP, (k + 1) * Vehicle.STEP);
    }
    return plant;
  }

  /** The witness for the robot's state moved to a place. */
  Optional<Manoeuvre> witnessAt(Vec2 place) {
    State moved = new State(state.extra.length).set(state);
    return checker.witness(NOW, moved.set(place.x(), place.y(), state.vx, state.vy));
  }

  /** A place with a witness, a micrometre from an inevitable collision: where errors would show. */
  Optional<Vec2> brink() {
    Prediction mover = movers.get(0);
    Vec2 bad = new Vec2(mover.xAt(NOW), mover.yAt(NOW));
    Vec2 good = point(12);
    if (witnessAt(good).isEmpty() || witnessAt(bad).isPresent()) {
      return Optional.empty();
    }
    while (good.distance(bad) > 1e-6) {
      Vec2 middle = good.plus(bad).times(0.5);
      if (witnessAt(middle).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return Optional.of(good);
  }

  /** Gives a manoeuvre's inputs to the plant, with no feedback, and has the judge watch. */
  Verdict fly(Vec2 place, Manoeuvre manoeuvre, double seconds) {
    Plant plant = plantFrom(place.minus(new Vec2(state.x, state.y)));
    Judge judge = new Judge(scene, 0);
    Command command = new Command(2);
    judge.sample(NOW, plant.state());
    for (int k = 0; k < seconds / Vehicle.STEP; k++) {
      manoeuvre.inputs(k, command, EscapeStatus.ESCAPING);
      plant.command(command);
      // Samples 10 ms apart while the inputs change, and the judge bounds what lies between.
      int parts = k <= manoeuvre.steps() ? 10 : 2;
      for (int part = 0; part < parts; part++) {
        double from = NOW + (k + (double) part / parts) * Vehicle.STEP;
        judge.sample(plant.advance(from, from + Vehicle.STEP / parts), plant.state());
      }
    }
    return judge.verdict();
  }

  /**
   * Compares a slice with the check of each cell's centre.
   *
   * @return the cells that are good without a witness, those that are bad with one, and those of
   *     the latter whose witness has a cell to spare
   */
  int[] disagreements(int size) {
    double cell = 30.0 / size;
    Slice slice = Slices.cut(checker, NOW, state, new Vec2(-15, -15), cell, size, size - 7);
    int[] counts = new int[3];
    for (int row = 0; row < slice.rows(); row++) {
      for (int column = 0; column < slice.columns(); column++) {
        Optional<Manoeuvre> witness =
            witnessAt(slice.corner().plus(new Vec2(column + 0.5, row + 0.5).times(cell)));
        if (slice.good(column, row)) {
          counts[0] += witness.isEmpty() ? 1 : 0;
        } else if (witness.isPresent()) {
          counts[1]++;
          counts[2] += checker.grade(witness.get(), 0, cell) == Grade.CLEAR ? 1 : 0;
        }
      }
    }
    return counts;
  }
}
