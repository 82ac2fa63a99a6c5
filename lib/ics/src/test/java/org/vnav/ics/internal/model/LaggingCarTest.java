package org.vnav.ics.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.Tracking;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;

/** The knots' errors against a base that does all that the bounds allow, and shares no code. */
class LaggingCarTest {
  private static final double TICK = 0.001;
  private static final CarLike CAR = new CarLike(0.5, Optional.empty(), 0.8, 2, 1, 1.5, 0.5, 1);

  /** The true car. It is slow or instant in each direction as its traits say. */
  private static final class Base {
    final Tracking bounds;
    final double bias;
    final boolean[] slow = new boolean[4];
    double x;
    double y;
    double heading;
    double speed;
    double steering;

    Base(Tracking bounds, SplittableRandom random) {
      this.bounds = bounds;
      bias = side(random) * bounds.velocityError();
      for (int k = 0; k < slow.length; k++) {
        slow[k] = random.nextBoolean();
      }
    }

    /** Follows the newest command where that is a quick way to go, and else the oldest allowed. */
    void tick(double newSpeed, double oldSpeed, double newSteering, double oldSteering) {
      double v = follow(speed, settled(newSpeed), settled(oldSpeed), CAR.maxAcceleration(), 0);
      double xi = follow(steering, newSteering, oldSteering, CAR.maxSteeringRate(), 2);
      double turn = (v + speed) / 2 * Math.tan((xi + steering) / 2) / CAR.wheelbase() * TICK;
      x += (v + speed) / 2 * Math.cos(heading + turn / 2) * TICK;
      y += (v + speed) / 2 * Math.sin(heading + turn / 2) * TICK;
      heading += turn;
      speed = v;
      steering = xi;
    }

    private double settled(double told) {
      return told == 0 ? 0 : told + bias;
    }

    private double follow(double value, double newest, double oldest, double limit, int trait) {
      if (!slow[trait + (newest > value ? 0 : 1)]) {
        return newest;
      }
      double change = (oldest - value) * (1 - Math.exp(-TICK / bounds.lag()));
      return value + Math.max(-limit * TICK, Math.min(limit * TICK, change));
    }
  }

  private static double side(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }

  /** One bound at a time and then all together, so that no margin can hide behind another. */
  private static Tracking bounds(int which) {
    DoubleBinaryOperator pick = (own, value) -> which % 6 == own || which % 6 == 5 ? value : 0;
    return new Tracking(
        20,
        0,
        0,
        pick.applyAsDouble(0, 0.2),
        pick.applyAsDouble(1, 0.15),
        pick.applyAsDouble(2, 0.17),
        0,
        Tracking.Commanded.VELOCITY,
        pick.applyAsDouble(3, 0.4),
        0,
        pick.applyAsDouble(4, 0.1),
        0);
  }

  @Test
  void everyBaseWithinTheBoundsStaysWithinTheSpreadAndTheSwing() {
    double nearest = 0;
    for (int seed = 0; seed < 600; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tracking bounds = bounds(seed);
      LaggingCar model = new LaggingCar(CAR, bounds);
      Knot start = new Knot();
      start.speed = random.nextBoolean() ? 2 : random.nextDouble(-1, 2);
      start.turn = random.nextBoolean() ? 0 : random.nextDouble(-0.5, 0.5);
      model.settle(start);
      Manoeuvre m = new Manoeuvre(model).begin(0, start);
      if (random.nextBoolean()) {
        model.drive(m, random.nextInt(model.aims()), random.nextInt(12), 0);
      }
      assertThat(model.brake(m, Math.max(0, random.nextInt(-2, 3)))).isTrue();

      Base base = new Base(bounds, random);
      base.x = side(random) * bounds.positionError();
      base.y = side(random) * bounds.positionError();
      base.heading = side(random) * bounds.headingError();
      base.speed = start.speed + side(random) * Math.sqrt(2) * bounds.velocityError();
      base.steering = start.turn;
      nearest = Math.max(nearest, drive(m, base, seed));
    }
    assertThat(nearest).as("the share of the spread that is ever used").isGreaterThan(0.9);
  }

  /** Returns the greatest share of the last spread by which the base is off. */
  private static double drive(Manoeuvre m, Base base, int seed) {
    double late = 1 / base.bounds.rate() + base.bounds.latency();
    double off = 0;
    for (int tick = 0; tick * TICK < m.end() + 3; tick++) {
      double time = tick * TICK;
      int index = Math.min(m.indexAt(time), m.steps());
      Knot newest = m.knot(index);
      Knot oldest = m.knot(Math.min(m.indexAt(time - late), m.steps()));
      base.tick(
          newest.longitudinal,
          time < late ? m.knot(0).speed : oldest.longitudinal,
          newest.lateral,
          time < late ? m.knot(0).turn : oldest.lateral);
      if ((tick + 1) % 100 == 0) {
        Knot next = m.knot(Math.min(index + 1, m.steps()));
        off = Math.hypot(base.x - next.x, base.y - next.y);
        assertThat(off).as("seed %d at %.1f s", seed, time).isLessThan(next.spread + 1e-5);
        assertThat(Math.abs(base.heading - next.heading)).isLessThan(next.swing + 1e-5);
        if (index + 1 >= m.steps()) {
          assertThat(Math.abs(base.speed)).isLessThanOrEqualTo(LaggingCar.RESTING + 1e-5);
        }
      }
    }
    return off / m.last().spread;
  }

  @Test
  void aStopAllowsForTheCreepOfALagThatNeverEnds() {
    LaggingCar model = new LaggingCar(CAR, bounds(3));
    Knot start = new Knot();
    model.settle(start);
    Span.about(0.009, 0).write(start.memory, LaggingCar.SPEED);
    Manoeuvre m = new Manoeuvre(model).begin(0, start);
    assertThat(model.brake(m, 0)).isTrue();
    assertThat(m.steps()).isZero();
    assertThat(m.last().spread).isGreaterThanOrEqualTo(0.009 * 0.4);
  }

  @Test
  void theDriveRemembersCommandsThatMayStillBeOnTheirWay() {
    Vehicle.Drive drive = new LaggingCar(CAR, bounds(2)).drive();
    Knot state = new Knot();
    for (int tick = 0; tick <= 20; tick++) {
      State measured = new State(1);
      measured.extra[0] = Double.NaN;
      state.set(measured);
      drive.complete(Input.Odometry.of(0.05 * tick, measured, 0), state);
      if (tick == 0) {
        assertThat(Span.read(state.memory, LaggingCar.STEERING)).isEqualTo(new Span(-0.5, 0.5));
      }
      var unused = drive.setpoint(0.05 * tick, tick == 17 ? 0.1 : 0, tick == 17 ? 0.1 : 0);
    }
    assertThat(drive.keptBounds()).isTrue();
    assertThat(Span.read(state.memory, LaggingCar.STEERING)).isEqualTo(new Span(0, 0.1));
    assertThat(Span.read(state.memory, LaggingCar.slot(1))).isEqualTo(new Span(0, 0.1));
    assertThat(Span.read(state.memory, LaggingCar.slot(2)).most()).isZero();
  }
}
