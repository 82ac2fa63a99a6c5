package org.vnav.ics.internal.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.ics.internal.check.FastTrig;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;

/** What the ideal car and the one on real actuators share: their body and their ways of driving. */
abstract class CarVehicle implements Vehicle {
  static final String[] BRAKES = {"brake", "brake left", "brake right"};

  /** m/s or radians by which a measurement may be outside the model. */
  static final double TOLERATED = 0.05;

  /** Shares of the steering lock. The last two are held; the others let go half way. */
  private static final double[] STEERING = {0, 0.2, -0.2, 0.5, -0.5, 1, -1, 1, -1};

  final CarLike car;

  /** The most that speed and steering change in a step. */
  final double speedStep;

  final double steerStep;

  /** The m/s of the ways of driving. */
  private final double[] paces;

  private final @Nullable DiscTree footprint;

  CarVehicle(CarLike car) {
    this.car = car;
    speedStep = car.maxAcceleration() * STEP;
    steerStep = car.maxSteeringRate() * STEP;
    double top = car.maxSpeed();
    paces =
        car.reverses()
            ? new double[] {
              top, 0.55 * top, 0.25 * top, -Math.min(0.25 * top, car.maxReverseSpeed()), 0
            }
            : new double[] {top, 0.55 * top, 0.25 * top, 0};
    footprint = car.footprint().map(DiscTree::of).orElse(null);
  }

  /** One step as hard as can be towards a speed and a steering angle. */
  abstract void approach(Manoeuvre m, double speed, double steering);

  /** The simulated car, with nobody at its wheel. */
  abstract Environment base(Setup setup);

  /** θ' = v tan ξ / L */
  final double rate(double speed, double steering) {
    return speed * FastTrig.tan(steering) / car.wheelbase();
  }

  /** Whether a state is a car's, but for some m/s of error. */
  final boolean admits(Knot state, double error) {
    return state.speed >= -car.maxReverseSpeed() * (1 + TOLERATED) - TOLERATED - error
        && state.speed <= car.maxSpeed() * (1 + TOLERATED) + error
        && Math.abs(state.turn) <= car.maxSteering() + TOLERATED
        && Math.abs(state.vy * state.cos - state.vx * state.sin)
            <= TOLERATED * (1 + Math.abs(state.speed)) + error;
  }

  /** The radians towards which a braking manoeuvre steers, if the first holds these. */
  final double steeringOfBrake(int which, double held) {
    return which == 0 ? held : (which == 1 ? 1 : -1) * car.maxSteering();
  }

  @Override
  public final @Nullable DiscTree footprint() {
    return footprint;
  }

  @Override
  public final int brakes() {
    return BRAKES.length;
  }

  @Override
  public final int aims() {
    return (paces.length - 1) * STEERING.length + 1;
  }

  @Override
  public final void drive(Manoeuvre m, int aim, int steps, double bearing) {
    int shape = aim % STEERING.length;
    int held = shape < STEERING.length - 2 ? (int) (lookAhead() / STEP / 2) : steps;
    for (int k = 0; k < steps; k++) {
      approach(m, paces[aim / STEERING.length], k < held ? STEERING[shape] * car.maxSteering() : 0);
    }
  }

  @Override
  public final double cruise() {
    return car.maxSpeed();
  }

  @Override
  public final double braking() {
    return car.maxAcceleration();
  }

  @Override
  public final double lookAhead() {
    return Math.max(2, car.maxSpeed() / car.maxAcceleration());
  }

  @Override
  public final double turningRadius() {
    return car.wheelbase() / Math.tan(car.maxSteering());
  }

  @Override
  public final boolean reverses() {
    return car.reverses();
  }

  @Override
  public final void obey(Manoeuvre m, Setpoint request, int steps) {
    Setpoint.Ackermann wanted = (Setpoint.Ackermann) request;
    for (int k = 0; k < steps; k++) {
      approach(m, car.feasible(wanted.speed()), Planar.clamp(wanted.steering(), car.maxSteering()));
    }
  }

  @Override
  public final Environment environment(Setup setup) {
    Optional<Commander> who =
        setup
            .commander(new Commanders.Limits(car.maxSpeed(), car.maxAcceleration()))
            .map(driver -> driver.steering((speed, turn, measured) -> toward(speed, turn)));
    return base(setup).withSources(who.stream().map(Commander::asSource).toList());
  }

  /** A simulated driver backs towards what is behind, if the car can. */
  private Setpoint toward(double speed, double turn) {
    return car.reverses() && Math.abs(turn) > Math.PI / 2
        ? new Setpoint.Ackermann(Planar.wrap(Math.PI - turn), 0, -speed, 0)
        : new Setpoint.Ackermann(turn, 0, speed, 0);
  }
}
