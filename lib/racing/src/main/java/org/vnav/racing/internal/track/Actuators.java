package org.vnav.racing.internal.track;

import java.util.Optional;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;

/**
 * The bounds of a base that does not obey at once, and what the plan leaves in reserve for them.
 * {@link #drift} is a proved bound. The reserves are not: they were chosen by experiment, and
 * decide only how seldom the car has to brake with an ERROR.
 *
 * @param steeringRate rad/s
 */
public record Actuators(Car car, Tracking bounds, double steeringRate) {
  /** Those of a world that gives a steering rate alone: 50 Hz, and a period to answer in. */
  private static final Tracking PROMPT =
      new Tracking(50, 0, 0, 0, 0, 0.02, 0, Tracking.Commanded.VELOCITY, 0, 0, 0, 0);

  /** Rad/s of wheels for which no rate is given. */
  private static final double SWIFT = 20;

  /**
   * The share of grip and brakes that a plan may use with no delay, and its loss per second of it.
   */
  private static final double FULLEST = 0.97;

  private static final double LOSS = 1.2;
  private static final double LEAST = 0.5;

  /** Seconds for which a false heading or velocity misleads the car before feedback corrects it. */
  private static final double MISLED = 0.1;

  /** The share of the way in one reaction by which a turn may come early or late. */
  private static final double MISTIMED = 0.06;

  /** Those of a world; empty if it states neither {@code tracking} nor a steering rate. */
  public static Optional<Actuators> of(World world) {
    RaceCar racer = RaceCar.of(world);
    return world.tracking().isEmpty() && racer.maxSteeringRate().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Actuators(
                racer.car(),
                world.tracking().orElse(PROMPT),
                racer.maxSteeringRate().orElse(SWIFT)));
  }

  /** Metres that a plan keeps the car's centre from edges and obstacles. */
  public static double clearance(World world) {
    RaceCar racer = RaceCar.of(world);
    return racer.radius() + racer.grid().margin() + of(world).map(Actuators::margin).orElse(0.0);
  }

  /** Seconds between measurements. */
  public double period() {
    return 1 / bounds.rate();
  }

  /** Seconds from a measurement until the answer to the next one acts, at most. */
  public double reaction() {
    return period() + bounds.latency();
  }

  /** Metres between a measured position and the true one, at most. */
  public double positionError() {
    return Math.sqrt(2) * bounds.positionError();
  }

  /** The same in m/s, for a measured velocity of some size. */
  public double velocityError(double speed) {
    return Math.sqrt(2) * bounds.velocityError() + speed * bounds.headingError();
  }

  /**
   * Metres by which the car may be off the straight line of a measurement with some m/s, until the
   * {@link #reaction}. It holds whatever the car is told, and however its tyres slide.
   */
  public double drift(double speed) {
    // |p(t) − p̂ − v̂ t| ≤ e_p + e_v t + A t² / 2
    double t = reaction();
    return positionError() + velocityError(speed) * t + car.greatestAcceleration() * t * t / 2;
  }

  /** Metres that a plan keeps besides the car's radius: the drift, and room to track in. */
  public double margin() {
    double speed = (car.minSpeed() + car.maxSpeed()) / 2;
    return drift(speed) + MISLED * velocityError(speed) + MISTIMED * speed * reaction();
  }

  /** The share of the grip, the brakes and the steering rate that a plan may use. */
  public double share() {
    return Math.max(LEAST, FULLEST - LOSS * reaction());
  }
}
