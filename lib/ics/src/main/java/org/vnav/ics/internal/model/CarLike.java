package org.vnav.ics.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.car.KinematicCar;
import org.vnav.core.internal.judge.Limit;

/**
 * A car (eq. 8). Its frame has the middle of the rear axle, whose speed v is, at the origin.
 *
 * @param radius metres: its disc, or the least disc about the origin that holds its footprint
 * @param wheelbase metres
 * @param maxSpeed m/s
 * @param maxReverseSpeed m/s; 0 for a car that drives forwards only
 * @param maxAcceleration m/s², for braking too
 * @param maxSteering radians
 * @param maxSteeringRate rad/s
 */
public record CarLike(
    double radius,
    Optional<Polygon> footprint,
    double wheelbase,
    double maxSpeed,
    double maxReverseSpeed,
    double maxAcceleration,
    double maxSteering,
    double maxSteeringRate)
    implements KinematicCar, Limit.Listed {
  public static final String MODEL = "car_like";

  /** Radians; towards a right angle the rate of turn grows without bound. */
  private static final double MOST_STEERING = 1.2;

  /** Rad/s, of the heading and of the steering. */
  private static final double FASTEST_TURN = 50;

  public CarLike {
    Require.notNegative("radius", radius);
    Require.positive("wheelbase", wheelbase);
    Require.positive("max_speed", maxSpeed);
    Require.positive("max_acceleration", maxAcceleration);
    Require.positive("max_steering_rate", maxSteeringRate);
    if (Require.positive("max_steering", maxSteering) > MOST_STEERING) {
      throw new InputException(
          "max_steering is " + Text.number(maxSteering), "give radians, 1.2 at most");
    }
    if (Math.max(maxSteeringRate, maxSpeed * Math.tan(maxSteering) / wheelbase) > FASTEST_TURN) {
      throw new InputException(
          "the car could steer or turn faster than 50 rad/s",
          "check the units of max_steering_rate (rad/s), max_speed (m/s) and wheelbase (m)");
    }
    if (Require.notNegative("max_reverse_speed", maxReverseSpeed) > maxSpeed) {
      throw new InputException("max_reverse_speed is above max_speed", "lower it");
    }
    if (footprint.isPresent() && footprint.get().reachFrom(Vec2.ZERO) > radius) {
      throw new IllegalArgumentException("the radius " + radius + " does not hold the footprint");
    }
    VehicleReaders.checkStop(maxSpeed, maxAcceleration);
  }

  /** A disc that drives forwards only. */
  public CarLike(
      double radius,
      double wheelbase,
      double maxSpeed,
      double maxAcceleration,
      double maxSteering,
      double maxSteeringRate) {
    this(
        radius,
        Optional.empty(),
        wheelbase,
        maxSpeed,
        0,
        maxAcceleration,
        maxSteering,
        maxSteeringRate);
  }

  public boolean reverses() {
    return maxReverseSpeed > 0;
  }

  /** The m/s along the heading that are nearest to some, of those that the car can have. */
  double feasible(double speed) {
    return Math.max(0 - maxReverseSpeed, Math.min(maxSpeed, speed));
  }

  @Override
  public List<Limit> limits() {
    List<Limit> limits = new ArrayList<>();
    limits.add(Limit.ability("max_speed", Limit.Quantity.SPEED, maxSpeed));
    limits.add(
        Limit.ability("max_steering", Limit.Quantity.CURVATURE, Math.tan(maxSteering) / wheelbase));
    if (reverses()) {
      limits.add(Limit.ability("max_reverse_speed", Limit.Quantity.REVERSE_SPEED, maxReverseSpeed));
    }
    return limits;
  }

  @Override
  public String model() {
    return MODEL;
  }
}
