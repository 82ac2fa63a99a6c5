package org.vnav.ics.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Hull;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.traffic.Accuracy;
import org.vnav.ics.internal.traffic.Actor;
import org.vnav.ics.internal.traffic.Course;
import org.vnav.ics.internal.traffic.Tracker;
import org.vnav.ics.internal.traffic.Traffic;

class IcsNavigatorTest {
  private static final List<Robot> ROBOTS =
      List.of(
          new CarLike(0.5, 1.2, 3, 2, 0.6, 1),
          new Spaceship(0.5, 3, 6, 3),
          new DoubleIntegrator(0.5, 1.5, 2, 0));

  private static final Mission ACROSS = Mission.of(new Vec2(4, 10), new Vec2(26, 10));

  private final List<Reason> reasons = new ArrayList<>();

  private static Course disc(
      String name, double x, double y, double vx, double vy, double rate, double enters) {
    return new Course(name, new Disc(new Vec2(x, y), 1), new Vec2(vx, vy), rate, enters, 1e9);
  }

  /** One head-on, one across, and one that circles the middle. */
  private static List<Course> traffic() {
    return List.of(
        disc("head-on", 24, 10, -1, 0, 0, 0),
        disc("across", 12, 2, 0, 2, 0, 0),
        disc("circling", 18, 7, 1, 0, 0.3, 0));
  }

  private Outcome run(Robot robot, List<Course> courses, Guard guard, UnaryOperator<Tracker> flaw) {
    Traffic traffic =
        new Traffic(
            guard.promised(), true, new Accuracy(0, 0, 0), 1, 0, 1, courses, List.of(), null);
    World world = World.builder(Box.of(0, 0, 30, 20), robot).mission(ACROSS).build();
    List<Actor> actors = traffic.cast(world, 0);
    Vehicle vehicle = Vehicle.of(robot);
    Surroundings room = Surroundings.of(world, true);
    Controller navigator =
        new IcsNavigator(
            vehicle,
            room,
            new Roads(world, vehicle, room),
            ACROSS,
            guard,
            flaw.apply(Tracker.of(actors)),
            0);
    Observer listener =
        new Observer() {
          @Override
          public void decided(double time, State measured, Command command) {
            reasons.add(command.reason);
          }
        };
    return Simulator.run(
        Trial.of(vehicle.plant(ACROSS), navigator, traffic.scene(world, actors)), 40, listener);
  }

  @Test
  void everyModelArrivesWhereUnguardedItCrashes() {
    for (Robot robot : ROBOTS) {
      Outcome guarded = run(robot, traffic(), Guard.of(Grade.CLEAR), t -> t);
      assertThat(guarded.verdict().violations()).as(robot.model()).isZero();
      assertThat(guarded.verdict().goalsReached()).as(robot.model()).isOne();
      assertThat(guarded.lapses()).isEmpty();
      assertThat(run(robot, traffic(), Guard.of(Grade.NOTHING), t -> t).verdict().safe()).isFalse();
    }
  }

  @Test
  void theLastWitnessCoversForDecisionsThatRunOutOfTime() {
    for (Robot robot : ROBOTS) {
      for (int period = 7; period < 70; period += 23) {
        int[] decisions = {0};
        int half = period;
        Guard starved =
            Guard.of(Grade.CLEAR).withBudget(() -> decisions[0]++ / half % 2 == 0 ? 500 : 0);
        reasons.clear();
        Outcome outcome = run(robot, traffic(), starved, t -> t);
        assertThat(outcome.verdict().violations()).isZero();
        assertThat(outcome.lapses()).as(robot.model() + " " + period).isEmpty();
        assertThat(reasons).contains(Why.OUT_OF_TIME);
      }
    }
  }

  @Test
  void aLostTrackerEndsInTheLastEscape() {
    UnaryOperator<Tracker> dying =
        tracker ->
            new Tracker() {
              @Override
              public List<Prediction> predict(double time) {
                return tracker.predict(Math.min(time, 3));
              }

              @Override
              public boolean fresh(double time) {
                return time < 3;
              }
            };
    for (Robot robot : ROBOTS) {
      Outcome outcome = run(robot, traffic(), Guard.of(Grade.CLEAR), dying);
      assertThat(outcome.verdict().violations()).isZero();
      assertThat(outcome.verdict().goalsReached()).isZero();
      assertThat(outcome.lapses()).containsOnlyKeys(Why.NO_TRACKS.text());
    }
  }

  @Test
  void whatCannotBeEscapedIsMetAtRestAndReported() {
    Course wall = new Course("wall", Box.of(40, -5, 41, 25), new Vec2(-4, 0), 0, 2, 1e9);
    for (Robot robot : ROBOTS) {
      Outcome outcome = run(robot, List.of(wall), Guard.of(Grade.CLEAR), t -> t);
      assertThat(outcome.verdict().first().orElseThrow().speed()).isLessThan(1e-6);
      assertThat(outcome.lapses()).containsOnlyKeys(Why.ONLY_AT_REST.text());
    }
  }

  @Test
  void oneThatAppearsTooNearIsAdmitted() {
    Course ambush = new Course("ambush", Box.of(8, 0, 30, 20), Vec2.ZERO, 0, 2, 1e9);
    Outcome outcome = run(ROBOTS.get(0), List.of(ambush), Guard.of(Grade.CLEAR), t -> t);
    assertThat(outcome.verdict().safe()).isFalse();
    assertThat(outcome.lapses()).containsKey(Why.NO_ESCAPE.text());
  }

  @Test
  void aWitnessOutlivesPredictionsThatAgreeWithItsOwnButNotOthers() {
    Vehicle vehicle = Vehicle.of(ROBOTS.get(2));
    Witness witness = new Witness(vehicle, new Surroundings(0.5, null, List.of()));
    Manoeuvre rest = new Manoeuvre(vehicle).begin(0, new Knot());
    assertThat(vehicle.brake(rest, 0)).isTrue();
    witness.keep(rest, Grade.CLEAR, List.of(walker("a", 0, 3, 0)));
    Prediction veering = walker("a", 1, 3, -0.35);
    assertThat(witness.standing(1, new Knot(), List.of(veering))).isEqualTo(Grade.CLEAR);
    Knot shoved = new Knot();
    shoved.x = 0.01;
    assertThat(witness.standing(1, shoved, List.of(veering))).isEqualTo(Grade.NOTHING);
    assertThat(witness.standing(2, new Knot(), List.of(walker("a", 2, 2.5, -0.3))))
        .isEqualTo(Grade.AT_REST);
    witness.keep(rest, Grade.CLEAR, List.of(walker("a", 0, 3, 0)));
    assertThat(witness.standing(1, new Knot(), List.of(walker("b", 1, 3, -0.35))))
        .isEqualTo(Grade.AT_REST);
  }

  private static Prediction walker(String name, double time, double y, double vy) {
    return new Prediction(name, Hull.disc(0.3), time, time - 10, y, 0, 1, vy, 0, 0.1, 0);
  }
}
